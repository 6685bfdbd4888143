package org.bellnet.plot.internal;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;

/**
 * The type styles. Each places a line by its vertical middle. Users' words go through here and
 * never through XChart, which turns text into outlines and reads dollar signs as TeX.
 */
enum Text {
  TITLE(Font.BOLD, 16),
  HEADING(Font.BOLD, 13),
  LABEL(Font.PLAIN, 12);

  private static final FontRenderContext METRICS = new FontRenderContext(null, true, false);
  private static final Pattern NOT_IN_XML = Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]");
  private static final int MOST_CHARACTERS = 200;

  private final int weight;
  private final int size;

  Text(int weight, int size) {
    this.weight = weight;
    this.size = size;
  }

  /** Writes a number with at most so many significant digits and no trailing zeros. */
  static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -3 && exponent < 7
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  Font font() {
    return new Font(Font.SANS_SERIF, weight, size);
  }

  int width(String text) {
    return (int) Math.ceil(font().getStringBounds(text, METRICS).getWidth());
  }

  /** Makes any string one printable line, cut in the middle if it is wider than {@code room}. */
  String fit(String text, int room) {
    int[] all = NOT_IN_XML.matcher(text).replaceAll(" ").codePoints().toArray();
    String line = new String(all, 0, all.length);
    for (int half = Math.min(all.length, MOST_CHARACTERS) / 2; half > 0; half--) {
      if (width(line) <= room) {
        break;
      }
      line = new String(all, 0, half) + "…" + new String(all, all.length - half, half);
    }
    return line;
  }

  void left(Graphics2D g, String text, double x, double y) {
    g.setFont(font());
    g.setColor(Color.BLACK);
    g.drawString(text, (float) x, (float) (y + 0.36 * size));
  }

  void centred(Graphics2D g, String text, double x, double y) {
    left(g, text, x - width(text) / 2.0, y);
  }

  void right(Graphics2D g, String text, double x, double y) {
    left(g, text, x - width(text), y);
  }
}
