package org.bellnet.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import org.bellnet.io.internal.Labels;
import org.bellnet.mdp.Mdp;

/** The parts of an answer as a person reads it. */
final class Summaries {
  private static final int STATES_SHOWN = 10;
  private static final MathContext UPWARD = new MathContext(3, RoundingMode.CEILING);

  private Summaries() {}

  /** Prints the bounds, rounded up so that they stay true. */
  static void printBounds(PrintWriter out, double errorBound, double policyLossBound) {
    out.printf(
        "Values are within %s of optimal; the policy loses at most %s.%n%n",
        roundedUp(errorBound), roundedUp(policyLossBound));
  }

  /** Prints the first states and, unless all were {@code saved}, how to get the rest. */
  static void printStates(PrintWriter out, Mdp mdp, double[] values, int[] policy, boolean saved) {
    Labels states = Labels.ofStates(mdp);
    Labels actions = Labels.ofActions(mdp);
    out.printf("%12s %16s  %s%n", "state", mdp.minimizes() ? "cost" : "value", "action");
    for (int state = 0; state < Math.min(STATES_SHOWN, mdp.states()); state++) {
      out.printf(
          Locale.ROOT,
          "%12s %16.6f  %s%n",
          states.text(state),
          values[state],
          actions.text(policy[state]));
    }
    if (mdp.states() > STATES_SHOWN) {
      String hint = saved ? "" : "; --out FILE or --json gives them all";
      out.println("... and " + (mdp.states() - STATES_SHOWN) + " more states" + hint);
    }
  }

  static String roundedUp(double bound) {
    return Double.isFinite(bound)
        ? String.format(Locale.ROOT, "%.2e", new BigDecimal(bound, UPWARD))
        : "infinity";
  }
}
