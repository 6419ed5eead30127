package org.huberfl.internal.graph;

import org.huberfl.internal.kernel.Watch;

/**
 * Minimises {@code sum w_j loss(y_j - x_j) + l1_j |x_j| + sum weight_st |x_s - x_t|} exactly, where
 * the loss's derivative is the residual clipped to {@code [-down, up]}.
 */
public final class GraphSignal {
  private final double[] y;
  private final double[] weights;
  private final double down;
  private final double up;

  /** Keeps a signal of finite values, whose weights may be 0. The thresholds are positive. */
  public GraphSignal(double[] y, double[] weights, double down, double up) {
    this.y = y;
    this.weights = weights;
    this.down = down;
    this.up = up;
  }

  /**
   * Overwrites {@code out} with a minimiser, and returns the flow that proves it. A connected set
   * without data is 0.
   */
  public Flow solve(Graph graph, double[] edgeWeights, double[] l1, double[] out, Watch watch) {
    LevelSets levelSets = new LevelSets(graph, edgeWeights);
    levelSets.solve(new Costs(l1), out, watch);
    return levelSets.flow();
  }

  private double influence(double residual) {
    return residual > up ? up : residual < -down ? -down : residual;
  }

  private final class Costs implements NodeCosts {
    private final double[] l1;

    Costs(double[] l1) {
      this.l1 = l1;
    }

    @Override
    public double slope(int node, double level, int side) {
      double sign = level > 0 ? 1 : level < 0 ? -1 : side;
      return sign * l1[node] - weights[node] * influence(y[node] - level);
    }

    @Override
    public double size(int node, double level) {
      double residual = y[node] - level;
      double influence = influence(residual);
      double rounded = influence == residual ? Math.abs(level) : 0;
      return l1[node] + weights[node] * (Math.abs(influence) + rounded);
    }

    @Override
    public double level(int[] nodes, int from, int to, double pull, double low, double high) {
      double threshold = 0;
      double least = 0;
      double most = 0;
      for (int k = from; k < to; k++) {
        int node = nodes[k];
        threshold += l1[node];
        least = weights[node] > 0 && y[node] < least ? y[node] : least;
        most = weights[node] > 0 && y[node] > most ? y[node] : most;
      }
      // A pull comes from beyond a finite bound. Without one, the data bound the level.
      least = Double.isInfinite(low) ? Math.min(least, high) : low;
      most = Double.isInfinite(high) ? Math.max(most, low) : high;
      double start = Math.max(least, Math.min(most, 0));
      double slope = new Line(nodes, from, to, start).slope + pull;
      if (slope + (start >= 0 ? threshold : -threshold) < 0) {
        return root(nodes, from, to, pull + (start >= 0 ? threshold : -threshold), start, most);
      }
      if (slope + (start > 0 ? threshold : -threshold) > 0) {
        return root(nodes, from, to, pull + (start > 0 ? threshold : -threshold), start, least);
      }
      return start;
    }
  }

  /**
   * Returns where the loss's slope plus a pull, which leads away from {@code start}, vanishes, or
   * {@code end} if it does not before. Newton's method is exact once it is on the right piece.
   */
  private double root(int[] nodes, int from, int to, double pull, double start, double end) {
    double sign = Math.signum(end - start);
    double near = start;
    double far = end;
    boolean bracketed = false;
    for (double level = start; ; ) {
      Line line = new Line(nodes, from, to, level);
      double slope = line.slope + pull;
      if (slope == 0 || (level == end && sign * slope <= 0)) {
        return level;
      }
      if (sign * slope < 0) {
        near = level;
      } else {
        far = level;
        bracketed = true;
      }
      double next = level - slope / line.curvature;
      if (Math.abs(next - level) > line.reach || Double.isNaN(next)) {
        if (!(sign * (next - near) > 0 && sign * (far - next) > 0)) {
          next = bracketed ? halfway(near, far) : end;
        }
        if (next != near && (next != far || !bracketed)) {
          level = next;
          continue;
        }
      }
      return Math.max(Math.min(near, far), Math.min(Math.max(near, far), next));
    }
  }

  /** Halves the count of doubles between two of one sign, so that 64 halvings span any range. */
  private static double halfway(double a, double b) {
    long bits = Double.doubleToLongBits(Math.abs(a)) + Double.doubleToLongBits(Math.abs(b));
    return Math.copySign(Double.longBitsToDouble(bits >>> 1), a + b);
  }

  /** The summed loss of some nodes about a level. */
  private final class Line {
    double slope;
    double curvature;

    /** The distance to the nearest level at which the curvature changes. */
    double reach = Double.POSITIVE_INFINITY;

    Line(int[] nodes, int from, int to, double level) {
      for (int k = from; k < to; k++) {
        double weight = weights[nodes[k]];
        double residual = y[nodes[k]] - level;
        double influence = influence(residual);
        slope -= weight * influence;
        curvature += influence == residual ? weight : 0;
        double distance = Math.min(Math.abs(residual - up), Math.abs(residual + down));
        reach = weight > 0 && distance < reach ? distance : reach;
      }
    }
  }
}
