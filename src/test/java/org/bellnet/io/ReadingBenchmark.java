package org.bellnet.io;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.bellnet.mdp.Mdp;
import org.bellnet.worlds.Worlds;

/**
 * Times {@link MdpFiles#read} on random MDPs with 4 actions and 5 successors, whose probabilities
 * and rewards have all their 17 digits. The optional arguments are a number of transitions, and
 * then the files to time.
 */
public final class ReadingBenchmark {
  private static final int RUNS = 3;
  private static final List<String> FILES =
      List.of("stored.npz", "numbered.csv", "named.csv", "gymnasium.json", "cassandra.mdp");

  private ReadingBenchmark() {}

  public static void main(String[] args) throws IOException {
    System.out.println("| File | Transitions | MB | Seconds | Million transitions/s | MB/s |");
    System.out.println("|---|---|---|---|---|---|");
    Path folder = Files.createTempDirectory("bellnet-reading");
    for (String size : args.length > 0 ? List.of(args[0]) : List.of("1000000", "10000000")) {
      int states = Integer.parseInt(size) / 20;
      Mdp mdp = Worlds.named("garnet:actions=4,successors=5,states=" + states);
      for (String name : args.length > 1 ? List.of(args).subList(1, args.length) : FILES) {
        Path file = folder.resolve(name);
        try {
          write(file, mdp);
          time(file, mdp.transitions());
        } finally {
          Files.deleteIfExists(file);
        }
      }
    }
    Files.delete(folder);
  }

  private static void write(Path file, Mdp mdp) throws IOException {
    switch (file.getFileName().toString()) {
      case "named.csv" ->
          MdpFiles.write(
              file,
              mdp.withStateNames(IntStream.range(0, mdp.states()).mapToObj(s -> "s" + s).toList()));
      case "gymnasium.json" -> Files.writeString(file, MdpTexts.json(mdp));
      case "cassandra.mdp" -> writeCassandra(file, mdp);
      default -> MdpFiles.write(file, mdp);
    }
  }

  private static void writeCassandra(Path file, Mdp mdp) throws IOException {
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      out.write("states: " + mdp.states() + "\nactions: " + mdp.actions() + "\n");
      for (int s = 0; s < mdp.states(); s++) {
        for (int a : mdp.availableActions(s)) {
          for (int t : mdp.nextStates(s, a)) {
            out.write("T: " + a + " : " + s + " : " + t + " " + mdp.probability(s, a, t) + "\n");
          }
          out.write("R: " + a + " : " + s + " : * " + mdp.reward(s, a) + "\n");
        }
      }
    }
  }

  /** Prints the median run. The file has just been written, so it is in the page cache. */
  private static void time(Path file, int transitions) throws IOException {
    double[] seconds = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      System.gc();
      long start = System.nanoTime();
      Mdp read = MdpFiles.read(file, 0.99);
      seconds[run] = (System.nanoTime() - start) / 1e9;
      if (read.transitions() != transitions) {
        throw new IllegalStateException(file + " was misread");
      }
    }
    Arrays.sort(seconds);
    double median = seconds[RUNS / 2];
    double megabytes = Files.size(file) / 1e6;
    System.out.printf(
        Locale.ROOT,
        "| %s | %,d | %.0f | %.2f | %.1f | %.0f |%n",
        file.getFileName(),
        transitions,
        megabytes,
        median,
        transitions / 1e6 / median,
        megabytes / median);
  }
}
