package org.huberfl.internal.descent;

/**
 * A place where the penalty's slope jumps: an unknown meets another, or a level.
 *
 * @param moving an unknown that is not held
 * @param side 1 if it is above the kink or about to be, and -1 if below
 * @param other the unknown that it meets, or null
 * @param level the value that it meets, if there is no other
 * @param weight the penalty on their distance, which is infinite at a limit
 */
public record Kink(Unknown moving, int side, Unknown other, double level, double weight) {
  /** Returns the kink where an unknown meets a level. */
  public static Kink atLevel(Unknown moving, int side, double level, double weight) {
    return new Kink(moving, side, null, level, weight);
  }

  /** Returns the kink where two unknowns meet, of which at most one is held. */
  public static Kink between(Unknown high, Unknown low, double weight) {
    if (high.slot == Unknown.HELD) {
      return atLevel(low, -1, high.value, weight);
    }
    return low.slot == Unknown.HELD
        ? atLevel(high, 1, low.value, weight)
        : new Kink(high, 1, low, 0, weight);
  }

  double distance() {
    return Math.abs(moving.value - (other == null ? level : other.value));
  }

  /** Returns how fast a direction, given by slot, nears the kink. */
  double approach(double[] direction) {
    return side * ((other == null ? 0 : direction[other.slot]) - direction[moving.slot]);
  }

  /** Returns whether a whole step, given by slot, would pass the kink. */
  boolean isCrossedBy(double[] step) {
    return approach(step) > distance();
  }

  /** Puts the moving unknown exactly on the kink. */
  public void land() {
    moving.value = other == null ? level : other.value;
  }
}
