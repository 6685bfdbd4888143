package org.bellnet.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Other programs, run from a test. */
public final class Processes {
  private Processes() {}

  /**
   * Returns a command that starts a JVM like this one, on this class path. Its temporary files go
   * to its working folder.
   */
  public static List<String> java(Class<?> main, Object... args) {
    return java(System.getProperty("java.class.path"), main.getName(), args);
  }

  public static List<String> java(String classPath, String main, Object... args) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command = new ArrayList<>(List.of(java, "-cp", classPath));
    command.addAll(
        List.of("-DOPT_OUT_TRACKING=true", "-Djava.awt.headless=true", "-Djava.io.tmpdir=."));
    command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", main));
    Arrays.stream(args).map(String::valueOf).forEach(command::add);
    return command;
  }

  /** Runs a command in a folder, asserts that it succeeds, and returns its standard output. */
  public static String run(Path folder, List<String> command)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile(folder, "out", ".log");
    Path err = Files.createTempFile(folder, "err", ".log");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertThat(process.waitFor(30, TimeUnit.MINUTES)).as("%s ends", command).isTrue();
      assertThat(process.exitValue()).as("%s", Files.readString(err)).isZero();
      return Files.readString(out);
    } finally {
      process.destroyForcibly();
    }
  }
}
