package org.huberfl.internal.penalty;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.huberfl.internal.graph.Graph;
import org.huberfl.internal.kernel.FeatureSets;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Watch;

/**
 * {@code sum l1[j] |beta[j]| + sum fusion[j] |beta[j + 1] - beta[j]|}.
 *
 * <p>A chain is a longest run of features joined by positive fusion weights. A chain with no l1
 * weight is free: its common level costs nothing.
 */
public final class ChainPenalty implements Penalty {
  private final double[] l1;
  private final double[] fusion;
  private final int[] chainStarts;
  private final int[] freeChains;

  /** Takes over two arrays of equal length. The last fusion weight is 0. */
  public ChainPenalty(double[] l1, double[] fusion) {
    this.l1 = l1;
    this.fusion = fusion;
    int chains = 0;
    for (double weight : fusion) {
      chains += weight == 0 ? 1 : 0;
    }
    chainStarts = new int[chains + 1];
    int[] free = new int[chains];
    int freeCount = 0;
    boolean penalised = false;
    for (int j = 0, chain = 0; j < l1.length; j++) {
      penalised |= l1[j] > 0;
      if (fusion[j] == 0) {
        if (!penalised) {
          free[freeCount++] = chain;
        }
        penalised = false;
        chainStarts[++chain] = j + 1;
      }
    }
    freeChains = Arrays.copyOf(free, freeCount);
  }

  @Override
  public ChainPenalty times(double lambda1, double lambda2) {
    return new ChainPenalty(times(lambda1, l1), times(lambda2, fusion));
  }

  /** A weight beyond 1e200 acts as an infinite one, and capping it keeps every sum finite. */
  static double[] times(double lambda, double[] weights) {
    double[] product = Vectors.scaled(Math.min(lambda, Double.MAX_VALUE), weights);
    for (int j = 0; j < product.length; j++) {
      product[j] = Math.min(product[j], 1e200);
    }
    return product;
  }

  /** Returns the number of features. */
  public int size() {
    return l1.length;
  }

  @Override
  public double l1(int feature) {
    return l1[feature];
  }

  /** Returns the sum of the l1 weights of features {@code first} to {@code last}. */
  public double l1(int first, int last) {
    return Vectors.sum(l1, first, last + 1);
  }

  /** Returns the fusion weight between a feature and the next one: 0 past either end. */
  public double fusion(int feature) {
    return feature < 0 ? 0 : fusion[feature];
  }

  /** Returns whether any two features are joined. */
  public boolean fuses() {
    return chains() < size();
  }

  int chains() {
    return chainStarts.length - 1;
  }

  int chainStart(int chain) {
    return chainStarts[chain];
  }

  @Override
  public GraphPenalty general() {
    int[] ends = Graph.gridEnds(size());
    return new GraphPenalty(new Graph(size(), ends), Arrays.copyOf(fusion, size() - 1), l1, this);
  }

  @Override
  public FeatureSets components() {
    return new FeatureSets(chainStarts, IntStream.range(0, size()).toArray());
  }

  @Override
  public FeatureSets freeSets() {
    int[] ranges = new int[2 * freeChains.length];
    for (int k = 0; k < freeChains.length; k++) {
      ranges[2 * k] = chainStarts[freeChains[k]];
      ranges[2 * k + 1] = chainStarts[freeChains[k] + 1] - 1;
    }
    return FeatureSets.ofRanges(ranges);
  }

  @Override
  public FeatureSets activeSets(double[] beta) {
    IntStream.Builder ranges = IntStream.builder();
    for (int first = 0, last; first < beta.length; first = last + 1) {
      last = segmentEnd(beta, first);
      if (isActive(beta, first, last)) {
        ranges.add(first).add(last);
      }
    }
    return FeatureSets.ofRanges(ranges.build().toArray());
  }

  @Override
  public int unknowns(double[] beta) {
    int count = 0;
    for (int first = 0, last; first < beta.length; first = last + 1) {
      last = segmentEnd(beta, first);
      count += isActive(beta, first, last) ? 1 : 0;
    }
    return count;
  }

  private boolean isActive(double[] beta, int first, int last) {
    return beta[first] != 0 || (l1[first] == 0 && l1(first, last) == 0);
  }

  @Override
  public Prox prox(Watch watch) {
    return new ChainProx(this);
  }

  @Override
  public double pull(int feature) {
    return l1[feature] + fusion[feature];
  }

  @Override
  public Layout layout(double[] beta, int p) {
    IntStream.Builder ends = IntStream.builder();
    for (int first = 0, last; first < p; first = last + 1) {
      last = segmentEnd(beta, first);
      ends.add(last);
    }
    return new Layout(ends.build().toArray(), null);
  }

  /** Returns the last feature of the run of fused, equal coefficients that starts at a feature. */
  public int segmentEnd(double[] beta, int first) {
    int last = first;
    while (fusion[last] > 0 && same(beta[last + 1], beta[first])) {
      last++;
    }
    return last;
  }

  /** Levels that no data determine are NaN, and count as equal. */
  private static boolean same(double a, double b) {
    return a == b || (Double.isNaN(a) && Double.isNaN(b));
  }

  @Override
  public double value(double[] beta) {
    double sum = l1[0] * Math.abs(beta[0]);
    for (int j = 1; j < l1.length; j++) {
      sum += l1[j] * Math.abs(beta[j]) + fusion[j - 1] * Math.abs(beta[j] - beta[j - 1]);
    }
    return sum;
  }

  /**
   * Every beta is a stack of indicators of intervals whose penalties add up, so the dual norm is
   * the largest ratio of an interval's sum of v to its penalty.
   */
  @Override
  public double dualNorm(double[] v, double floor, Watch watch) {
    double norm = floor;
    for (int chain = 0, free = 0; chain < chains(); chain++) {
      int first = chainStarts[chain];
      int last = chainStarts[chain + 1] - 1;
      if (free < freeChains.length && freeChains[free] == chain) {
        free++;
        double prefix = 0;
        for (int j = first; j < last; j++) {
          prefix += v[j];
          norm = Math.max(norm, Math.abs(prefix) / fusion[j]);
        }
      } else if (first == last) {
        norm = Math.max(norm, Math.abs(v[first]) / l1[first]);
      } else {
        norm = largestRatio(v, 1, first, last, norm);
        norm = largestRatio(v, -1, first, last, norm);
      }
    }
    return norm;
  }

  /** Dinkelbach's iteration: each pass finds the interval that most exceeds the current ratio. */
  private double largestRatio(double[] v, int sign, int first, int last, double floor) {
    double ratio = floor;
    while (true) {
      double best = 0;
      int bestFirst = -1;
      int bestLast = -1;
      double open = 0;
      int start = first;
      for (int j = first; j <= last; j++) {
        open += sign * v[j] - ratio * l1[j];
        double edge = ratio * fusion[j];
        if (open - edge > best) {
          best = open - edge;
          bestFirst = start;
          bestLast = j;
        }
        if (open < -edge) {
          open = -edge;
          start = j + 1;
        }
      }
      if (bestFirst < 0) {
        return ratio;
      }
      double cost = l1(bestFirst, bestLast) + fusion(bestFirst - 1) + fusion[bestLast];
      double next = sign * Vectors.sum(v, bestFirst, bestLast + 1) / cost;
      if (!(next > ratio)) {
        return ratio;
      }
      ratio = next;
    }
  }
}
