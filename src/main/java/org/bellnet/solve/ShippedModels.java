package org.bellnet.solve;

import java.util.List;
import org.bellnet.solve.internal.Manifest;

/** The residual models in the jar, read when a solve first wants one. */
final class ShippedModels {
  private static final List<ResidualModel> LADDER =
      List.of(read("residual-steady"), read("residual-bold"));

  private ShippedModels() {}

  /** Returns the models from the most cautious to the boldest. */
  static List<ResidualModel> ladder() {
    return LADDER;
  }

  private static ResidualModel read(String name) {
    return new ResidualModel(Manifest.builtIn(name).coefficients());
  }
}
