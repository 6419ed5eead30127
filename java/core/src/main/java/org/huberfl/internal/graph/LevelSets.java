package org.huberfl.internal.graph;

import java.util.ArrayDeque;
import java.util.Arrays;
import org.huberfl.internal.kernel.Watch;

/**
 * Minimises {@code sum cost_j(x_j) + sum weight_st |x_s - x_t|} exactly, by parametric minimum cuts
 * (Hochbaum 2001; Chambolle and Darbon 2009). One thread at a time.
 *
 * <p>The nodes whose values exceed a level are one side of a minimum cut, in which each node
 * supplies minus its slope at that level. So a connected set is tried at its best common level.
 * Either no cut gains anything, and that is its value, or it falls into sets above and below, whose
 * edges to each other stay full and only pull. Each flow starts from the one before.
 */
final class LevelSets {
  /** A gain this small beside the terms that it sums is rounding. */
  private static final double ROUNDING = 2 * Math.ulp(1.0);

  /** The connected nodes {@code order[from, to)}, whose values lie in {@code [low, high]}. */
  private record Part(int from, int to, double low, double high) {}

  private final Network network;
  private final MaxFlow maxFlow;
  private final int[] order;
  private final int[] found;
  private final boolean[] marked;
  private final boolean[] seen;
  private final ArrayDeque<Part> parts = new ArrayDeque<>();

  /** By node, the slope that its closed edges add. */
  private final double[] pull;

  /** The arcs that lead down from one part to another, and their capacities. */
  private final int[] closedArcs;

  private final double[] closedCapacities;
  private int closed;

  LevelSets(Graph graph, double[] weights) {
    network = new Network(graph, weights);
    maxFlow = new MaxFlow(network);
    order = new int[graph.nodes()];
    found = new int[order.length];
    marked = new boolean[order.length];
    seen = new boolean[order.length];
    pull = new double[order.length];
    closedArcs = new int[graph.edges()];
    closedCapacities = new double[graph.edges()];
  }

