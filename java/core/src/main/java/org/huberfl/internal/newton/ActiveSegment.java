package org.huberfl.internal.newton;

import org.huberfl.internal.kernel.Vectors;

/** A run of features that share one non-zero coefficient: one unknown of a Newton step. */
final class ActiveSegment {
  final int first;
  final int last;

  /** The sum of the features' columns. Never changed, as it may be the design's own array. */
  final double[] column;

  final double norm;
  double value;

  /** The sum of the features' l1 weights. */
  double l1;

  /** The sign of the value; while that is still 0, the sign that it is about to take. */
  int sign;

  /** The same for the step from this segment's value to that of a segment fused to its right. */
  int rise;

  /** The inner product of the column and the loss's gradient. */
  double correlation;

  /** The segment's share of the linear system's ridge. */
  double ridge;

  /** The position of the column in the linear system. */
  int slot;

  ActiveSegment(int first, int last, double[] column, double value, int sign) {
    this.first = first;
    this.last = last;
    this.column = column;
    this.value = value;
    this.sign = sign;
    norm = Math.sqrt(Vectors.dot(column, column));
  }
}
