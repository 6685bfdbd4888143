package org.bellnet.solve;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bellnet.mdp.InputException;
import org.bellnet.mdp.Mdp;
import org.bellnet.mdp.internal.MdpArrays;
import org.bellnet.solve.internal.Manifest;
import org.bellnet.solve.internal.Policies;
import org.bellnet.solve.internal.kernel.Kernel;
import org.jspecify.annotations.Nullable;

/**
 * Solves an MDP until a bound proves the tolerance.
 *
 * <p>Every method repeats a float64 backup {@code Tv}. With {@code d = Tv - v} and {@code g = gamma
 * / (1 - gamma)}, the optimal values lie between {@code Tv + g min(d)} and {@code Tv + g max(d)}
 * (Puterman, <i>Markov Decision Processes</i>, section 6.6). A solve returns the midpoint, and
 * stops when half the width, plus rounding, is within the tolerance. The methods differ in how they
 * filter {@code d} between backups. There is no cap on iterations unless one is set.
 *
 * <p>A solver holds settings only. It is immutable and safe to share between threads, and its
 * results do not depend on how many threads it uses.
 */
public final class Solver {
  private static final int DEFAULT_ORDER = 20;

  private final Function<Mdp, @Nullable Evaluation> method;
  private final double tolerance;
  private final long maxIterations;
  private final int threads;
  private final SolveMonitor monitor;

  private Solver(
      Function<Mdp, @Nullable Evaluation> method,
      double tolerance,
      long maxIterations,
      int threads,
      SolveMonitor monitor) {
    this.method = method;
    this.tolerance = tolerance;
    this.maxIterations = maxIterations;
    this.threads = threads;
    this.monitor = monitor;
  }

  private static Solver of(Function<Mdp, @Nullable Evaluation> method) {
    int cores = Runtime.getRuntime().availableProcessors();
    return new Solver(method, 1e-6, Long.MAX_VALUE, cores, (sweeps, errorBound) -> true);
  }

  /**
   * Returns the default solver, which chooses among the shipped models and the classical layer, and
   * chooses the order, by the progress it measures.
   */
  public static Solver bellNet() {
    return choosingAmong(ShippedModels::ladder, false);
  }

  /**
   * Returns a solver that runs a trained model of the residual form. The guard puts classical
   * layers in its place wherever they do better, so any coefficients give a proven answer.
   */
  public static Solver bellNet(Coefficients model) {
    List<ResidualModel> ladder = List.of(new ResidualModel(model));
    return choosingAmong(() -> ladder, true);
  }

  /** Returns {@link #bellNet(Coefficients)} for a model's folder, or a shipped model's name. */
  public static Solver bellNet(String nameOrFolder) {
    Coefficients model = Manifest.find(nameOrFolder).coefficients();
    try {
      return bellNet(model);
    } catch (InputException e) {
      throw new InputException(nameOrFolder + ": " + e.getMessage(), e);
    }
  }

  static Solver choosingAmong(Supplier<List<ResidualModel>> ladder, boolean trusted) {
    return of(mdp -> new AdaptiveLayers(mdp, new ModelChoice(ladder, trusted)));
  }

  /** Returns value iteration. */
  public static Solver valueIteration() {
    return of(mdp -> null);
  }

  /** Returns policy iteration, which evaluates each policy to the tolerance. */
  public static Solver policyIteration() {
    return of(mdp -> new FullEvaluation());
  }

  /** Returns modified policy iteration with 20 sweeps after each backup. */
  public static Solver modifiedPolicyIteration() {
    return modifiedPolicyIteration(DEFAULT_ORDER);
  }

  /** Returns modified policy iteration with {@code order} sweeps after each backup. */
  public static Solver modifiedPolicyIteration(int order) {
    if (order < 0) {
      throw new InputException("the order must be at least 0, but is " + order);
    }
    return order == 0 ? valueIteration() : of(mdp -> new FixedOrder(order));
  }

  /** Returns the values of a policy, in the MDP's own sign, as exactly as float64 allows. */
  public static double[] evaluate(Mdp mdp, int[] policy) {
    Solver exact = policyIteration().withTolerance(Double.MIN_VALUE);
    double[] values = exact.solve(Policies.restrict(mdp, policy)).values();
    if (mdp.minimizes()) {
      Arrays.setAll(values, state -> 0 - values[state]);
    }
    return values;
  }

  /** Returns this solver with another largest error of the values; the default is 1e-6. */
  public Solver withTolerance(double largestError) {
    if (!(largestError > 0 && Double.isFinite(largestError))) {
      throw new InputException("the tolerance must be a positive number, but is " + largestError);
    }
    return new Solver(method, largestError, maxIterations, threads, monitor);
  }

  /** Returns this solver with a limit on the number of backups. */
  public Solver withMaxIterations(long limit) {
    if (limit < 1) {
      throw new InputException("the iteration limit must be at least 1, but is " + limit);
    }
    return new Solver(method, tolerance, limit, threads, monitor);
  }

  /** Returns this solver with at most this many threads; the default is one for each core. */
  public Solver withThreads(int count) {
    if (count < 1) {
      throw new InputException("the number of threads must be at least 1, but is " + count);
    }
    return new Solver(method, tolerance, maxIterations, count, monitor);
  }

  /** Returns this solver with a monitor, which sees its progress and can cancel it. */
  public Solver withMonitor(SolveMonitor watcher) {
    return new Solver(method, tolerance, maxIterations, threads, watcher);
  }

  /** Solves the MDP. Interrupting the thread cancels the solve, and leaves its flag set. */
  public Solution solve(Mdp mdp) {
    Evaluation evaluation = method.apply(mdp);
    try (Kernel kernel =
        new Kernel(MdpArrays.of(mdp), mdp.discount(), threads, evaluation != null)) {
      return new Iteration(mdp, kernel, tolerance, maxIterations, monitor).run(evaluation);
    }
  }
}
