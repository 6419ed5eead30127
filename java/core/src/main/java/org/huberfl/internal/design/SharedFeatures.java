package org.huberfl.internal.design;

import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;

/**
 * One copy of X that many designs read, each through its own rows and scaling. Safe to share
 * between threads.
 */
public final class SharedFeatures {
  /** Copies for the designs may take this much in all. A small X is quicker to read from one. */
  private static final double COPIES_BYTES = 16e6;

  final Features features;
  private final boolean copies;

  /** The rows in single precision, or null. */
  final RoughRows rough;

  /**
   * Keeps features that are finite throughout, and does not change them.
   *
   * @param weights one for each row, not all 0
   * @param withRoughRows whether to spend half of a dense X's memory on rough products
   * @param designs how many will be made
   */
  public SharedFeatures(
      Features features, double[] weights, boolean withRoughRows, int designs, Workers workers) {
    copies = !withRoughRows && (double) designs * features.bytes() <= COPIES_BYTES;
    this.features = features;
    rough =
        withRoughRows && features instanceof DenseFeatures dense
            ? dense.roughRows(
                Vectors.scaled(1 / Vectors.sum(weights, 0, weights.length), weights), workers)
            : null;
  }

  /**
   * Returns the design of some rows, which may repeat.
   *
   * @param scaling has those rows' weights, and receives each column's moments over them
   */
  public Design design(int[] rows, Scaling scaling, Workers workers) {
    if (copies) {
      return features.copyRows(rows).toDesign(scaling, workers);
    }
    double[] weights = new double[features.rows()];
    for (int i = 0; i < rows.length; i++) {
      weights[rows[i]] += scaling.weights[i];
    }
    features.measure(weights, scaling, workers);
    return new ViewDesign(this, rows, scaling, workers);
  }

  /** Returns X beta for some rows. */
  public double[] multiply(double[] beta, int[] rows) {
    return Vectors.select(features.multiply(beta), rows);
  }
}
