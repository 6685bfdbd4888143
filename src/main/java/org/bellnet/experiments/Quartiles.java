package org.bellnet.experiments;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** The 25th, 50th and 75th percentiles, interpolated between ranks as NumPy does. */
record Quartiles(double lower, double median, double upper) {
  static <T> Quartiles of(List<T> runs, ToDoubleFunction<T> figure) {
    double[] sorted = runs.stream().mapToDouble(figure).sorted().toArray();
    return new Quartiles(at(sorted, 0.25), at(sorted, 0.5), at(sorted, 0.75));
  }

  private static double at(double[] sorted, double share) {
    double rank = share * (sorted.length - 1);
    int below = (int) rank;
    return sorted[below] + (rank - below) * (sorted[(int) Math.ceil(rank)] - sorted[below]);
  }
}
