package org.huberfl;

import org.huberfl.internal.inference.Margins;

/** The widths of a cross-validated fit's prediction intervals, at every level. Immutable. */
public final class Intervals {
  private final Margins margins;

  Intervals(Margins margins) {
    this.margins = margins;
  }

  /**
   * Returns how far an interval reaches on each side of its prediction.
   *
   * @throws IllegalArgumentException if too few rows were held out to support the level
   */
  public double halfWidth(double level) {
    return margins.at(level);
  }

  /** Returns the sizes of the out-of-fold residuals, rising. */
  public double[] halfWidths() {
    return margins.halfWidths().clone();
  }

  /** Returns the highest level that each of {@link #halfWidths} reaches. */
  public double[] levels() {
    return margins.levels().clone();
  }
}
