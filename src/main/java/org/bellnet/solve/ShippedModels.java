package org.bellnet.solve;

import java.util.ArrayList;
import java.util.List;
import org.bellnet.solve.internal.Manifest;

/** The residual models in the jar, read when a solve first wants one. */
final class ShippedModels {
  private static final List<ResidualModel> LADDER = read();

  private ShippedModels() {}

  /** Returns the models from the most cautious to the boldest. */
  static List<ResidualModel> ladder() {
    return LADDER;
  }

  private static List<ResidualModel> read(String... names) {
    List<ResidualModel> models = new ArrayList<>();
    for (String name : names) {
      models.add(new ResidualModel(Manifest.find(name).coefficients()));
    }
    return List.copyOf(models);
  }
}
