package org.huberfl.internal.graph;

/**
 * What each node's value x costs by itself: {@code l1 |x| + ridge x^2 / 2}, within limits that
 * include 0 and may be infinite. Nobody changes the arrays.
 */
public record NodeTerms(double[] l1, double[] ridge, double[] lower, double[] upper) {
  /** Returns a node's derivative just above (side 1) or below (side -1) a level. */
  double slope(int node, double level, int side) {
    if (side > 0 ? level >= upper[node] : level <= lower[node]) {
      return side * Double.POSITIVE_INFINITY;
    }
    return ridge[node] * level + (level > 0 ? 1 : level < 0 ? -1 : side) * l1[node];
  }
}
