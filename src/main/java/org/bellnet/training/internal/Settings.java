package org.bellnet.training.internal;

import org.bellnet.mdp.InputException;
import org.bellnet.solve.Coefficients;
import org.bellnet.solve.Form;

/** Everything but the MDPs that decides what a run learns. Checkpoints store these names. */
public record Settings(
    Form form,
    String recipe,
    int layers,
    int order,
    boolean shared,
    double temperature,
    int steps,
    int innerSteps,
    double learningRate,
    long seed) {

  private static final int MOST_LAYERS = 10_000;
  private static final int HIGHEST_ORDER = 10_000;

  public Settings {
    requireWithin("the number of layers", layers, 1, MOST_LAYERS);
    requireWithin("the order", order, 0, HIGHEST_ORDER);
    requireWithin("the number of steps", steps, 0, 1_000_000_000);
    requireWithin("the number of inner steps", innerSteps, 1, 1_000_000);
    requirePositive("the temperature", temperature);
    requirePositive("the learning rate", learningRate);
  }

  int distinctLayers() {
    return shared ? 1 : layers;
  }

  Coefficients network(double[][] values) {
    return new Coefficients(form, layers, order, shared, temperature, values);
  }

  private static void requireWithin(String what, int value, int least, int most) {
    if (value < least || value > most) {
      throw new InputException(
          what + " must be from " + least + " to " + most + ", but is " + value);
    }
  }

  private static void requirePositive(String what, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new InputException(what + " must be a positive number, but is " + value);
    }
  }
}
