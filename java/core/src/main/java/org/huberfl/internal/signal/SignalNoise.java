package org.huberfl.internal.signal;

import org.huberfl.internal.kernel.Median;
import org.huberfl.internal.kernel.Spread;
import org.huberfl.internal.penalty.ChainPenalty;

/**
 * Estimates a signal's noise from the differences of neighbours, which few changes of level
 * disturb.
 */
final class SignalNoise {
  /**
   * A run of equal values is a flat stretch if chance would give one as long in this share of
   * signals.
   */
  private static final double CHANCE = 0.01;

  /** Fewer differences outside the flat stretches are the changes of a signal that has no noise. */
  private static final int LEAST_DIFFERENCES = 10;

  private SignalNoise() {}

  /**
   * Returns the noise's standard deviation. Flat stretches, as at a detector's floor, say nothing
   * of the noise elsewhere, and are left out.
   *
   * @param spread that of y, which serves where no two neighbours differ
   */
  static double of(double[] y, double[] weights, ChainPenalty penalty, Spread spread) {
    int[] previous = previousPoints(weights, penalty);
    boolean[] flat = flatStretches(y, previous);
    double[] differences = new double[y.length];
    double[] all = new double[y.length];
    double[] lively = new double[y.length];
    int count = 0;
    for (int i = 0; i < y.length; i++) {
      if (previous[i] >= 0) {
        differences[i] = (y[i] - y[previous[i]]) / Math.sqrt(2);
        all[i] = Math.min(weights[i], weights[previous[i]]);
        if (!flat[i] && !flat[previous[i]]) {
          lively[i] = all[i];
          count++;
        }
      }
    }
    double resolution = 4 * Math.ulp(Median.of(y, count < LEAST_DIFFERENCES ? weights : lively));
    double deviation =
        Spread.of(differences, count < LEAST_DIFFERENCES ? all : lively, resolution).deviation();
    return deviation > 0 ? deviation : spread.scale();
  }

  /** Returns the observed point before each observed point in its chain, or -1. */
  private static int[] previousPoints(double[] weights, ChainPenalty penalty) {
    int[] previous = new int[weights.length];
    for (int i = 0, last = -1; i < weights.length; i++) {
      previous[i] = weights[i] > 0 ? last : -1;
      last = penalty.fusion(i) == 0 ? -1 : weights[i] > 0 ? i : last;
    }
    return previous;
  }

  /**
   * Marks the runs of equal values that are too long for chance. Counts and rounded values repeat
   * by chance, at a rate that the share of runs with a second point measures.
   */
  private static boolean[] flatStretches(double[] y, int[] previous) {
    int[] lengths = new int[y.length];
    int pairs = 0;
    int repeats = 0;
    int longRuns = 0;
    for (int i = 0; i < y.length; i++) {
      boolean repeat = previous[i] >= 0 && y[i] == y[previous[i]];
      lengths[i] = repeat ? lengths[previous[i]] + 1 : 1;
      pairs += previous[i] >= 0 ? 1 : 0;
      repeats += repeat ? 1 : 0;
      longRuns += lengths[i] == 2 ? 1 : 0;
    }
    int runs = pairs - repeats + 1;
    boolean[] flat = new boolean[y.length];
    if (longRuns > 0 && longRuns < runs) {
      double longest = 1 + Math.log(CHANCE / runs) / Math.log((double) longRuns / runs);
      for (int i = y.length - 1; i >= 0; i--) {
        flat[i] |= lengths[i] > longest;
        if (lengths[i] > 1) {
          flat[previous[i]] = flat[i];
        }
      }
    }
    return flat;
  }
}
