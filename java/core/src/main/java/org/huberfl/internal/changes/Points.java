package org.huberfl.internal.changes;

/**
 * The observed points of one series, in order.
 *
 * @param values finite values
 * @param weights positive precisions with a median of 1, or null if all are 1
 * @param bounds the start of each chain, and then the number of points; no chain is empty
 */
record Points(double[] values, double[] weights, int[] bounds) {
  /** The distance, in noise scales, beyond which a point is an outlier and costs no more. */
  static final double REACH = 3;

  /** What an outlier costs. */
  static final double CAP = REACH * REACH;

  int size() {
    return values.length;
  }

  int chains() {
    return bounds.length - 1;
  }

  double weight(int i) {
    return weights == null ? 1 : weights[i];
  }

  /** Returns the distance of a point from a level, in units of that point's own noise. */
  double residual(int i, double level, double scale) {
    double distance = (values[i] - level) / scale;
    return weights == null ? distance : distance * Math.sqrt(weights[i]);
  }

  double loss(int i, double level, double scale) {
    double residual = residual(i, level, scale);
    return Math.abs(residual) < REACH ? residual * residual : CAP;
  }
}
