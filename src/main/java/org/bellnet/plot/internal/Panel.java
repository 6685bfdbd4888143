package org.bellnet.plot.internal;

import java.awt.Graphics2D;

/** One part of a {@link Figure}, which paints itself with its top left corner at the origin. */
public interface Panel {
  int width();

  int height();

  void paint(Graphics2D g);
}
