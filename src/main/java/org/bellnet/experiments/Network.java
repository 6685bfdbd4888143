package org.bellnet.experiments;

import java.util.OptionalInt;
import org.bellnet.training.internal.Choices;

/** A network to train on the cliff. Figures that ask for equal ones share the training. */
record Network(String recipe, int layers, int order, boolean shared, boolean trained) {
  static Network paperRecipe(int layers, int order) {
    return new Network("paper", layers, order, true, true);
  }

  static Network defaultRecipe(int layers, int order) {
    return new Network("default", layers, order, true, true);
  }

  Network unshared() {
    return new Network(recipe, layers, order, false, trained);
  }

  /** Returns the network as its recipe starts it. */
  Network untrained() {
    return new Network(recipe, layers, order, shared, false);
  }

  /** Returns the sparse products of one forward pass. */
  int sweeps() {
    return layers * (order + 1);
  }

  Choices choices(OptionalInt steps) {
    Choices choices = new Choices();
    choices.recipe = recipe;
    choices.layers = layers;
    choices.order = order;
    choices.shared = shared;
    if (!trained) {
      choices.steps = 0;
    } else if (steps.isPresent()) {
      choices.steps = steps.getAsInt();
    }
    return choices;
  }
}
