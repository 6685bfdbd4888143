package org.bellnet.solve;

/** How the layers of one solve went. */
final class LayerCounts {
  long learned;
  long classical;
  long rolledBack;
}
