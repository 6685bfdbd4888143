package org.bellnet.cli;

import java.nio.file.Path;
import org.bellnet.io.ResultFiles;
import org.bellnet.mdp.InputException;
import org.bellnet.model.internal.ModelFolder;
import org.bellnet.plot.Plots;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the values and policy of {@code solve} and {@code predict} go. */
final class AnswerOptions {
  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the result as .csv, .json or .npz.")
  @Nullable Path file;

  @Option(names = "--plot", paramLabel = "FILE", description = "Draw it as .png or .svg.")
  @Nullable Path plot;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  /** Refuses a bad file name before any long work. */
  void check() {
    if (file != null) {
      ResultFiles.checkName(file);
      if (ModelFolder.owns(file)) {
        throw new InputException(file + ": is part of a model; choose another name");
      }
    }
    if (plot != null) {
      Plots.checkName(plot);
    }
  }
}
