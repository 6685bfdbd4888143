package org.bellnet.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Stream;
import org.bellnet.mdp.Mdp;
import org.bellnet.solve.internal.Certificate;
import org.bellnet.testing.DenseSolver;
import org.bellnet.testing.RandomMdps;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The reported bounds against dense linear algebra, on seeded random MDPs. */
class BoundsTest {
  /** The dense answer has rounding errors of its own. */
  private static final double ORACLE_ERROR = 1e-10;

  static Stream<Named<Solver>> methods() {
    return Stream.of(
        Named.of("bellnet", Solver.bellNet()),
        Named.of("vi", Solver.valueIteration()),
        Named.of("pi", Solver.policyIteration()),
        Named.of("mpi", Solver.modifiedPolicyIteration(3)));
  }

  static void assertBoundsHold(Mdp mdp, Solution solution, Object label) {
    double[] optimal = DenseSolver.optimalValues(mdp);
    assertThat(DenseSolver.largestGap(optimal, solution.values()))
        .as("error, %s", label)
        .isLessThanOrEqualTo(solution.errorBound() + ORACLE_ERROR);
    assertThat(DenseSolver.largestGap(optimal, DenseSolver.evaluate(mdp, solution.policy())))
        .as("policy loss, %s", label)
        .isLessThanOrEqualTo(solution.policyLossBound() + ORACLE_ERROR);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void convergesWithinItsBounds(Solver solver) {
    for (int seed = 0; seed < 200; seed++) {
      Mdp mdp = RandomMdps.any(seed);
      double tolerance = Math.pow(10, -(seed % 9));
      Solution solution = solver.withTolerance(tolerance).solve(mdp);
      assertThat(solution.converged()).as("seed %d", seed).isTrue();
      assertThat(solution.errorBound()).isLessThanOrEqualTo(tolerance);
      assertBoundsHold(mdp, solution, seed);
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void boundsHoldWhenStoppedEarly(Solver solver) {
    for (int seed = 0; seed < 200; seed++) {
      Mdp mdp = RandomMdps.any(seed);
      Solution solution = solver.withMaxIterations(1 + seed % 3).solve(mdp);
      assertThat(solution.iterations()).isLessThanOrEqualTo(1 + seed % 3);
      assertBoundsHold(mdp, solution, seed);
    }
  }

  @Test
  void certificateHoldsForAnyValuesAndPolicy() {
    for (int seed = 0; seed < 200; seed++) {
      Mdp mdp = RandomMdps.any(seed);
      Random random = new Random(seed);
      double[] optimal = DenseSolver.optimalValues(mdp);
      double[] values = optimal.clone();
      int[] policy = new int[mdp.states()];
      for (int state = 0; state < policy.length; state++) {
        values[state] += seed % 3 + random.nextGaussian() * Math.pow(10, -(seed % 5));
        int[] actions = mdp.availableActions(state);
        policy[state] = actions[random.nextInt(actions.length)];
      }
      Certificate certificate = Certificate.of(mdp, values, policy);
      assertThat(DenseSolver.largestGap(optimal, values))
          .isLessThanOrEqualTo(certificate.errorBound() + ORACLE_ERROR);
      assertThat(DenseSolver.policyLoss(mdp, policy))
          .isLessThanOrEqualTo(certificate.policyLossBound() + ORACLE_ERROR);
      assertThat(
              DenseSolver.largestGap(
                  DenseSolver.evaluate(mdp, policy), Solver.evaluate(mdp, policy)))
          .isLessThan(1e-9);
    }
  }

  @Test
  void certificateIsTightAtTheOptimum() {
    Mdp mdp = RandomMdps.any(7);
    Solution solution = Solver.bellNet().withTolerance(1e-10).solve(mdp);
    Certificate certificate = Certificate.of(mdp, solution.values(), solution.policy());
    assertThat(certificate.errorBound()).isLessThan(1e-7);
    assertThat(certificate.policyLossBound()).isLessThan(1e-7);
  }
}
