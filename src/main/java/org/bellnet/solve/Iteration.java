package org.bellnet.solve;

import java.util.stream.DoubleStream;
import org.bellnet.mdp.InputException;
import org.bellnet.mdp.Mdp;
import org.bellnet.solve.Solution.Stop;
import org.bellnet.solve.internal.kernel.Bounds;
import org.bellnet.solve.internal.kernel.Kernel;
import org.jspecify.annotations.Nullable;

/** The loop that all methods share: back up, stop if the bound allows, otherwise evaluate. */
final class Iteration {
  private static final int LONGEST_HISTORY = 1_000_000;

  private final Mdp mdp;
  private final Kernel kernel;
  private final double tolerance;
  private final long maxIterations;
  private final SolveMonitor monitor;
  private final Stall stall;
  private double bestError = Double.POSITIVE_INFINITY;
  private long iterations;
  private boolean cancelled;

  Iteration(Mdp mdp, Kernel kernel, double tolerance, long maxIterations, SolveMonitor monitor) {
    this.mdp = mdp;
    this.kernel = kernel;
    this.tolerance = tolerance;
    this.maxIterations = maxIterations;
    this.monitor = monitor;
    stall = new Stall(mdp.discount());
  }

  /** Runs to a stop; with no evaluation, this is value iteration. */
  Solution run(@Nullable Evaluation evaluation) {
    DoubleStream.Builder history = DoubleStream.builder();
    LayerCounts layers = evaluation == null ? new LayerCounts() : evaluation.layers();
    while (true) {
      Bounds bounds = kernel.backup();
      if (!Double.isFinite(bounds.error())) {
        throw new InputException("the values overflow float64; scale the rewards down");
      }
      if (++iterations <= LONGEST_HISTORY) {
        history.add(bounds.error());
      }
      if (bounds.error() < bestError) {
        bestError = bounds.error();
        kernel.keep();
      }
      boolean halved = stall.observe(bounds);
      Stop stop = stop(bounds);
      if (stop != null) {
        Answer best = new Answer(mdp, kernel, kernel.restore() ? kernel.backup() : bounds);
        return new Solution(
            best, stop, iterations, kernel.sweeps(), layers, history.build().toArray());
      }
      if (evaluation == null || stall.needsValueIteration()) {
        kernel.applyResidual();
        layers.classical++;
        continue;
      }
      if (halved) {
        evaluation.progressed();
      }
      evaluation.evaluate(
          kernel.startCorrection(), bounds.residual(), bounds.spanFor(tolerance), this::proceed);
      kernel.applyCorrection();
    }
  }

  private @Nullable Stop stop(Bounds bounds) {
    if (bestError <= tolerance) {
      return Stop.CONVERGED;
    }
    boolean atFloor = bounds.rounding() > tolerance && bounds.halfWidth() <= bounds.rounding();
    if (atFloor || stall.isFinal()) {
      return Stop.PRECISION_LIMIT;
    }
    if (iterations >= maxIterations) {
      return Stop.ITERATION_LIMIT;
    }
    return proceed() ? null : Stop.CANCELLED;
  }

  private boolean proceed() {
    cancelled =
        cancelled
            || Thread.currentThread().isInterrupted()
            || !monitor.proceed(kernel.sweeps(), bestError);
    return !cancelled;
  }
}
