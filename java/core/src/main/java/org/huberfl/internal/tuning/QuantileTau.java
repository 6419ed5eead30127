package org.huberfl.internal.tuning;

import org.huberfl.internal.kernel.Median;
import org.huberfl.internal.kernel.Spread;

/**
 * The automatic tau of a quantile: small enough for the fit to be nearly the pinball loss's.
 *
 * <p>Only rows in the quadratic part of the loss can move the share of responses below the fit, and
 * by at most half their own share. So tau makes that part hold a fiftieth of the rows, by the
 * residuals' density at the quantile.
 */
public final class QuantileTau {
  private static final double QUADRATIC_SHARE = 0.02;

  /**
   * The least tau, in robust deviations of the residuals. Ties would make their density infinite.
   */
  private static final double LEAST = 1e-4;

  private QuantileTau() {}

  /** Returns the tau for some residuals, or 0 if all are equal. */
  public static double of(double[] residuals, double[] weights, double quantile) {
    double reach = Math.min(quantile, 1 - quantile) / 2;
    double span =
        Median.quantile(residuals, weights, quantile + reach)
            - Median.quantile(residuals, weights, quantile - reach);
    // The quadratic part is 2 tau wide, and the density is 2 reach / span.
    return Math.max(
        QUADRATIC_SHARE * span / (4 * reach), LEAST * Spread.of(residuals, weights, 0).deviation());
  }
}
