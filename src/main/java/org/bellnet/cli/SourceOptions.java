package org.bellnet.cli;

import java.io.PrintWriter;
import org.bellnet.mdp.Mdp;
import org.bellnet.worlds.Worlds;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that every SOURCE takes. */
final class SourceOptions {
  @Option(names = "--discount", paramLabel = "G", description = "The discount, from 0 to below 1.")
  private @Nullable Double discount;

  @Option(names = "--minimize", description = "The rewards are costs.")
  private boolean minimize;

  /** Reads a file or builds a world. Notices go to {@code err}. */
  Mdp load(String source, PrintWriter err) throws java.io.IOException {
    Mdp mdp = Worlds.named(source);
    mdp = discount == null ? mdp : mdp.withDiscount(discount);
    return minimize ? mdp.asCosts() : mdp;
  }
}
