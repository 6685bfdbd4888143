package org.bellnet.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "train")
final class TrainCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new IllegalStateException("train is not built yet");
  }
}
