package org.bellnet.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "reproduce")
final class ReproduceCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new IllegalStateException("reproduce is not built yet");
  }
}
