package org.bellnet.solve.internal.kernel;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Threads that share the blocks of one pass. A pass lasts microseconds, less than an executor needs
 * to wake a thread, so members spin briefly between passes.
 *
 * <p>Each member starts on its own share, which keeps those blocks in its cache, and then takes
 * what others have left. The caller waits for blocks and never for members, so one that has lost
 * its core to another process holds nobody up. Threads start with the first shared pass.
 */
final class Team implements AutoCloseable {
  private static final int SPINS_BEFORE_YIELD = 1 << 10;
  private static final int SPINS_BEFORE_PARK = SPINS_BEFORE_YIELD + (1 << 8);
  private static final int LONGS_PER_CACHE_LINE = 16;

  private final Scratch[] scratch;
  private final int size;
  private final int blocks;
  private final int[] firstBlock;
  private final AtomicInteger parked = new AtomicInteger();
  private Thread[] helpers = new Thread[0];
  private volatile @Nullable Pass current;
  private volatile boolean closed;

  /** Makes a team with one member for each scratch, the caller included. */
  Team(Scratch[] scratch, int blocks) {
    this.scratch = scratch;
    this.size = scratch.length;
    this.blocks = blocks;
    firstBlock = new int[size + 1];
    for (int share = 0; share <= size; share++) {
      firstBlock[share] = (int) ((long) blocks * share / size);
    }
  }

  /** Runs the task on every block, on the calling thread alone unless {@code shared}. */
  void run(Blocks.Task task, boolean shared) {
    if (!shared || size == 1) {
      for (int block = 0; block < blocks; block++) {
        task.run(block, scratch[0]);
      }
      return;
    }
    Pass pass = new Pass(task);
    current = pass;
    if (helpers.length == 0) {
      startHelpers();
    } else if (parked.get() > 0) {
      wakeHelpers();
    }
    pass.work(0);
    for (int spins = 0; pass.unfinished.get() > 0; spins++) {
      pause(spins);
    }
    Throwable failure = pass.failure;
    if (failure instanceof Error error) {
      throw error;
    } else if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  @Override
  public void close() {
    closed = true;
    wakeHelpers();
  }

  private void startHelpers() {
    helpers = new Thread[size - 1];
    for (int i = 0; i < helpers.length; i++) {
      int member = i + 1;
      helpers[i] = new Thread(() -> help(member), "bellnet-solver-" + member);
      helpers[i].setDaemon(true);
      helpers[i].start();
    }
  }

  private void wakeHelpers() {
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private void help(int member) {
    Pass finished = null;
    int spins = 0;
    while (!closed) {
      Pass pass = current;
      if (pass != null && pass != finished) {
        pass.work(member);
        finished = pass;
        spins = 0;
      } else if (spins < SPINS_BEFORE_PARK) {
        pause(spins++);
      } else {
        parked.incrementAndGet();
        if (current == finished) {
          LockSupport.park(this);
        }
        parked.decrementAndGet();
      }
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // The thread waited for may need this very core.
  private static void pause(int spins) {
    if (spins < SPINS_BEFORE_YIELD) {
      Thread.onSpinWait();
    } else {
      Thread.yield();
    }
  }

  private final class Pass {
    final Blocks.Task task;

    /** For each share, how many blocks its owner took (low half) and others took (high half). */
    final AtomicLongArray taken = new AtomicLongArray((size + 1) * LONGS_PER_CACHE_LINE);

    final AtomicInteger unfinished = new AtomicInteger(blocks);
    volatile @Nullable Throwable failure;

    Pass(Blocks.Task task) {
      this.task = task;
    }

    /** Works through the member's share, then through what the others have left. */
    void work(int member) {
      int done = 0;
      for (int turn = 0; turn < size; turn++) {
        int share = (member + turn) % size;
        int block;
        while ((block = take(share, turn == 0)) >= 0) {
          try {
            task.run(block, scratch[member]);
          } catch (RuntimeException | Error e) {
            failure = e;
          }
          done++;
        }
      }
      if (done > 0) {
        unfinished.addAndGet(-done);
      }
    }

    /** Takes from the front of one's own share, or from the back of another's; -1 if none. */
    private int take(int share, boolean own) {
      int slot = (share + 1) * LONGS_PER_CACHE_LINE;
      while (true) {
        long counts = taken.get(slot);
        int front = firstBlock[share] + (int) counts;
        int back = firstBlock[share + 1] - (int) (counts >>> 32);
        if (front == back) {
          return -1;
        }
        if (taken.compareAndSet(slot, counts, counts + (own ? 1 : 1L << 32))) {
          return own ? front : back - 1;
        }
      }
    }
  }
}
