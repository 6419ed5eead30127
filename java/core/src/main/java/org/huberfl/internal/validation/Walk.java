package org.huberfl.internal.validation;

import java.util.List;
import org.huberfl.internal.kernel.Watch;

/** A way down the lambdas of some curves: which to score, and where to stop. */
interface Walk {
  /**
   * Scores new curves.
   *
   * @param rivals the curves that are scored already, which may be none
   */
  void score(List<Curve> curves, List<Curve> rivals, Watch watch);

  /** Scores whatever else the rules need, once a curve has won. */
  default void refine(Curve winner) {}

  /** Returns whether a curve is worth trying only if one like it has just won. */
  default boolean isThrifty() {
    return false;
  }
}
