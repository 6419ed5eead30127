package org.huberfl.internal.signal;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.huberfl.internal.graph.Graph;
import org.huberfl.internal.kernel.FeatureSets;
import org.huberfl.internal.kernel.Median;
import org.huberfl.internal.kernel.Spread;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.penalty.ChainPenalty;
import org.huberfl.internal.penalty.Penalty;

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
  static double of(double[] y, double[] weights, Penalty penalty, Spread spread) {
    int[] pairs;
    boolean[] flat;
    if (penalty instanceof ChainPenalty chains) {
      int[] previous = previousPoints(weights, chains);
      pairs = pairs(y.length, i -> previous[i], i -> i, weights);
      flat = flatStretches(y, previous);
    } else {
      Graph graph = penalty.general().graph();
      pairs = pairs(graph.edges(), graph::from, graph::to, weights);
      flat = flatPatches(y, new Graph(y.length, pairs));
    }
    double[] differences = new double[pairs.length / 2];
    double[] all = new double[differences.length];
    double[] lively = new double[differences.length];
    double[] livelyPoints = new double[y.length];
    int count = 0;
    for (int k = 0; k < differences.length; k++) {
      int first = pairs[2 * k];
      int second = pairs[2 * k + 1];
      differences[k] = (y[second] - y[first]) / Math.sqrt(2);
      all[k] = Math.min(weights[first], weights[second]);
      if (!flat[first] && !flat[second]) {
        lively[k] = all[k];
        livelyPoints[second] = all[k];
        count++;
      }
    }
    if (differences.length == 0) {
      return spread.scale();
    }
    double resolution =
        4 * Math.ulp(Median.of(y, count < LEAST_DIFFERENCES ? weights : livelyPoints));
    double deviation =
        Spread.of(differences, count < LEAST_DIFFERENCES ? all : lively, resolution).deviation();
    return deviation > 0 ? deviation : spread.scale();
  }

  /** Returns the ends of those candidate pairs that have two observed points. */
  private static int[] pairs(
      int candidates, IntUnaryOperator first, IntUnaryOperator second, double[] weights) {
    int[] ends = new int[2 * candidates];
    int size = 0;
    for (int k = 0; k < candidates; k++) {
      ends[size] = first.applyAsInt(k);
      ends[size + 1] = second.applyAsInt(k);
      size += ends[size] >= 0 && weights[ends[size]] > 0 && weights[ends[size + 1]] > 0 ? 2 : 0;
    }
    return Arrays.copyOf(ends, size);
  }

  /** Marks the connected sets of equal values that are too large for chance, as on a chain. */
  private static boolean[] flatPatches(double[] y, Graph observed) {
    double[] ones = Vectors.filled(observed.edges(), 1);
    FeatureSets all = FeatureSets.ofLabels(observed.regions(ones, y));
    FeatureSets patches = all.select(k -> all.all(k, i -> observed.strength(i, ones) > 0));
    int large = patches.select(k -> patches.size(k) > 1).count();
    double largest = longestByChance(patches.count(), large);
    boolean[] flat = new boolean[y.length];
    for (int i : patches.select(k -> patches.size(k) > largest).members()) {
      flat[i] = true;
    }
    return flat;
  }

  private static double longestByChance(int runs, int longRuns) {
    return longRuns > 0 && longRuns < runs
        ? 1 + Math.log(CHANCE / runs) / Math.log((double) longRuns / runs)
        : Double.POSITIVE_INFINITY;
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
    double longest = longestByChance(pairs - repeats + 1, longRuns);
    boolean[] flat = new boolean[y.length];
    for (int i = y.length - 1; i >= 0; i--) {
      flat[i] |= lengths[i] > longest;
      if (lengths[i] > 1) {
        flat[previous[i]] = flat[i];
      }
    }
    return flat;
  }
}
