package org.bellnet.nn.internal;

import java.util.Arrays;
import org.bellnet.solve.Form;

/** The coefficients with which a layer is K + 1 sweeps of policy evaluation. */
public final class Classical {
  private Classical() {}

  /**
   * Returns {@code h_j = gamma^j}, or for the residual form {@code a_j = 1} and {@code b_j = 0}.
   */
  public static double[] coefficients(Form form, int order, double discount) {
    double[] row = new double[form.coefficientCount(order)];
    if (form == Form.PAPER) {
      Arrays.setAll(row, j -> StrictMath.pow(discount, j));
    } else {
      Arrays.fill(row, 0, order + 1, 1);
    }
    return row;
  }
}
