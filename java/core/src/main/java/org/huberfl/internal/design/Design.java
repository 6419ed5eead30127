package org.huberfl.internal.design;

import org.huberfl.internal.kernel.FeatureSets;

/**
 * All that a solver knows of X. Weights, centring and scaling are already applied, and the
 * intercept, if any, is the last column. Safe to share between threads.
 */
public interface Design {
  /** The relative error of a rough product. */
  double ROUGHNESS = 1e-7;

  /** Returns the number of rows. */
  int rows();

  /** Returns the number of columns. */
  int columns();

  /** Returns the operations that one product costs. */
  long productCost();

  /** Returns the Euclidean norm of each column. The caller must not change the array. */
  double[] norms();

  /** Overwrites {@code out} with X beta. */
  void multiply(double[] beta, double[] out);

  /** Overwrites {@code out} with X'u. */
  void multiplyTransposed(double[] u, double[] out);

  /**
   * Returns the products after which rough ones repay what they need: the largest int if they never
   * do.
   */
  default int productsBeforeRough() {
    return Integer.MAX_VALUE;
  }

  /**
   * Overwrites {@code out} with X'u, to about {@link #ROUGHNESS} of the norms of u and each column.
   */
  default void multiplyTransposedRoughly(double[] u, double[] out) {
    multiplyTransposed(u, out);
  }

  /**
   * Returns the sum of one or more columns, given in rising order. The caller must not change it.
   */
  double[] sumColumns(int... columns);

  /** Returns the sum of columns {@code first} to {@code last}. The caller must not change it. */
  default double[] sumRange(int first, int last) {
    return sumColumns(FeatureSets.ofRanges(first, last).members());
  }

  /**
   * Returns a design with the column sum of each of one or more sets. Its norms may be estimates.
   */
  Design sumSets(FeatureSets sets);
}
