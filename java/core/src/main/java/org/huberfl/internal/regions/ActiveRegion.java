package org.huberfl.internal.regions;

import org.huberfl.internal.descent.Unknown;

/** Features that share a coefficient: one unknown of a Newton step, unless they are held. */
final class ActiveRegion extends Unknown {
  /** The sign of the value; while that is still 0, the sign that it is about to take. */
  int sign;

  /** Whether it has just left another region upwards (1) or downwards (-1), or neither (0). */
  int heading;

  /** The number of features, and the sum of their l1 weights. */
  int size;

  double l1;

  /** The tightest of the features' limits. */
  double lower;

  double upper;

  /** Its number among the regions, while they are being listed. */
  int label;

  private ActiveRegion successor;

  ActiveRegion(double value) {
    super(value);
    sign = value < 0 ? -1 : 1;
  }

  boolean isHeld() {
    return slot == HELD;
  }

  /** Returns whether the value is at a kink of the features' own terms. */
  boolean isAtKink() {
    return (value == 0 && l1 > 0) || value <= lower || value >= upper;
  }

  @Override
  protected double gradientScale(double dualNorm) {
    return norm * dualNorm + l1 + ridge * Math.abs(value);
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
