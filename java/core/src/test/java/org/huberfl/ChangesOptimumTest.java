package org.huberfl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Recorder;
import org.huberfl.testing.Samples;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The search against brute force, which shares no code with it. The noise scale is 1. */
class ChangesOptimumTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private static ChangeFinder.Builder finder() {
    return ChangeFinder.builder().noiseScale(1).monitor(new Recorder());
  }

  private static double loss(double[] y, double[] w, int from, int to, double level) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += Math.min(w[i] * (y[i] - level) * (y[i] - level), 9);
    }
    return sum;
  }

  /** Tries the mean of every set of inliers that some level has. */
  private static double segmentCost(double[] y, double[] w, int from, int to) {
    double[] ends =
        IntStream.range(2 * from, 2 * to)
            .mapToDouble(k -> y[k / 2] + (k % 2 == 0 ? -3 : 3) / Math.sqrt(w[k / 2]))
            .sorted()
            .toArray();
    double best = NONE;
    for (int k = 1; k < ends.length; k++) {
      double level = (ends[k - 1] + ends[k]) / 2;
      double total = 0;
      double sum = 0;
      for (int i = from; i < to; i++) {
        double weight = w[i] * (y[i] - level) * (y[i] - level) < 9 ? w[i] : 0;
        total += weight;
        sum += weight * y[i];
      }
      best = total > 0 ? Math.min(best, loss(y, w, from, to, sum / total)) : best;
    }
    return best;
  }

  /** Returns the least loss for each number of changes, over every set of changes. */
  private static double[] enumerate(double[] y, double[] w, int split, int minLength) {
    int n = y.length;
    double[][] cost = Samples.matrix(n, n + 1, (i, j) -> i < j ? segmentCost(y, w, i, j) : NONE);
    double[] best = Samples.vector(n, k -> NONE);
    for (int set = 0; set < 1 << n; set += 2) {
      double sum = (set >> split & 1) == 1 ? NONE : 0;
      for (int from = 0, to = 1; to <= n; to++) {
        if (to == n || to == split || (set >> to & 1) == 1) {
          boolean wholeChain = (from == 0 || from == split) && (to == n || to == split);
          sum += wholeChain || to - from >= minLength ? cost[from][to] : NONE;
          from = to;
        }
      }
      best[Integer.bitCount(set)] = Math.min(best[Integer.bitCount(set)], sum);
    }
    return best;
  }

  private static double[] series(Random random, int n, double changeRate) {
    double[] y = new double[n];
    double level = 0;
    for (int i = 0; i < n; i++) {
      level = random.nextDouble() < changeRate ? 4 * random.nextGaussian() : level;
      y[i] = level + random.nextGaussian() * (random.nextInt(6) == 0 ? 6 : 1);
    }
    return y;
  }

  private static double lossOf(Changes found, double[] y, double[] w) {
    return found.segments().stream()
        .mapToDouble(it -> loss(y, w, it.first(), it.last() + 1, it.level()))
        .sum();
  }

  @Test
  void noSetOfChangesIsBetter() {
    Random random = new Random(1);
    for (int trial = 0; trial < 400; trial++) {
      int n = 1 + 2 * random.nextInt(7);
      double[] drawn = series(random, n, 0.3);
      double[] y = trial % 5 == 0 ? Arrays.stream(drawn).map(Math::rint).toArray() : drawn;
      boolean weighted = random.nextBoolean();
      double[] raw = Samples.vector(n, i -> weighted ? Math.exp(random.nextGaussian()) : 1);
      double median = Arrays.stream(raw).sorted().toArray()[n / 2];
      double[] w = Samples.vector(n, i -> raw[i] / median);
      int split = 1 + random.nextInt(n);
      int[] chains = IntStream.range(0, n).map(i -> i < split ? 7 : 3).toArray();
      int minLength = 1 + random.nextInt(4);
      double penalty = trial % 7 == 0 ? 0 : 12 * random.nextDouble();
      double[] best = enumerate(y, w, split, minLength);

      double least = NONE;
      for (int k = 0; k < n; k++) {
        ChangeFinder counted = finder().chains(chains).minLength(minLength).nChanges(k).build();
        if (best[k] == NONE) {
          Expect.refused(() -> counted.find(y, raw), "nChanges must be at most");
        } else {
          Changes found = counted.find(y, raw);
          assertEquals(k, found.changes().length);
          assertEquals(best[k], lossOf(found, y, w), 1e-9, "trial " + trial);
        }
        least = Math.min(least, best[k] + penalty * k);
      }
      Changes found =
          finder().chains(chains).minLength(minLength).penalty(penalty).build().find(y, raw);
      assertEquals(least, lossOf(found, y, w) + penalty * found.changes().length, 1e-9);
      assertEquals(least, found.objective(), 1e-9);
      assertTrue(
          found.segments().stream()
              .allMatch(it -> it.points() >= minLength || it.first() == 0 || it.first() == split));
    }
  }

  /** Dynamic programming over a grid of levels, whose cost is at least the optimum. */
  private static double onGrid(double[] y, double penalty, double spacing) {
    double[] costs = new double[(int) (24 / spacing)];
    double best = -penalty;
    for (double value : y) {
      double entry = best + penalty;
      best = NONE;
      for (int g = 0; g < costs.length; g++) {
        double residual = value - (g * spacing - 12);
        costs[g] = Math.min(costs[g], entry) + Math.min(residual * residual, 9);
        best = Math.min(best, costs[g]);
      }
    }
    return best;
  }

  /** Long segments of wide noise have hundreds of pieces, most of them updated lazily. */
  @Test
  @Tag("slow")
  void longSeriesAreAtLeastAsGoodAsOnAFineGrid() {
    Random random = new Random(2);
    int n = 3000;
    double[] ones = Samples.vector(n, i -> 1);
    for (double penalty : new double[] {10, 16, 25, 60, 400, 1e9}) {
      double[] y = Samples.vector(n, i -> (i / 700 % 3) * 0.7 + 2.5 * random.nextGaussian());
      Changes found = finder().penalty(penalty).build().find(y);
      double reached = lossOf(found, y, ones) + penalty * found.changes().length;
      double grid = onGrid(y, penalty, 0.004);
      Expect.atMost(reached, grid + 1e-6, "the objective");
      Expect.atMost(grid, reached + n * 0.002 * 0.002, "the grid's objective");
      if (found.changes().length < 20) {
        Changes counted = finder().nChanges(found.changes().length).build().find(y);
        assertEquals(lossOf(found, y, ones), counted.objective(), 1e-6);
      }
    }
  }

  /** The same over a grid of levels, with a layer for each number of changes. */
  @Test
  @Tag("slow")
  void longSeriesWithAGivenNumberAreAsGoodAsOnAFineGrid() {
    Random random = new Random(4);
    double[] y = Samples.vector(1500, i -> (i / 300 % 2) * 3 + 2 * random.nextGaussian());
    double[][] costs = Samples.matrix(7, 3000, (k, g) -> k == 0 ? 0 : NONE);
    double[] best = Samples.vector(7, k -> NONE);
    for (double value : y) {
      for (int k = best.length - 1; k >= 0; k--) {
        best[k] = NONE;
        for (int g = 0; g < costs[k].length; g++) {
          double residual = value - (g * 0.008 - 12);
          costs[k][g] = Math.min(costs[k][g], k > 0 ? best[k - 1] : NONE);
          costs[k][g] += Math.min(residual * residual, 9);
          best[k] = Math.min(best[k], costs[k][g]);
        }
      }
    }
    for (int k = 0; k < best.length; k++) {
      double reached = finder().nChanges(k).build().find(y).objective();
      Expect.atMost(reached, best[k] + 1e-6, "the loss");
      Expect.atMost(best[k], reached + y.length * 0.004 * 0.004, "the grid's loss");
    }
  }

  @Test
  void aMinimumLengthThatTheOptimumMeetsChangesNothing() {
    Random random = new Random(3);
    double[] y = Samples.vector(2000, i -> (i / 500 % 2) * 2 + 2 * random.nextGaussian());
    Changes free = finder().nChanges(3).build().find(y);
    Changes held = finder().nChanges(3).minLength(60).build().find(y);
    assertArrayEquals(free.changes(), held.changes());
    assertEquals(free.objective(), held.objective(), 1e-6);
  }
}
