package org.huberfl.internal.design;

import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;

/**
 * One copy of X that many designs read, each through its own rows and scaling. It must be finite
 * throughout, and is not changed. Safe to share between threads.
 */
public final class SharedFeatures {
  /** Copies for the designs may take this much in all. A small X is quicker to read from one. */
  private static final double COPIES_BYTES = 16e6;

  final Features features;
  private final boolean copies;

  /** The rows in single precision, or null. */
  final RoughRows rough;

  private SharedFeatures(Features features, boolean copies, RoughRows rough) {
    this.features = features;
    this.copies = copies;
    this.rough = rough;
  }

  /** Lets every design read the features where they are. */
  public static SharedFeatures inPlace(Features features) {
    return new SharedFeatures(features, false, null);
  }

  /** Gives each of a number of designs its own copy, if all of them together are small. */
  public static SharedFeatures copiedIfSmall(Features features, int designs) {
    return new SharedFeatures(features, (double) designs * features.bytes() <= COPIES_BYTES, null);
  }

  /**
   * Reads in place, and spends half of a dense X's memory on rough products.
   *
   * @param weights one for each row, not all 0
   */
  public static SharedFeatures withRoughRows(Features features, double[] weights, Workers workers) {
    double[] shares = Vectors.scaled(1 / Vectors.sum(weights, 0, weights.length), weights);
    return features instanceof DenseFeatures dense
        ? new SharedFeatures(features, false, dense.roughRows(shares, workers))
        : inPlace(features);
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
