package org.huberfl.internal.inference;

import java.util.Arrays;
import java.util.Comparator;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.kernel.Vectors;

/**
 * The half-widths of prediction intervals: the sizes of the out-of-fold residuals, rising, each
 * with the level that it reaches.
 *
 * <p>The k-th of n equally weighted residuals reaches k / (n + 1), the conformal rank. Under
 * weights, the row to be predicted counts as one of the mean weight.
 */
public record Margins(double[] levels, double[] halfWidths) {
  /** A level that is reached but for the rounding of the weights' sums is reached. */
  private static final double ROUNDING = 1e-10;

  /** Ranks the residuals of {@code rows} different rows. */
  static Margins of(double[] residuals, double[] weights, int rows) {
    Integer[] order = new Integer[residuals.length];
    Arrays.setAll(order, k -> k);
    Arrays.sort(order, Comparator.comparingDouble(k -> Math.abs(residuals[k])));
    double total = Vectors.sum(weights, 0, weights.length) * (rows + 1) / rows;
    double[] levels = new double[order.length];
    double[] halfWidths = new double[order.length];
    double below = 0;
    for (int k = 0; k < order.length; k++) {
      below += weights[order[k]];
      levels[k] = below / total + ROUNDING;
      halfWidths[k] = Math.abs(residuals[order[k]]);
    }
    return new Margins(levels, halfWidths);
  }

  /** Returns the least half-width that reaches a level. */
  public double at(double level) {
    Checks.that(level > 0 && level < 1, "level", "above 0 and below 1", level);
    for (int k = 0; k < levels.length; k++) {
      if (levels[k] >= level) {
        return halfWidths[k];
      }
    }
    throw new InputException(
        "{level} "
            + Checks.show(level)
            + " needs at least "
            + (long) Math.ceil(level / (1 - level) - 1e-6)
            + " held-out rows. This model's rows support levels up to "
            + Checks.show(Math.floor(1000 * levels[levels.length - 1]) / 1000));
  }
}
