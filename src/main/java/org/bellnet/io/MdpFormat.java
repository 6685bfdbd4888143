package org.bellnet.io;

/** The kinds of file that hold an MDP. docs/formats.md describes each. */
public enum MdpFormat {
  /** A dump of a Gymnasium environment's {@code P}. */
  JSON,
  /** A NumPy archive in the layout of pymdptoolbox, QuantEcon or SciPy. */
  NPZ,
  /** A CSV or TSV table with one line for each transition. */
  TABLE,
  /** Cassandra's .mdp or .pomdp. */
  CASSANDRA,
  /** A map in FrozenLake's letters. */
  GRID
}
