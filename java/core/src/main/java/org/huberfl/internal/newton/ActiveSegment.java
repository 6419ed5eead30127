package org.huberfl.internal.newton;

import org.huberfl.internal.descent.Unknown;

/** A run of features that share one non-zero coefficient. */
final class ActiveSegment extends Unknown {
  final int first;
  final int last;

  /** The sum of the features' l1 weights. */
  double l1;

  /** The sign of the value; while that is still 0, the sign that it is about to take. */
  int sign;

  /** The same for the step from this segment's value to that of a segment fused to its right. */
  int rise;

  ActiveSegment(int first, int last, double[] column, double value, int sign) {
    super(value);
    this.first = first;
    this.last = last;
    this.sign = sign;
    setColumn(column);
  }
}
