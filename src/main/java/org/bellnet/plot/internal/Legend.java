package org.bellnet.plot.internal;

import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.util.List;

/** The names of lines, in columns of {@code rows} names, for the panels above it to share. */
public record Legend(List<Series> lines, int rows) implements Panel {
  private static final int SAMPLE = 36;
  private static final int LINE_HEIGHT = 19;

  @Override
  public int width() {
    return columnWidth() * ((lines.size() + rows - 1) / rows);
  }

  @Override
  public int height() {
    return rows * LINE_HEIGHT + 8;
  }

  @Override
  public void paint(Graphics2D g) {
    for (int i = 0; i < lines.size(); i++) {
      Series line = lines.get(i);
      int column = i / rows;
      double x = column * columnWidth();
      double y = (i % rows + 0.5) * LINE_HEIGHT;
      g.setColor(line.colour());
      g.setStroke(line.stroke());
      g.draw(new Line2D.Double(x, y, x + SAMPLE, y));
      line.marker().paint(g, x + SAMPLE / 2.0, y, LinePanel.MARKER_SIZE);
      Text.LABEL.left(g, line.name(), x + SAMPLE + 6, y);
    }
  }

  private int columnWidth() {
    return SAMPLE + 26 + lines.stream().mapToInt(l -> Text.LABEL.width(l.name())).max().orElse(0);
  }
}
