package org.bellnet.training.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** Random numbers that depend on a seed and a step alone, so that no generator has to be saved. */
final class Draws {
  /** The step at which the starting coefficients are drawn. */
  static final int START = -1;

  private Draws() {}

  /** Returns a generator for each of {@code seeds} seeds, counted up from the first. */
  static List<RandomGenerator> generators(long firstSeed, int seeds, int step) {
    List<RandomGenerator> generators = new ArrayList<>();
    for (int seed = 0; seed < seeds; seed++) {
      long stream = new SplittableRandom(firstSeed + seed).nextLong();
      generators.add(new SplittableRandom(stream + step).split());
    }
    return generators;
  }

  /** Lays a draw from each generator end to end; the draws are equally long. */
  static double[] fromEach(
      List<RandomGenerator> generators, Function<RandomGenerator, double[]> draw) {
    List<double[]> parts = generators.stream().map(draw).toList();
    int length = parts.get(0).length;
    double[] joined = new double[parts.size() * length];
    for (int part = 0; part < parts.size(); part++) {
      System.arraycopy(parts.get(part), 0, joined, part * length, length);
    }
    return joined;
  }

  static double[] normal(int count, double spread, RandomGenerator random) {
    double[] values = new double[count];
    Arrays.setAll(values, i -> spread * random.nextGaussian());
    return values;
  }
}
