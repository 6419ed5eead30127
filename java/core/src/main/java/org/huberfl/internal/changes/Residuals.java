package org.huberfl.internal.changes;

import java.util.BitSet;

/**
 * The noise as the inliers of a fit show it, in units of the fit's scale.
 *
 * @param longRun the deviation that independent noise would need for its means to vary as much
 * @param longerRun the same over a wider window, which changes too small to call inflate as well
 * @param correlation that of neighbours
 * @param spread the standard deviation of the series itself, changes included
 */
record Residuals(double longRun, double longerRun, double correlation, double spread) {
  /**
   * The width of the Bartlett window, which sees the waves that a short memory does not explain.
   */
  private static final int WINDOW = 8;

  private static final int WIDER_WINDOW = 32;

  /** Keeps the autoregression stationary. */
  private static final double LARGEST_CORRELATION = 0.99;

  static Residuals of(Points points, Partition fit, double scale, BitSet flat) {
    double[] residuals = new double[points.size()];
    int inliers = 0;
    double mean = 0;
    double between = 0;
    for (int k = 0; k < fit.size(); k++) {
      for (int i = fit.start(k); i < fit.end(k); i++) {
        double residual = points.residual(i, fit.levels()[k], scale);
        if (Math.abs(residual) < Points.REACH && !flat.get(i)) {
          residuals[i] = residual;
          inliers++;
        }
      }
      double gap = (fit.levels()[k] - fit.levels()[0]) / scale - mean;
      mean += gap * fit.length(k) / fit.end(k);
      between += gap * gap * fit.length(k) * fit.start(k) / fit.end(k);
    }
    double squares = lagged(residuals, 0);
    int free = inliers - fit.size() - fit.changes().length;
    double spread =
        Double.isNaN(between)
            ? Double.POSITIVE_INFINITY
            : Math.sqrt((between + squares) / points.size());
    if (squares == 0 || free < WINDOW) {
      return new Residuals(0, 0, 0, spread);
    }
    // Each fitted level takes about 1 + 3 rho from the sum of neighbours' products (Kendall 1954).
    double raw = lagged(residuals, 1) / squares;
    double rho = Math.min(raw + (1 + 3 * raw) * fit.size() / inliers, LARGEST_CORRELATION);
    double bartlett = windowed(residuals, Math.min(WINDOW, inliers / 10 + 1)) / squares;
    double wider = windowed(residuals, WIDER_WINDOW) / squares;
    double inflation = Math.max(1, Math.max((1 + rho) / (1 - rho), bartlett));
    double variance = squares / free / Differences.INLIER_VARIANCE;
    return new Residuals(Math.sqrt(variance * inflation), Math.sqrt(variance * wider), rho, spread);
  }

  /** Returns the squares of all sums of so many neighbours, over that number: Bartlett's sum. */
  private static double windowed(double[] values, int width) {
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < values.length + width; i++) {
      sum += (i < values.length ? values[i] : 0) - (i >= width ? values[i - width] : 0);
      squares += sum * sum;
    }
    return squares / width;
  }

  private static double lagged(double[] values, int lag) {
    double sum = 0;
    for (int i = lag; i < values.length; i++) {
      sum += values[i] * values[i - lag];
    }
    return sum;
  }
}
