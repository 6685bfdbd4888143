package org.bellnet.solve.internal;

import java.util.Random;
import org.bellnet.mdp.Mdp;
import org.bellnet.mdp.internal.RowWriter;
import org.bellnet.solve.Solver;

/**
 * Has the JIT compile the kernel on an idle core while a large file is read, by solving a small MDP
 * over and over. That MDP takes every branch of the kernel, since code compiled without a branch is
 * thrown away when it first meets it. Nothing ever waits for the warm-up.
 */
public final class WarmUp implements AutoCloseable {
  private static final int ROUNDS = 30;
  private static final int STATES = 512;
  private static final int ACTIONS = 4;

  private volatile boolean stopped;

  private WarmUp() {}

  /** Starts it, unless there is no second core. */
  public static WarmUp start() {
    WarmUp warmUp = new WarmUp();
    if (Runtime.getRuntime().availableProcessors() > 1) {
      Thread thread = new Thread(warmUp::run, "bellnet-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
    return warmUp;
  }

  @Override
  public void close() {
    stopped = true;
  }

  private void run() {
    Solver solver = Solver.bellNet().withThreads(1).withMonitor((sweeps, errorBound) -> !stopped);
    Mdp[] samples = {sample(true), sample(false)};
    for (int round = 0; round < ROUNDS && !stopped; round++) {
      solver.withMaxIterations(12).solve(samples[round % samples.length]);
    }
  }

  /** Rows of one to six entries, ties in half the states, and successors near or anywhere. */
  private static Mdp sample(boolean banded) {
    Random random = new Random(0);
    RowWriter rows = new RowWriter(STATES, ACTIONS, STATES * ACTIONS, 6 * STATES * ACTIONS);
    for (int state = 0; state < STATES; state++) {
      for (int action = 0; action < ACTIONS; action++) {
        int length = 1 + random.nextInt(6);
        for (int entry = 0; entry < length; entry++) {
          int near = Math.max(0, Math.min(STATES - 1, state + entry - action));
          rows.add(banded ? near : random.nextInt(STATES), 1.0 / length, 0);
        }
        rows.closeRow(state, action, state < STATES / 2 ? 0 : random.nextDouble());
      }
    }
    return Mdp.adopt(rows.finish(), 0.99);
  }
}
