package org.huberfl.internal.changes;

/**
 * Segments of {@link Points}.
 *
 * @param bounds the start of each segment, and then the number of points
 * @param levels each segment's level
 * @param changes the segments that start at a change, and not at the start of a chain
 */
record Partition(int[] bounds, double[] levels, int[] changes) {
  int size() {
    return levels.length;
  }

  int start(int segment) {
    return bounds[segment];
  }

  /** Returns the point after a segment's last. */
  int end(int segment) {
    return bounds[segment + 1];
  }

  int length(int segment) {
    return end(segment) - start(segment);
  }

  /** Returns whether the segments on both sides of every change have at least so many points. */
  boolean respects(int minLength) {
    for (int k : changes) {
      if (length(k - 1) < minLength || length(k) < minLength) {
        return false;
      }
    }
    return true;
  }
}
