package org.huberfl.internal.changes;

import java.util.Arrays;
import java.util.BitSet;

/** The noise as neighbours' differences show it. Few of them span a change. */
final class Differences {
  /** The variance of a standard normal value that lies within 3 of 0. */
  static final double INLIER_VARIANCE = 0.97334;

  private static final double MAD_TO_SD = 1.4826;

  /** So many equal values in a row are a stretch without noise: filled in, saturated or exact. */
  private static final int FLAT_RUN = 8;

  /** The most differences to sort for a starting value. */
  private static final int SORTED = 1 << 13;

  /** The differences on each side of a point that give the noise about it. */
  private static final int NEARBY = 20;

  private Differences() {}

  /** Returns the points in stretches without noise, which say nothing about the noise elsewhere. */
  static BitSet flat(Points points) {
    BitSet flat = new BitSet();
    double[] values = points.values();
    int start = 0;
    for (int i = 1; i <= values.length; i++) {
      if (i == values.length || values[i] != values[start]) {
        if (i - start >= FLAT_RUN) {
          flat.set(start, i);
        }
        start = i;
      }
    }
    return flat;
  }

  /** Returns the standard deviation of independent noise, or 0 if every chain is constant. */
  static double scale(Points points, BitSet flat) {
    double[] sizes = new double[points.size()];
    int unequal = 0;
    int pairs = 0;
    double smallest = Double.POSITIVE_INFINITY;
    for (int chain = 0; chain < points.chains(); chain++) {
      for (int i = points.bounds()[chain] + 1; i < points.bounds()[chain + 1]; i++) {
        double size = size(points, i);
        smallest = size > 0 && size < smallest ? size : smallest;
        if (!flat.get(i - 1) && !flat.get(i)) {
          pairs++;
          sizes[unequal] = size;
          unequal += size > 0 ? 1 : 0;
        }
      }
    }
    if (unequal >= FLAT_RUN || (unequal > pairs / 2 && flat.isEmpty())) {
      return trimmedDeviation(sizes, unequal, pairs);
    }
    // Steps without noise. At this scale a point on the wrong side of any step is an outlier.
    return smallest < Double.POSITIVE_INFINITY ? smallest / Points.REACH : 0;
  }

  /** Returns the standard deviation of the noise about a point. */
  static double near(Points points, int at) {
    int from = Math.max(1, at - NEARBY);
    double[] sizes = new double[Math.min(points.size(), at + NEARBY + 1) - from];
    Arrays.setAll(sizes, k -> size(points, from + k));
    Arrays.sort(sizes);
    return MAD_TO_SD * sizes[(sizes.length - 1) / 2];
  }

  /** Returns the distance from point i to the one before, scaled to the variance of one point. */
  private static double size(Points points, int i) {
    double distance = Math.abs(points.values()[i] - points.values()[i - 1]);
    return points.weights() == null
        ? distance * Math.sqrt(0.5)
        : distance / Math.sqrt(1 / points.weight(i) + 1 / points.weight(i - 1));
  }

  /**
   * Returns the root mean square of the sizes within 3 deviations, starting from their median. That
   * is more precise than the median, and right for rounded values too.
   */
  private static double trimmedDeviation(double[] sizes, int unequal, int pairs) {
    double[] some = new double[Math.min(unequal, SORTED)];
    Arrays.setAll(some, k -> sizes[(int) ((long) k * unequal / some.length)]);
    Arrays.sort(some);
    double median = some[(some.length - 1) / 2];
    double deviation = MAD_TO_SD * median;
    for (int round = 0; round < 3 && Double.isFinite(deviation); round++) {
      double limit = Math.max(Points.REACH * deviation, median);
      double squares = 0;
      int count = pairs - unequal;
      for (int k = 0; k < unequal; k++) {
        if (sizes[k] <= limit) {
          double ratio = sizes[k] / median;
          squares += ratio * ratio;
          count++;
        }
      }
      deviation = median * Math.sqrt(squares / count / INLIER_VARIANCE);
    }
    return deviation;
  }
}
