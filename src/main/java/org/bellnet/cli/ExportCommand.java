package org.bellnet.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "export")
final class ExportCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new IllegalStateException("export is not built yet");
  }
}
