package org.huberfl.internal.admm;

import org.huberfl.internal.kernel.Vectors;

/**
 * When an ADMM reviews its sigma, and how far it moves it. Reviews grow rarer, so sigma settles.
 */
final class Reviews {
  private static final int FIRST_PERIOD = 10;

  private int steps;
  private int next = FIRST_PERIOD;

  /** Counts a step, and returns whether a review is due. */
  boolean isDue() {
    if (++steps < next) {
      return false;
    }
    next += Math.max(FIRST_PERIOD, steps / 4);
    return true;
  }

  /** Returns sigma moved halfway to a balanced value, on a log scale, and by at most a factor e. */
  static double toward(double balanced, double sigma) {
    return sigma * Math.exp(Vectors.clip(Math.log(balanced / sigma) / 2, 1));
  }
}
