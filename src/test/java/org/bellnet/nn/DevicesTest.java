package org.bellnet.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ai.djl.Device;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.training.ParameterStore;
import java.util.Random;
import org.bellnet.mdp.InputException;
import org.bellnet.mdp.Mdp;
import org.bellnet.solve.Coefficients;
import org.bellnet.solve.Form;
import org.bellnet.training.Training;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DevicesTest {
  private final Mdp mdp = Examples.lopsided(60);

  @ParameterizedTest
  @ValueSource(strings = {"tpu", "gpu:", "gpu:-1", "gpu:99999999999", ""})
  void refusesAnUnknownName(String name) {
    assertThatThrownBy(() -> Devices.named(name))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("auto, cpu, gpu or gpu:N");
  }

  @Test
  void aMissingGpuSaysWhatToInstall() {
    assumeFalse(hasGpu(), "there is a GPU");
    assertThat(Devices.named("auto")).isEqualTo(Devices.named("CPU")).isEqualTo(Device.cpu());
    assertThatThrownBy(() -> Devices.named("gpu:1"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("NVIDIA driver", "-Pcuda");
    assertThatThrownBy(() -> Training.builder().optDevice(Device.gpu()).build().train(mdp))
        .hasMessageContaining("-Pcuda");
  }

  @ParameterizedTest
  @EnumSource
  void aGpuGivesTheOutputOfTheCpu(Form form) {
    assumeTrue(hasGpu(), "no GPU");
    Coefficients net = Examples.randomNet(form, new Random(1));
    assertThat(q(net, Devices.named("gpu"))).containsExactly(q(net, Device.cpu()), within(1e-9));
  }

  @ParameterizedTest
  @EnumSource
  void aGpuTrainsAsTheCpuDoes(Form form) {
    assumeTrue(hasGpu(), "no GPU");
    Training.Builder training = Training.builder().optForm(form).optOrder(3).optSteps(5);
    double[] onGpu = training.optDevice(Device.gpu()).build().train(mdp).coefficients().values()[0];
    double[] onCpu = training.optDevice(Device.cpu()).build().train(mdp).coefficients().values()[0];
    assertThat(onGpu).containsExactly(onCpu, within(1e-3));
  }

  private double[] q(Coefficients net, Device device) {
    try (NDManager manager = Devices.newManager(device)) {
      NDList inputs = MdpTensors.of(manager, mdp, DataType.FLOAT64).inputs();
      NDList outputs = BellNet.of(net).forward(new ParameterStore(manager, false), inputs, false);
      assertThat(manager.getManagedArrays()).allMatch(array -> array.getDevice().equals(device));
      return outputs.head().toDoubleArray();
    }
  }

  private static boolean hasGpu() {
    return Devices.named("auto").isGpu();
  }
}