  /** Overwrites {@code out} with a minimiser. */
  void solve(NodeCosts costs, double[] out, Watch watch) {
    reopen();
    Arrays.fill(pull, 0);
    Arrays.setAll(order, node -> node);
    parts.clear();
    divide(0, order.length, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    for (int settled = 0; !parts.isEmpty(); ) {
      Part part = parts.pop();
      double level = level(costs, part);
      if (part.to - part.from == 1 || !splits(costs, part, level, watch)) {
        for (int k = part.from; k < part.to; k++) {
          out[order[k]] = level + 0.0; // turns -0 into 0
        }
        settled += part.to - part.from;
        watch.report((double) settled / order.length);
      }
    }
  }

  /** Returns the flow that proves the last minimiser. */
  Flow flow() {
    reopen();
    return new Flow(network.flow.clone());
  }

  private void reopen() {
    while (closed > 0) {
      closed--;
      network.set(closedArcs[closed], closedCapacities[closed], closedCapacities[closed]);
    }
  }

  /** Returns a part's best common level. One within rounding of a bound is that bound: a tie. */
  private double level(NodeCosts costs, Part part) {
    if (part.low == part.high) {
      return part.low;
    }
    double total = 0;
    double size = 0;
    for (int k = part.from; k < part.to; k++) {
      total += pull[order[k]];
      size += Math.abs(pull[order[k]]);
    }
    double level = costs.level(order, part.from, part.to, total, part.low, part.high);
    int side = level - part.low < part.high - level ? 1 : -1;
    double bound = side > 0 ? part.low : part.high;
    if (level == bound || Double.isInfinite(bound)) {
      return level;
    }
    for (int k = part.from; k < part.to; k++) {
      total += costs.slope(order[k], bound, side);
      size += costs.size(order[k], bound);
    }
    return Math.abs(total) <= ROUNDING * size ? bound : level;
  }

  /** Replaces a part by smaller ones if some of it lies above or below a level. */
  private boolean splits(NodeCosts costs, Part part, double level, Watch watch) {
    if (level < part.high) {
      int middle = cut(costs, part, level, 1, watch);
      if (middle > part.from) {
        divide(part.from, middle, level, part.high);
        divide(middle, part.to, part.low, level);
        return true;
      }
    }
    // Where the slopes sum to 0, a set that gained by falling would leave one that gains by rising.
    if (level > part.low && (level == part.high || hasKink(costs, part, level))) {
      int middle = cut(costs, part, level, -1, watch);
      if (middle > part.from) {
        divide(part.from, middle, part.low, level);
        parts.push(new Part(middle, part.to, level, level));
        return true;
      }
    }
    return false;
  }

  private boolean hasKink(NodeCosts costs, Part part, double level) {
    for (int k = part.from; k < part.to; k++) {
      if (costs.slope(order[k], level, 1) != costs.slope(order[k], level, -1)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Moves the nodes that gain by leaving a level to one side to the front of their part, and closes
   * their edges to the rest. Returns where the rest begins.
   */
  private int cut(NodeCosts costs, Part part, double level, int side, Watch watch) {
    watch.check();
    // The flow is mirrored for a fall, as it is quickest with few excesses and many deficits.
    if (side < 0) {
      network.reverse(order, part.from, part.to);
    }
    for (int k = part.from; k < part.to; k++) {
      int node = order[k];
      network.supply(node, -side * (costs.slope(node, level, side) + pull[node]));
    }
    maxFlow.run(order, part.from, part.to, watch);
    int count = network.reach(order, part.from, part.to, 1, marked, found);
    if (side < 0) {
      network.reverse(order, part.from, part.to);
    }
    if (count == part.to - part.from || !gains(costs, count, level, side)) {
      return part.from;
    }
    for (int k = 0; k < count; k++) {
      closeEdges(found[k], side);
    }
    for (int k = part.from, rest = count; k < part.to; k++) {
      if (!marked[order[k]]) {
        found[rest++] = order[k];
      }
    }
    System.arraycopy(found, 0, order, part.from, part.to - part.from);
    return part.from + count;
  }

  /** Judges a cut from the data, free of the rounding that the flow has gathered. */
  private boolean gains(NodeCosts costs, int count, double level, int side) {
    double slope = 0;
    double size = 0;
    for (int k = 0; k < count; k++) {
      int node = found[k];
      double own = side * (costs.slope(node, level, side) + pull[node]);
      for (int arc = network.firstArc[node]; arc < network.firstArc[node + 1]; arc++) {
        own += marked[network.head[arc]] ? 0 : network.capacity[arc];
      }
      slope += own;
      size += costs.size(node, level) + Math.abs(pull[node]);
    }
    return slope < -ROUNDING * size;
  }

  private void closeEdges(int node, int side) {
    for (int arc = network.firstArc[node]; arc < network.firstArc[node + 1]; arc++) {
      double capacity = network.capacity[arc];
      if (capacity > 0 && !marked[network.head[arc]]) {
        pull[node] += side * capacity;
        pull[network.head[arc]] -= side * capacity;
        closedArcs[closed] = side > 0 ? arc : network.opposite[arc];
        closedCapacities[closed++] = capacity;
        network.set(arc, 0, 0);
      }
    }
  }

  /** Makes a part of each connected set in {@code order[from, to)}. */
  private void divide(int from, int to, double low, double high) {
    for (int k = from; k < to; k++) {
      seen[order[k]] = false;
    }
    int size = from;
    for (int k = from; k < to; k++) {
      if (seen[order[k]]) {
        continue;
      }
      int start = size;
      seen[order[k]] = true;
      found[size++] = order[k];
      for (int read = start; read < size; read++) {
        int node = found[read];
        for (int arc = network.firstArc[node]; arc < network.firstArc[node + 1]; arc++) {
          if (!seen[network.head[arc]] && network.capacity[arc] > 0) {
            seen[network.head[arc]] = true;
            found[size++] = network.head[arc];
          }
        }
      }
      parts.push(new Part(start, size, low, high));
    }
    System.arraycopy(found, from, order, from, to - from);
  }
}
