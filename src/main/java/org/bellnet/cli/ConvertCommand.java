package org.bellnet.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "convert")
final class ConvertCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new IllegalStateException("convert is not built yet");
  }
}
