package org.huberfl.internal.model;

import org.huberfl.internal.input.Checks;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.kernel.Spread;
import org.huberfl.internal.kernel.Vectors;

/**
 * The map from the user's y to the solver's, {@code (y - centre) / unit}.
 *
 * @param centre the median of y where the model's level is free, and otherwise 0
 * @param unit a power of two near the size of the bulk of {@code y - centre}
 */
public record ResponseScale(double centre, double unit) {
  /** Squares of larger values, in this unit, could overflow in sums. */
  private static final double LARGEST = 1e120;

  /** Returns the map for responses of some spread. */
  public static ResponseScale of(Spread spread, boolean freeLevel) {
    double size = Math.max(spread.scale(), freeLevel ? 0 : Math.abs(spread.centre()));
    return new ResponseScale(freeLevel ? spread.centre() : 0, Vectors.powerOfTwoNear(size));
  }

  /** Maps the value of y in a row. */
  public double toSolver(double y, int row) {
    double value = (y - centre) / unit;
    if (!(Math.abs(value) <= LARGEST)) {
      throw new InputException(
          "{y} has "
              + Checks.show(y)
              + " at row {"
              + row
              + "}, over 1e120 times the spread of the"
              + " other values. If it marks a missing value, drop the row or give it weight 0");
    }
    return value;
  }

  /** Maps tau, keeping it clear of underflow. */
  public double tauToSolver(double tau) {
    Checks.that(tau / unit > 1 / LARGEST, "tau", "at least 1e-120 times the spread of {y}", tau);
    return tau / unit;
  }
}
