package org.bellnet.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C into a request to stop. While one is open, the process stays alive after the signal
 * until the command has written its result, and then exits with the command's own status.
 */
final class Interruption implements AutoCloseable {
  private static final int GRACE_SECONDS = 120;
  private static final CompletableFuture<Integer> STATUS = new CompletableFuture<>();

  private final Thread hook = new Thread(this::awaitCommand, "bellnet-interruption");
  private volatile boolean requested;

  Interruption() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Ends the process, whether or not a signal has begun to. */
  static void exit(int status) {
    STATUS.complete(status);
    System.exit(status);
  }

  boolean requested() {
    return requested;
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      requested = true;
    }
  }

  private void awaitCommand() {
    requested = true;
    Runtime.getRuntime()
        .halt(STATUS.completeOnTimeout(ExitStatus.FAILED, GRACE_SECONDS, TimeUnit.SECONDS).join());
  }
}
