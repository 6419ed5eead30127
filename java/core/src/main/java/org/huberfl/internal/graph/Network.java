package org.huberfl.internal.graph;

import java.util.Arrays;

/**
 * A flow on a graph whose edges carry up to their weight either way, and what is left over at the
 * nodes. The flow is kept from one problem to the next, which is what makes a similar one cheap.
 *
 * <p>Flows are stored, and not what remains of the capacities, so a huge weight costs no digits.
 */
final class Network {
  final int[] firstArc;
  final int[] head;
  final int[] opposite;

  /** By arc. A closed edge has none. */
  final double[] capacity;

  /** By arc, and minus that of the opposite arc. */
  final double[] flow;

  /** By node: its supply less its outflow. Negative infinity takes whatever comes. */
  final double[] excess;

  Network(Graph graph, double[] weights) {
    firstArc = graph.firstArc;
    head = graph.head;
    opposite = graph.opposite;
    capacity = new double[head.length];
    Arrays.setAll(capacity, arc -> weights[graph.edgeOf[arc]]);
    flow = new double[head.length];
    excess = new double[graph.nodes()];
  }

  /** Sets a node's excess from its supply. */
  void supply(int node, double supply) {
    double outflow = 0;
    for (int arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      outflow += flow[arc];
    }
    excess[node] = supply - outflow;
  }

  /**
   * Sends as much of an amount along an arc as fits, and returns that. A full arc is exactly so.
   */
  double send(int arc, double amount) {
    double room = capacity[arc] - flow[arc];
    double next = amount < room ? Math.min(flow[arc] + amount, capacity[arc]) : capacity[arc];
    flow[arc] = next;
    flow[opposite[arc]] = -next;
    return amount < room ? amount : room;
  }

  /** Reverses the flow among some nodes whose edges to others are closed. */
  void reverse(int[] nodes, int from, int to) {
    for (int k = from; k < to; k++) {
      for (int arc = firstArc[nodes[k]]; arc < firstArc[nodes[k] + 1]; arc++) {
        flow[arc] = -flow[arc];
      }
    }
  }

  /** Sets an edge's capacity, and the flow along one of its arcs. */
  void set(int arc, double edgeCapacity, double arcFlow) {
    capacity[arc] = edgeCapacity;
    capacity[opposite[arc]] = edgeCapacity;
    flow[arc] = arcFlow;
    flow[opposite[arc]] = -arcFlow;
  }

  /**
   * Marks the nodes that the excesses can reach (sign 1), or that can reach the deficits (sign -1).
   * After a maximum flow they are one side of a minimum cut.
   *
   * @param found receives the marked nodes
   * @return their number
   */
  int reach(int[] nodes, int from, int to, int sign, boolean[] marked, int[] found) {
    int size = 0;
    for (int k = from; k < to; k++) {
      int node = nodes[k];
      marked[node] = sign * excess[node] > 0;
      if (marked[node]) {
        found[size++] = node;
      }
    }
    for (int read = 0; read < size && size < to - from; read++) {
      int node = found[read];
      for (int arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        if (!marked[head[arc]] && sign * flow[arc] < capacity[arc]) {
          marked[head[arc]] = true;
          found[size++] = head[arc];
        }
      }
    }
    return size;
  }

  /** Takes a connected set of nodes, {@code nodes[0, size)}, and the capacity that leaves it. */
  @FunctionalInterface
  interface Visitor {
    void visit(int[] nodes, int size, double border);
  }

  /** Visits the connected pieces of the nodes that {@link #reach} found. */
  void pieces(boolean[] marked, int[] found, int count, Visitor visitor) {
    boolean[] seen = new boolean[count == 0 ? 0 : excess.length];
    int[] queue = new int[count];
    for (int k = 0; k < count; k++) {
      if (seen[found[k]]) {
        continue;
      }
      seen[found[k]] = true;
      queue[0] = found[k];
      double border = 0;
      int size = 1;
      for (int read = 0; read < size; read++) {
        for (int arc = firstArc[queue[read]]; arc < firstArc[queue[read] + 1]; arc++) {
          if (!marked[head[arc]]) {
            border += capacity[arc];
          } else if (!seen[head[arc]] && capacity[arc] > 0) {
            seen[head[arc]] = true;
            queue[size++] = head[arc];
          }
        }
      }
      visitor.visit(queue, size, border);
    }
  }
}
