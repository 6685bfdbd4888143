package org.bellnet.training.internal;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.DataType;
import ai.djl.training.loss.Loss;
import java.util.List;
import java.util.random.RandomGenerator;
import org.bellnet.mdp.Mdp;
import org.bellnet.nn.MdpTensors;
import org.bellnet.nn.internal.Classical;
import org.bellnet.nn.internal.Graph;
import org.bellnet.solve.Form;

/** Starts from the classical coefficients, and aims at the Bellman optimality equation. */
final class DefaultRecipe implements Recipe {
  @Override
  public Settings defaults(List<Mdp> mdps) {
    return new Settings(Form.PAPER, DEFAULT, 4, 10, true, 1, 2000, 1, 5e-3, 0);
  }

  @Override
  public DataType dataType() {
    return DataType.FLOAT32;
  }

  @Override
  public double[] initialLayer(Settings settings, List<Mdp> mdps, RandomGenerator random) {
    return Classical.coefficients(Form.PAPER, settings.order(), mdps.get(0).discount());
  }

  @Override
  public double rate(double progress) {
    return Recipe.cosineDecay(progress);
  }

  @Override
  public double largestGradientNorm() {
    return 1;
  }

  @Override
  public Loss loss() {
    return new BellmanLoss();
  }

  @Override
  public Exercise exercise(Settings settings, Mdp mdp, MdpTensors tensors) {
    return new Exercise() {
      @Override
      public double[] initialQ(RandomGenerator random) {
        return PaperRecipe.normal(mdp.pairs(), 1, random);
      }

      @Override
      public NDList labels(NDList inputs, NDList frozen) {
        NDArray target = BellmanLoss.target(inputs, frozen.head(), Graph::greedy);
        return new NDList(target);
      }
    };
  }
}
