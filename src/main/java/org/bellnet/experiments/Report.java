package org.bellnet.experiments;

import java.nio.file.Path;
import java.util.List;

/** What a {@link Reproduction} wrote and found. */
public final class Report {
  private final List<Path> files;
  private final List<String> summary;

  Report(List<Path> files, List<String> summary) {
    this.files = List.copyOf(files);
    this.summary = List.copyOf(summary);
  }

  /** Returns the CSV and PNG files, in the order in which they were written. */
  public List<Path> files() {
    return files;
  }

  /** Returns the main results for a person. The wording may change: programs read the CSV files. */
  @Override
  public String toString() {
    return String.join(System.lineSeparator(), summary);
  }
}
