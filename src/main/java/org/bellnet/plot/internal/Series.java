package org.bellnet.plot.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * A line through points, inside a shaded band.
 *
 * @param pattern picks the dashes and the marker, so that lines of one colour can be told apart
 */
public record Series(String name, Color colour, int pattern, List<Point> points) {
  public static final Color BLUE = new Color(0x0072b2);
  public static final Color GREEN = new Color(0x009e73);
  public static final Color RED = new Color(0xd55e00);
  public static final Color AMBER = new Color(0xe69f00);
  public static final Color PINK = new Color(0xcc79a7);
  public static final Color GREY = new Color(0x707070);

  private static final int MOST_POINTS = 600;
  private static final float[][] DASHES = {{1, 0}, {7, 4}, {2, 3}};
  private static final List<Marker> MARKERS =
      List.of(SeriesMarkers.CIRCLE, SeriesMarkers.SQUARE, SeriesMarkers.TRIANGLE_UP);

  /** A point of the line, and the band's extent there. */
  public record Point(double x, double y, double low, double high) {}

  /**
   * Plots the finite values against their index, counted from {@code first}. A long array becomes
   * the means of runs of neighbours, in a band from their least to their greatest.
   */
  public static Series indexed(String name, Color colour, int pattern, int first, double[] values) {
    int run = runLength(values.length);
    List<Point> points = new ArrayList<>();
    for (int from = 0; from < values.length; from += run) {
      int to = Math.min(from + run, values.length);
      DoubleSummaryStatistics seen =
          Arrays.stream(values, from, to).filter(Double::isFinite).summaryStatistics();
      if (seen.getCount() > 0) {
        double middle = first + (from + to - 1.0) / 2;
        points.add(new Point(middle, seen.getAverage(), seen.getMin(), seen.getMax()));
      }
    }
    return new Series(name, colour, pattern, points);
  }

  /** Returns how many of so many values {@link #indexed} draws as one point. */
  public static int runLength(int values) {
    return (values - 1) / MOST_POINTS + 1;
  }

  /** Returns this series with every height transformed. */
  public Series map(DoubleUnaryOperator f) {
    List<Point> moved =
        points.stream()
            .map(
                p ->
                    new Point(
                        p.x, f.applyAsDouble(p.y), f.applyAsDouble(p.low), f.applyAsDouble(p.high)))
            .toList();
    return new Series(name, colour, pattern, moved);
  }

  BasicStroke stroke() {
    int dashes = pattern % DASHES.length;
    return dashes == 0
        ? new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND)
        : new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, DASHES[dashes], 0);
  }

  Marker marker() {
    return points.size() > 60 ? SeriesMarkers.NONE : MARKERS.get(pattern % MARKERS.size());
  }
}
