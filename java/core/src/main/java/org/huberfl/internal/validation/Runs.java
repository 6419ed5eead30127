package org.huberfl.internal.validation;

import java.util.Arrays;

/** Coefficients held as runs of equal values, so that a search can keep those of every fit. */
final class Runs {
  private final int[] ends;
  private final double[] values;

  Runs(double[] beta) {
    int count = 0;
    for (int j = 1; j <= beta.length; j++) {
      count += j == beta.length || beta[j] != beta[j - 1] ? 1 : 0;
    }
    ends = new int[count];
    values = new double[count];
    for (int j = 1, k = 0; j <= beta.length; j++) {
      if (j == beta.length || beta[j] != beta[j - 1]) {
        ends[k] = j;
        values[k++] = beta[j - 1];
      }
    }
  }

  /** Returns a new vector of the coefficients. */
  double[] expand() {
    double[] beta = new double[ends[ends.length - 1]];
    for (int k = 0; k < ends.length; k++) {
      Arrays.fill(beta, k == 0 ? 0 : ends[k - 1], ends[k], values[k]);
    }
    return beta;
  }
}
