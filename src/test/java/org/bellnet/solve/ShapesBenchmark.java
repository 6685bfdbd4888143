package org.bellnet.solve;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import org.bellnet.mdp.Mdp;
import org.bellnet.testing.Shapes;
import org.bellnet.worlds.Worlds;

/** Warm solves of awkward shapes: on one thread, on all, and with a rival thread on every core. */
public final class ShapesBenchmark {
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  private ShapesBenchmark() {}

  public static void run() {
    System.out.printf(
        "%-24s %11s %7s %10s %10s %10s %9s%n",
        "shape", "transitions", "sweeps", "1 thread", "all", "all, busy", "per entry");
    Mdp queue = Worlds.named("queue:size=400");
    measure("queue", queue);
    measure("queue, shuffled", Shapes.shuffled(queue));
    measure("ragged", Shapes.ragged(100_000));
    measure("500 actions", Shapes.manyActions(4000, 500));
    measure("dense rows", Shapes.dense(1500));
    measure("one row to every state", Shapes.oneLongRow(300_000));
    measure("cliff, 48 states", Worlds.cliff());
  }

  private static void measure(String name, Mdp mdp) {
    long sweeps = Solver.bellNet().solve(mdp).sweeps();
    double alone = medianMillis(mdp, 1);
    double shared = medianMillis(mdp, CORES);
    AtomicBoolean rivalsRun = new AtomicBoolean(true);
    for (int core = 0; core < CORES; core++) {
      new Thread(() -> spinWhile(rivalsRun)).start();
    }
    double busy = medianMillis(mdp, CORES);
    rivalsRun.set(false);
    double entries = (double) sweeps * mdp.states() * mdp.transitions() / mdp.pairs();
    System.out.printf(
        "%-24s %11d %7d %7.2f ms %7.2f ms %7.2f ms %6.2f ns%n",
        name, mdp.transitions(), sweeps, alone, shared, busy, shared * 1e6 / entries);
  }

  private static void spinWhile(AtomicBoolean flag) {
    while (flag.get()) {
      Thread.onSpinWait();
    }
  }

  private static double medianMillis(Mdp mdp, int threads) {
    double[] millis = new double[5];
    for (int run = 0; run < millis.length; run++) {
      long start = System.nanoTime();
      Solver.bellNet().withThreads(threads).solve(mdp);
      millis[run] = (double) (System.nanoTime() - start) / 1e6;
    }
    Arrays.sort(millis);
    return millis[millis.length / 2];
  }
}
