package org.bellnet.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Whole runs of the launcher: start-up time, and time and peak memory at scale (Linux). */
public final class ProcessBenchmark {
  private static final Pattern SUMMARY = Pattern.compile("Solved .* in (\\S+) s: .* (\\d+) sweeps");
  private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+) kB");

  private ProcessBenchmark() {}

  public static void startUp() throws IOException, InterruptedException {
    double[] seconds = new double[11];
    for (int run = 0; run < seconds.length; run++) {
      long start = System.nanoTime();
      launch("solve", "cliff").waitFor();
      seconds[run] = (double) (System.nanoTime() - start) / 1e9;
    }
    Arrays.sort(seconds);
    System.out.printf("solve cliff, whole process: median %.2f s%n", seconds[seconds.length / 2]);
  }

  /**
   * Solves from .npz files, so that the peak includes reading. Each has 4 actions, 3 successors.
   */
  public static void scale() throws IOException, InterruptedException {
    Path file = Files.createTempFile("bellnet-scale", ".npz");
    try {
      for (int millions : new int[] {1, 3, 10}) {
        solveAtScale("cliff:rows=" + 1000 * millions + ",cols=1000,slip=0.2", millions, file);
      }
      for (int millions : new int[] {1, 3, 10}) {
        solveAtScale("garnet:states=" + millions + "e6,successors=3", millions, file);
      }
    } finally {
      Files.delete(file);
    }
  }

  private static void solveAtScale(String world, int millions, Path file)
      throws IOException, InterruptedException {
    launch("convert", world, "--out", file.toString()).waitFor();
    Process process = launch("solve", file.toString());
    double peakGigabytes = 0;
    while (!process.waitFor(10, TimeUnit.MILLISECONDS)) {
      peakGigabytes = Math.max(peakGigabytes, peakKilobytes(process) * 1024e-9);
    }
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    Matcher summary = SUMMARY.matcher(out);
    if (!summary.find()) {
      throw new IllegalStateException(world + " was not solved: " + out);
    }
    double seconds = Double.parseDouble(summary.group(1));
    long sweeps = Long.parseLong(summary.group(2));
    System.out.printf(
        "%-38s %7.2f s %6d sweeps %6.2f ns a state and sweep %5.2f GB%n",
        world, seconds, sweeps, seconds * 1e3 / (double) (sweeps * millions), peakGigabytes);
  }

  private static double peakKilobytes(Process process) {
    try {
      Matcher peak = PEAK.matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
      return peak.find() ? Double.parseDouble(peak.group(1)) : 0;
    } catch (IOException ended) {
      return 0;
    }
  }

  private static Process launch(String... args) throws IOException {
    List<String> command = new ArrayList<>(List.of(System.getProperty("bellnet.launcher")));
    command.addAll(List.of(args));
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
  }
}
