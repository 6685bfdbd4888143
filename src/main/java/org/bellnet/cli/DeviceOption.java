package org.bellnet.cli;

import ai.djl.Device;
import org.bellnet.nn.Devices;
import picocli.CommandLine.Option;

/** The flag of the commands that run tensors. */
final class DeviceOption {
  @Option(
      names = "--device",
      paramLabel = "auto|cpu|gpu[:N]",
      description = "Where to compute (default: auto, a GPU if there is one).")
  private String name = "auto";

  Device device() {
    return Devices.named(name);
  }
}
