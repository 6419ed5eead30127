package org.huberfl.internal.loss;

import org.huberfl.internal.kernel.Vectors;

/**
 * A sum over rows of functions that are 0 at 0, and whose derivative is the residual clipped to
 * {@code [-down, up]}. Equal thresholds give the Huber loss, and one of 0 a smoothed hinge.
 *
 * <p>Rows are scaled by the roots of their weights. Since {@code w h_tau(r) = h_{tau
 * sqrt(w)}(sqrt(w) r)}, a weight then shows only in the row's own thresholds.
 */
public final class Loss {
  private final double[] down;
  private final double[] up;

  /** Takes over each row's two thresholds, which are at least 0 and may be infinite. */
  public Loss(double[] down, double[] up) {
    this.down = down;
    this.up = up;
  }

  /** Returns the Huber loss for a positive, possibly infinite, tau. */
  public static Loss huber(double tau, double[] rootWeights) {
    double[] thresholds = new double[rootWeights.length];
    for (int i = 0; i < thresholds.length; i++) {
      thresholds[i] = rootWeights[i] > 0 ? tau * rootWeights[i] : Double.POSITIVE_INFINITY;
    }
    return new Loss(thresholds, thresholds);
  }

  /**
   * Returns the size at which a row's loss turns linear, for residuals of the sign of {@code side}.
   */
  public double threshold(int row, double side) {
    return side > 0 ? up[row] : down[row];
  }

  /** Returns whether some row has a threshold of 0, so that its derivative has only one sign. */
  public boolean isOneSided() {
    for (int i = 0; i < up.length; i++) {
      if (down[i] == 0 || up[i] == 0) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a residual lies where the row's loss is linear. */
  public boolean isOutlier(int row, double residual) {
    return residual > up[row] || residual < -down[row];
  }

  /** Returns the derivative of a row's loss. */
  public double influence(int row, double residual) {
    return residual > up[row] ? up[row] : residual < -down[row] ? -down[row] : residual;
  }

  /** Overwrites {@code out} with the gradient of the loss. */
  public void influence(double[] residuals, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = influence(i, residuals[i]);
    }
  }

  /** Returns one row's loss. */
  public double value(int row, double residual) {
    double slope = influence(row, residual);
    return slope * (residual - slope / 2);
  }

  /**
   * Returns one row's share of the duality gap, {@code h(r) + u^2 / 2 - u r}, for u within the
   * thresholds. It is written as two terms that are never negative, so nothing cancels.
   */
  public double gap(int row, double residual, double u) {
    double slope = influence(row, residual);
    return (slope - u) * (slope - u) / 2 + Math.abs((slope - u) * (residual - slope));
  }

  /** Returns this loss with its thresholds multiplied by a positive, finite factor. */
  public Loss widened(double factor) {
    return new Loss(Vectors.scaled(factor, down), Vectors.scaled(factor, up));
  }
}
