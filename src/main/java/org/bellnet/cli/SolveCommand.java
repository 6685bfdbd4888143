package org.bellnet.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "solve")
final class SolveCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new IllegalStateException("solve is not built yet");
  }
}
