package org.bellnet.training.internal;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.nn.Block;
import ai.djl.nn.Parameter;
import ai.djl.training.ParameterStore;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * A frozen copy of a block's parameters: a forward pass through this store ignores later updates.
 * DJL's own copying store will not do, as on one device it aliases the live weights.
 */
final class Snapshot extends ParameterStore {
  private final Map<String, NDArray> copies = new HashMap<>();

  Snapshot(Block block, NDManager manager) {
    super(manager, false);
    for (Parameter parameter : block.getParameters().values()) {
      try (NDArray alias = parameter.getArray().stopGradient()) {
        NDArray copy = alias.duplicate();
        copy.attach(manager);
        copies.put(parameter.getId(), copy);
      }
    }
  }

  @Override
  public NDArray getValue(Parameter parameter, Device device, boolean training) {
    return Objects.requireNonNull(copies.get(parameter.getId()));
  }
}
