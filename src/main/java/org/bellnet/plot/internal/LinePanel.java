package org.bellnet.plot.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.bellnet.plot.internal.Series.Point;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Lines and their bands over an axis of whole numbers. */
public final class LinePanel implements Panel {
  static final int MARKER_SIZE = 7;

  private static final int HEADING_HEIGHT = 22;
  private static final int BAND_OPACITY = 30;
  private static final int MOST_TICKS = 15;
  private static final double LEAST_RELATIVE_SPAN = 1e-6;
  private static final double LEAST_DECADES = 0.1;

  private final String heading;
  private final XYChart chart;
  private final DoubleSummaryStatistics heights;

  public LinePanel(String heading, String xName, String yName, List<Series> lines, int width) {
    this.heading = heading;
    chart = new XYChart(width, 290);
    chart.setXAxisTitle(xName);
    chart.setYAxisTitle(yName);
    style(chart.getStyler());
    List<Series> drawn = lines.stream().filter(line -> !line.points().isEmpty()).toList();
    drawn.forEach(this::addBand);
    drawn.forEach(this::addLine);
    drawn.stream().findFirst().ifPresent(this::forceRoundTicks);
    heights =
        drawn.stream()
            .flatMap(line -> line.points().stream())
            .flatMapToDouble(point -> DoubleStream.of(point.low(), point.high()))
            .summaryStatistics();
    spanAtLeast(LEAST_RELATIVE_SPAN * Math.abs(heights.getAverage()));
  }

  /** Plots values by step, from 1, on an axis of powers of ten. Only positive values show. */
  public static LinePanel logarithmic(
      String heading, String xName, String yName, double[] values, int width) {
    Series line =
        Series.indexed("", Series.RED, 0, 1, Arrays.stream(values).map(Math::log10).toArray());
    return new LinePanel(heading, xName, yName, List.of(line), width).ofExponents();
  }

  /** Labels each y as 10 to that power. XChart's logarithmic axis would label every decade. */
  public LinePanel ofExponents() {
    chart.getStyler().setYAxisTickLabelsFormattingFunction(y -> Text.number(Math.pow(10, y), 3));
    spanAtLeast(LEAST_DECADES);
    return this;
  }

  /** Fixes the range of the vertical axis. */
  public LinePanel between(double low, double high) {
    chart.getStyler().setYAxisMin(low).setYAxisMax(high);
    return this;
  }

  @Override
  public int width() {
    return chart.getWidth();
  }

  @Override
  public int height() {
    return HEADING_HEIGHT + chart.getHeight();
  }

  @Override
  public void paint(Graphics2D g) {
    Text.HEADING.centred(g, heading, width() / 2.0 + 24, HEADING_HEIGHT / 2.0 + 4);
    g.translate(0, HEADING_HEIGHT);
    if (chart.getSeriesCollection().isEmpty()) {
      Text.LABEL.centred(g, "no finite values", width() / 2.0, chart.getHeight() / 2.0);
    } else {
      chart.paint(g, chart.getWidth(), chart.getHeight());
    }
  }

  private static void style(XYStyler style) {
    style.setChartBackgroundColor(Color.WHITE);
    style.setChartTitleVisible(false);
    style.setLegendVisible(false);
    style.setMarkerSize(MARKER_SIZE);
    style.setAxisTitleFont(Text.LABEL.font());
    style.setAxisTickLabelsFont(Text.LABEL.font());
    style.setAxisTicksLineVisible(false);
    style.setAxisTicksMarksVisible(false);
    style.setPlotGridLinesColor(new Color(0xe6e6e6));
    style.setPlotGridLinesStroke(new BasicStroke(1));
    style.setXAxisTickLabelsFormattingFunction(x -> Text.number(x, 9));
    style.setYAxisTickLabelsFormattingFunction(y -> Text.number(y, 9));
  }

  /** Keeps a nearly flat line from an axis on which every tick would have the same label. */
  private void spanAtLeast(double span) {
    if (heights.getCount() > 0 && heights.getMax() - heights.getMin() < span) {
      between(heights.getMin() - span / 2, heights.getMax() + span / 2);
    }
  }

  private void addBand(Series series) {
    if (series.points().stream().allMatch(point -> point.low() == point.high())) {
      return;
    }
    List<Point> outline = new ArrayList<>(series.points());
    Collections.reverse(outline);
    outline.replaceAll(p -> new Point(p.x(), p.high(), p.low(), p.high()));
    series.points().forEach(p -> outline.add(new Point(p.x(), p.low(), p.low(), p.high())));
    XYSeries band = add(outline);
    band.setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea);
    band.setMarker(SeriesMarkers.NONE);
    band.setLineStyle(SeriesLines.NONE);
    band.setFillColor(
        new Color((series.colour().getRGB() & 0xffffff) | (BAND_OPACITY << 24), true));
  }

  private void addLine(Series series) {
    XYSeries line = add(series.points());
    line.setLineColor(series.colour());
    line.setLineStyle(series.stroke());
    line.setMarkerColor(series.colour());
    line.setMarker(series.marker());
  }

  /**
   * XChart puts its ticks on the data if that is evenly spaced, so an unseen point makes it not.
   */
  private void forceRoundTicks(Series series) {
    Point first = series.points().get(0);
    Point last = series.points().get(series.points().size() - 1);
    double x = first.x() + (series.points().size() > MOST_TICKS ? 0.3 : 0);
    double y = first.y() + 0.3 * (last.y() - first.y());
    add(List.of(new Point(x, y, y, y))).setMarker(SeriesMarkers.NONE);
  }

  private XYSeries add(List<Point> points) {
    String key = String.valueOf(chart.getSeriesCollection().size());
    return chart.addSeries(key, column(points, Point::x), column(points, Point::y));
  }

  private static double[] column(List<Point> points, ToDoubleFunction<Point> coordinate) {
    return points.stream().mapToDouble(coordinate).toArray();
  }
}
