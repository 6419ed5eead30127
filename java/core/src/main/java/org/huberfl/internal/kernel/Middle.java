package org.huberfl.internal.kernel;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The values of a long vector that lie about one of its quantiles. As in Floyd and Rivest (1975), a
 * sample gives the bounds, and one pass gathers what is between them. The quantile may lie outside.
 *
 * @param values those between the bounds that have a positive weight
 * @param weights their weights
 * @param below the weight of the values below the bounds
 * @param total the weight of all values
 */
record Middle(double[] values, double[] weights, double below, double total) {
  /** The length from which this is quicker than selecting among all values. */
  static final int LEAST_LENGTH = 1 << 14;

  private static final int SAMPLE = 2048;

  /** The share of the sample on each side of the quantile: 3.6 standard errors of a median. */
  private static final double MARGIN = 0.04;

  /** Gathers the values about the quantile with a share of the weight below it. */
  static Middle of(double[] values, double[] weights, double share) {
    int[] drawn = new int[SAMPLE];
    SplittableRandom random = new SplittableRandom(0);
    Arrays.setAll(drawn, k -> random.nextInt(values.length));
    double[] sample = Vectors.select(values, drawn);
    double[] says = Vectors.select(weights, drawn);
    return between(
        Median.quantile(sample, says, share - MARGIN),
        Median.quantile(sample, says, share + MARGIN),
        values,
        weights);
  }

  private static Middle between(double low, double high, double[] values, double[] weights) {
    int[] kept = new int[values.length / 8];
    int count = 0;
    double below = 0;
    double total = 0;
    for (int i = 0; i < values.length; i++) {
      if (count == kept.length) {
        kept = Arrays.copyOf(kept, values.length);
      }
      // A branch on the side of each value would be mispredicted half of the time.
      int under = values[i] < low ? 1 : 0;
      int notOver = values[i] <= high ? 1 : 0;
      below += under * weights[i];
      total += weights[i];
      kept[count] = i;
      count += weights[i] > 0 ? notOver & ~under : 0;
    }
    kept = Arrays.copyOf(kept, count);
    return new Middle(Vectors.select(values, kept), Vectors.select(weights, kept), below, total);
  }

  /** Returns whether the weight up to a value passes both amounts among those gathered. */
  boolean holds(double least, double most) {
    return below < least && below + Vectors.sum(weights, 0, weights.length) > most;
  }
}
