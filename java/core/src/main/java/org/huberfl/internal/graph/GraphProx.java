package org.huberfl.internal.graph;

import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Watch;

/**
 * The proximal map of {@code sum l1_j |x_j| + ridge_j x_j^2 / 2 + sum weight_st |x_s - x_t|} within
 * limits that include 0. Zeros, ties and limits are exact. One thread at a time.
 */
public final class GraphProx {
  private final LevelSets levelSets;
  private final NodeTerms terms;

  /** Prepares the map for a weight per edge. */
  public GraphProx(Graph graph, double[] weights, NodeTerms terms) {
    levelSets = new LevelSets(graph, weights);
    this.terms = terms;
  }

  /** Overwrites {@code out} with the minimiser of {@code |x - z|^2 / 2 + step * penalty(x)}. */
  public void apply(double[] z, double step, double[] out, Watch watch) {
    levelSets.solve(new Costs(z, 1 / step), out, watch);
  }

  /** The costs over the step, so that the flow keeps its unit when the step changes. */
  private final class Costs implements NodeCosts {
    private final double[] z;
    private final double curvature;

    Costs(double[] z, double curvature) {
      this.z = z;
      this.curvature = curvature;
    }

    @Override
    public double slope(int node, double level, int side) {
      return curvature * (level - z[node]) + terms.slope(node, level, side);
    }

    @Override
    public double size(int node, double level) {
      return curvature * Math.abs(z[node])
          + (curvature + terms.ridge()[node]) * Math.abs(level)
          + terms.l1()[node];
    }

    @Override
    public double level(int[] nodes, int from, int to, double pull, double low, double high) {
      double sum = 0;
      double threshold = 0;
      double stiffness = curvature * (to - from);
      double least = low;
      double most = high;
      for (int k = from; k < to; k++) {
        int node = nodes[k];
        sum += z[node];
        threshold += terms.l1()[node];
        stiffness += terms.ridge()[node];
        least = terms.lower()[node] > least ? terms.lower()[node] : least;
        most = terms.upper()[node] < most ? terms.upper()[node] : most;
      }
      double force = curvature * sum - pull;
      return Math.max(least, Math.min(most, (force - Vectors.clip(force, threshold)) / stiffness));
    }
  }
}
