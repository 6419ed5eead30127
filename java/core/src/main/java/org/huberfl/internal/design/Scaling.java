package org.huberfl.internal.design;

import org.huberfl.internal.kernel.Vectors;

/**
 * The map between the user's X and the design, and back for coefficients.
 *
 * <p>Design column j is {@code sqrt(w) * (x_j - centre_j) / (scale_j * unit)}, with weights that
 * sum to 1. The centre is the weighted mean if there is an intercept, the scale is the standard
 * deviation if asked for, and the unit is a power of two that brings the columns' typical norm near
 * 1. The intercept's column is {@code sqrt(w)}.
 */
public final class Scaling {
  /** A deviation this small beside the mean is the rounding of a constant. */
  private static final double CONSTANT = 4 * Math.ulp(1.0);

  final double[] weights;
  final double[] rootWeights;
  final boolean intercept;
  private final boolean standardize;
  private final double[] means;
  private final double[] deviations;
  private double unit;

  /** Starts a map for positive weights that sum to 1. {@link Features#toDesign} completes it. */
  public Scaling(int columns, double[] weights, boolean intercept, boolean standardize) {
    this.weights = weights;
    this.intercept = intercept;
    this.standardize = standardize;
    rootWeights = Vectors.roots(weights);
    means = new double[columns];
    deviations = new double[columns];
  }

  void setMoments(int column, double mean, double deviation) {
    means[column] = mean;
    deviations[column] = deviation <= CONSTANT * Math.abs(mean) ? 0 : deviation;
  }

  /** Fixes the unit once every column has its moments, and returns the design's column norms. */
  double[] complete() {
    int p = means.length;
    double[] norms = new double[intercept ? p + 1 : p];
    for (int j = 0; j < p; j++) {
      norms[j] = (intercept ? deviations[j] : Math.hypot(deviations[j], means[j])) / scale(j);
    }
    unit = Vectors.powerOfTwoNear(Math.sqrt(2.0 / p) * Vectors.norm(norms));
    Vectors.scale(1 / unit, norms);
    if (intercept) {
      norms[p] = 1;
    }
    return norms;
  }

  /** Returns each column's centre. The caller must not change the array. */
  double[] centres() {
    return intercept ? means : new double[means.length];
  }

  double[] deviations() {
    return deviations;
  }

  double centre(int column) {
    return intercept ? means[column] : 0;
  }

  /** Returns what a centred column is multiplied by: 0 where the intercept absorbs all of it. */
  double factor(int column) {
    return intercept && deviations[column] == 0 ? 0 : 1 / (scale(column) * unit);
  }

  /** Returns the first column whose moments or factor overflowed, or -1. */
  public int firstOverflow() {
    for (int j = 0; j < means.length; j++) {
      if (!Double.isFinite(means[j])
          || !Double.isFinite(deviations[j])
          || !Double.isFinite(factor(j))) {
        return j;
      }
    }
    return -1;
  }

  /** Returns the number of the user's columns. */
  public int columns() {
    return means.length;
  }

  /** Returns whether the design has a last column for the intercept. */
  public boolean hasIntercept() {
    return intercept;
  }

  /** Returns the square root of each row's weight. The caller must not change the array. */
  public double[] rootWeights() {
    return rootWeights;
  }

  /** Returns the factor by which the penalty sees a coefficient. */
  public double scale(int column) {
    return standardize && deviations[column] > 0 ? deviations[column] : 1;
  }

  /** Returns the unit common to all columns. */
  public double unit() {
    return unit;
  }

  /** Returns the prediction that centring took away, for coefficients on the original scale. */
  public double offset(double[] coefficients) {
    return intercept ? Vectors.dot(means, coefficients) : 0;
  }
}
