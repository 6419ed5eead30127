package org.huberfl.internal.regions;

import org.huberfl.internal.kernel.Vectors;

/** Features that share a coefficient: one unknown of a Newton step, unless they are held. */
final class ActiveRegion {
  /** The slot of a region that is held at 0 or at a limit. */
  static final int HELD = -1;

  double value;

  /** The sign of the value; while that is still 0, the sign that it is about to take. */
  int sign;

  /** Whether it has just left another region upwards (1) or downwards (-1), or neither (0). */
  int heading;

  /** The position of its column in the linear system. */
  int slot = HELD;

  /** The sum of the features' columns, which may be the design's own array; null if held. */
  double[] column;

  double norm;

  /** The inner product of the column and the loss's gradient. */
  double correlation;

  /** Sums over the features. The diagonal is what the linear system adds, the ridge included. */
  int size;

  double l1;
  double ridge;
  double diagonal;

  /** The tightest of the features' limits. */
  double lower;

  double upper;

  /** Its number among the regions, while they are being listed. */
  int label;

  private ActiveRegion successor;

  ActiveRegion(double value) {
    this.value = value;
    sign = value < 0 ? -1 : 1;
  }

  boolean isHeld() {
    return slot == HELD;
  }

  /** Returns whether the value is at a kink of the features' own terms. */
  boolean isAtKink() {
    return (value == 0 && l1 > 0) || value <= lower || value >= upper;
  }

  /** Returns its entry in a direction that is given by slot. */
  double speed(double[] direction) {
    return slot == HELD ? 0 : direction[slot];
  }

  void setColumn(double[] sum) {
    column = sum;
    norm = Math.sqrt(Vectors.dot(sum, sum));
  }

  /** Returns the region that this one has become part of, or itself. */
  ActiveRegion current() {
    ActiveRegion region = this;
    while (region.successor != null) {
      region = region.successor;
    }
    return region;
  }

  /** Takes in another region's features. */
  void absorb(ActiveRegion other) {
    other.successor = this;
    other.column = null;
    correlation += other.correlation;
    size += other.size;
    l1 += other.l1;
    ridge += other.ridge;
    diagonal += other.diagonal;
    lower = Math.max(lower, other.lower);
    upper = Math.min(upper, other.upper);
    if (other.heading == 0) {
      heading = 0;
      sign = other.sign;
    }
  }
}
