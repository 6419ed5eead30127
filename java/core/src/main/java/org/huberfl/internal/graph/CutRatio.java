package org.huberfl.internal.graph;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.huberfl.internal.kernel.Watch;

/**
 * Finds the set of nodes with the largest ratio of its sum of v to its cost, which is its l1
 * weights plus the weights of the edges that leave it. Every vector is a stack of such sets whose
 * costs add up, so this is the dual norm. One thread at a time.
 */
public final class CutRatio {
  /** After the ratio has grown this much, the old flow would swamp the digits of the supplies. */
  private static final double FAR = 100;

  private final Network network;
  private final MaxFlow maxFlow;
  private final double[] l1;
  private final int[] nodes;
  private final int[] found;
  private final boolean[] marked;
  private int lastSign = 1;

  /** Keeps the l1 weights. */
  public CutRatio(Graph graph, double[] weights, double[] l1, Flow start) {
    network = new Network(graph, weights);
    start.copyTo(network);
    maxFlow = new MaxFlow(network);
    this.l1 = l1;
    nodes = new int[graph.nodes()];
    Arrays.setAll(nodes, node -> node);
    found = new int[nodes.length];
    marked = new boolean[nodes.length];
  }

  /**
   * Returns the largest ratio for {@code sign * v} among sets of allowed nodes, or {@code floor} if
   * that is larger. Sets that cost nothing are the caller's concern.
   *
   * <p>This is Dinkelbach's iteration: each cut finds the set that most exceeds the current ratio.
   */
  public double largest(double[] v, int sign, IntPredicate allowed, double floor, Watch watch) {
    if (sign != lastSign) {
      network.reverse(nodes, 0, nodes.length);
      lastSign = sign;
    }
    double ratio = floor;
    for (int node : nodes) {
      double cost = l1[node];
      for (int arc = network.firstArc[node]; arc < network.firstArc[node + 1]; arc++) {
        cost += network.capacity[arc];
      }
      if (cost > 0 && sign * v[node] > ratio * cost && allowed.test(node)) {
        ratio = sign * v[node] / cost;
      }
    }
    while (ratio > 0 && ratio < Double.POSITIVE_INFINITY) {
      watch.check();
      for (int node : nodes) {
        double supply = sign * v[node] / ratio - l1[node];
        network.supply(node, allowed.test(node) ? supply : Double.NEGATIVE_INFINITY);
      }
      maxFlow.run(nodes, 0, nodes.length, watch);
      double next = bestPiece(v, sign, network.reach(nodes, 0, nodes.length, 1, marked, found));
      if (!(next > ratio)) {
        break;
      }
      if (next > FAR * ratio) {
        Arrays.fill(network.flow, 0);
      }
      ratio = next;
    }
    return ratio;
  }

  /** Returns the largest ratio among the connected pieces of the marked nodes. */
  private double bestPiece(double[] v, int sign, int count) {
    double[] best = {0};
    network.pieces(
        marked,
        found,
        count,
        (piece, size, border) -> {
          double sum = 0;
          double cost = border;
          for (int k = 0; k < size; k++) {
            sum += sign * v[piece[k]];
            cost += l1[piece[k]];
          }
          best[0] = cost > 0 ? Math.max(best[0], sum / cost) : best[0];
        });
    return best[0];
  }
}
