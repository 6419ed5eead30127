package org.huberfl.internal.changes;

import java.util.stream.DoubleStream;
import org.huberfl.internal.kernel.Vectors;

/**
 * An interval for where a change lies, as the first point of its new segment, both ends included.
 *
 * <p>With the two levels and the neighbouring changes held, each place has a likelihood of {@code
 * exp(-loss / 2)}. The interval runs between the quantiles of that distribution, and is widened to
 * the estimate if need be.
 */
record Location(int lower, int upper) {
  /** Places whose loss is this far above the optimum's have no likelihood to speak of. */
  private static final double NEGLIGIBLE = 60;

  static Location of(Points points, Partition fit, int k, double scale, double level) {
    int at = fit.start(k);
    double[] before = likelihoods(points, fit, k, scale, -1);
    double[] after = likelihoods(points, fit, k, scale, 1);
    double tail = (1 - level) / 2 * (1 + sum(before) + sum(after));
    int back = kept(before, tail);
    int on = kept(after, tail);
    // Places are whole, so one tail may leave some of its share to the other.
    int fewerBack = kept(before, 2 * tail - Vectors.sum(after, on, after.length));
    int fewerOn = kept(after, 2 * tail - Vectors.sum(before, back, before.length));
    return back - fewerBack > on - fewerOn
        ? new Location(at - fewerBack, at + on)
        : new Location(at - back, at + fewerOn);
  }

  /** Returns the likelihood, over the estimate's, of each move of the change in a direction. */
  private static double[] likelihoods(
      Points points, Partition fit, int k, double scale, int direction) {
    int shrinking = direction < 0 ? k - 1 : k;
    double own = fit.levels()[shrinking];
    double other = fit.levels()[direction < 0 ? k : k - 1];
    int i = direction < 0 ? fit.start(k) - 1 : fit.start(k);
    DoubleStream.Builder found = DoubleStream.builder();
    double excess = 0;
    for (int moved = 1; moved < fit.length(shrinking) && excess < NEGLIGIBLE; moved++) {
      excess += points.loss(i, other, scale) - points.loss(i, own, scale);
      // Under a minimum length, a forbidden place may be better than the optimum.
      found.add(Math.exp(-Math.max(excess, 0) / 2));
      i += direction;
    }
    return found.build().toArray();
  }

  /** Returns how many places remain once the farthest, of at most this mass, are dropped. */
  private static int kept(double[] likelihoods, double tail) {
    int count = likelihoods.length;
    double dropped = 0;
    while (count > 0 && dropped + likelihoods[count - 1] <= tail) {
      dropped += likelihoods[--count];
    }
    return count;
  }

  private static double sum(double[] values) {
    return Vectors.sum(values, 0, values.length);
  }
}
