package org.huberfl.internal.kernel;

/** The weighted median and other quantiles, in expected linear time. */
public final class Median {
  private Median() {}

  /**
   * Returns the median that repeating each value by its weight would give, or 0 if no weight is
   * positive. Where exactly half the weight lies on each side, it is the mean of two values.
   */
  public static double of(double[] values, double[] weights) {
    return withLargestRepeated(values, weights, 0);
  }

  /**
   * Returns the median with the largest value added {@code extra} more times, at the mean weight.
   * Unless that is 0 times, all weights must be positive.
   */
  public static double withLargestRepeated(double[] values, double[] weights, int extra) {
    double share = (1 + (double) extra / Math.max(1, values.length)) / 2;
    // A share within the rounding of the sums counts as exactly half.
    double tie = Math.ulp(1.0) * (values.length + 64);
    if (values.length >= Middle.LEAST_LENGTH) {
      Middle middle = Middle.of(values, weights, share);
      double least = middle.total() * (share - tie);
      double most = middle.total() * (share + tie);
      if (middle.holds(least, most)) {
        return weighted(
            middle.values(), middle.weights(), least - middle.below(), most - middle.below());
      }
    }
    double[] counted = new double[values.length];
    int count = 0;
    double common = 0;
    for (int i = 0; i < values.length; i++) {
      if (weights[i] > 0) {
        if (count > 0 && weights[i] != common) {
          double total = Vectors.sum(weights, 0, weights.length);
          return weighted(values, weights, total * (share - tie), total * (share + tie));
        }
        common = weights[i];
        counted[count++] = values[i];
      }
    }
    return count == 0 ? 0 : plain(counted, count, Math.min(extra, count - 1));
  }

  /**
   * Returns the median of the first values, which it reorders, and of fewer larger ones. With no
   * weights to carry, it is several times quicker.
   */
  private static double plain(double[] values, int count, int larger) {
    int rank = (count + larger - 1) / 2;
    boolean odd = (count + larger) % 2 == 1;
    int from = 0;
    int to = count;
    double above = Double.POSITIVE_INFINITY;
    for (long state = 1; ; ) {
      state = next(state);
      double pivot = values[draw(state, from, to)];
      int less = gatherBelow(values, from, to, pivot);
      if (rank < less) {
        to = less;
        above = pivot;
        continue;
      }
      from = gatherBelow(values, less, to, Math.nextUp(pivot));
      if (rank + 1 < from || from == less || (rank < from && odd)) {
        return pivot;
      }
      if (rank < from) {
        for (int i = from; i < to; i++) {
          above = Math.min(above, values[i]);
        }
        return pivot / 2 + above / 2;
      }
    }
  }

  /**
   * Moves the values below a bound to the front of a range, without a branch, and returns where
   * they end.
   */
  private static int gatherBelow(double[] values, int from, int to, double bound) {
    int end = from;
    for (int i = from; i < to; i++) {
      double value = values[i];
      values[i] = values[end];
      values[end] = value;
      end += value < bound ? 1 : 0;
    }
    return end;
  }

  private static long next(long state) {
    return state * 6364136223846793005L + 1442695040888963407L;
  }

  private static int draw(long state, int from, int to) {
    return from + (int) (((state >>> 32) * (to - from)) >>> 32);
  }

  /**
   * Returns the least value with the {@code least} weight at or below it, or the point halfway to
   * the next if that weight is at most {@code most}.
   */
  private static double weighted(double[] values, double[] weights, double least, double most) {
    double lower = select(values, weights, least);
    double upTo = 0;
    double upper = Double.NaN;
    for (int i = 0; i < values.length; i++) {
      if (values[i] <= lower) {
        upTo += weights[i];
      } else if (weights[i] > 0 && !(values[i] >= upper)) {
        upper = values[i];
      }
    }
    return upTo > most || Double.isNaN(upper) ? lower : lower / 2 + upper / 2;
  }

  /** Returns the least value with a share of the weight, which is positive, at or below it. */
  public static double quantile(double[] values, double[] weights, double share) {
    return select(
        values,
        weights,
        Vectors.sum(weights, 0, weights.length) * (share - Math.ulp(1.0) * (values.length + 64)));
  }

  /**
   * Returns the least value with at least {@code target} weight at or below it, or 0 if no weight
   * is positive. A value of weight 0 may be anything.
   */
  private static double select(double[] values, double[] weights, double target) {
    double[] counted = new double[values.length];
    double[] says = new double[values.length];
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      counted[count] = values[i];
      says[count] = weights[i];
      count += weights[i] > 0 ? 1 : 0;
    }
    return count == 0 ? 0 : selectInPlace(counted, says, count, target);
  }

  private static double selectInPlace(double[] values, double[] weights, int count, double target) {
    int from = 0;
    int to = count;
    double below = 0;
    long state = 1;
    while (true) {
      state = next(state);
      double pivot = values[draw(state, from, to)];
      int less = from;
      int greater = to;
      for (int i = from; i < greater; ) {
        if (values[i] < pivot) {
          swap(values, weights, i++, less++);
        } else if (values[i] > pivot) {
          swap(values, weights, i, --greater);
        } else {
          i++;
        }
      }
      double beforePivot = below + Vectors.sum(weights, from, less);
      double withPivot = beforePivot + Vectors.sum(weights, less, greater);
      if (beforePivot >= target && less > from) {
        to = less;
      } else if (withPivot >= target || greater == to) {
        return pivot;
      } else {
        below = withPivot;
        from = greater;
      }
    }
  }

  private static void swap(double[] values, double[] weights, int i, int j) {
    double value = values[i];
    values[i] = values[j];
    values[j] = value;
    double weight = weights[i];
    weights[i] = weights[j];
    weights[j] = weight;
  }
}
