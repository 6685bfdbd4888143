package org.bellnet.experiments;

/** A line of a table: a method, under the name of its series, on a built-in world. */
record Trial(String world, String series, Method method) {
  static final String CLIFF = "cliff";
  static final String MIRROR = "cliff-mirrored";
}
