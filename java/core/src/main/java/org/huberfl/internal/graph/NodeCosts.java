package org.huberfl.internal.graph;

/** A convex function of each node's value. */
interface NodeCosts {
  /**
   * Returns a node's derivative just above (side 1) or below (side -1) a level. May be infinite.
   */
  double slope(int node, double level, int side);

  /** Returns the size of the terms that a node's slope sums, which sets its rounding. */
  double size(int node, double level);

  /**
   * Returns a level in {@code [low, high]} that minimises the costs of {@code nodes[from, to)} plus
   * {@code pull} times the level.
   */
  double level(int[] nodes, int from, int to, double pull, double low, double high);
}
