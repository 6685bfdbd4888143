package org.bellnet.plot.internal;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** A short table: on each line a name, a bar from zero, its number and a remark. */
public record BarPanel(String heading, List<Bar> bars, int width) implements Panel {
  private static final int TOP = 32;
  private static final int LINE_HEIGHT = 20;
  private static final int GAP = 12;

  /** One line of the table. The name and the remark may be any text. */
  public record Bar(String name, double value, String remark) {}

  @Override
  public int height() {
    return TOP + bars.size() * LINE_HEIGHT + GAP;
  }

  @Override
  public void paint(Graphics2D g) {
    Text.HEADING.centred(g, heading, width / 2.0, 15);
    int left = 2 * GAP + widest(bar -> fit(bar.name()));
    int remarks = width - GAP - widest(bar -> fit(bar.remark()));
    int right = remarks - 2 * GAP - widest(BarPanel::number);
    ColourScale range =
        ColourScale.of(
            DoubleStream.concat(DoubleStream.of(0), bars.stream().mapToDouble(Bar::value)));
    double unit = range.high() > range.low() ? (right - left) / (range.high() - range.low()) : 0;
    double zero = left - range.low() * unit;
    for (int i = 0; i < bars.size(); i++) {
      Bar bar = bars.get(i);
      double y = TOP + (i + 0.5) * LINE_HEIGHT;
      double length = Double.isFinite(bar.value()) ? bar.value() * unit : 0;
      g.setColor(Series.BLUE);
      g.fill(new Rectangle2D.Double(zero + Math.min(0, length), y - 7, Math.abs(length), 14));
      Text.LABEL.right(g, fit(bar.name()), left - GAP, y);
      Text.LABEL.right(g, number(bar), remarks - GAP, y);
      Text.LABEL.left(g, fit(bar.remark()), remarks, y);
    }
    g.setStroke(new BasicStroke(1));
    g.draw(new Line2D.Double(zero, TOP, zero, TOP + bars.size() * LINE_HEIGHT));
  }

  private int widest(Function<Bar, String> text) {
    return bars.stream().map(text).mapToInt(Text.LABEL::width).max().orElse(0);
  }

  private String fit(String text) {
    return Text.LABEL.fit(text, (int) (0.28 * width));
  }

  private static String number(Bar bar) {
    return Text.number(bar.value(), bar.value() == Math.rint(bar.value()) ? 9 : 5);
  }
}
