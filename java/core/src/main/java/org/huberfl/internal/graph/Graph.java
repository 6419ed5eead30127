package org.huberfl.internal.graph;

import java.util.Arrays;

/**
 * An undirected graph without weights. Immutable.
 *
 * <p>Each edge is a pair of opposite arcs, and a node's arcs are stored together. Edges may repeat.
 */
public final class Graph {
  /** The arcs that leave node j are {@code firstArc[j]} up to {@code firstArc[j + 1]}. */
  final int[] firstArc;

  final int[] head;
  final int[] opposite;
  final int[] edgeOf;
  private final int[] ends;

  /** Takes over the ends of the edges, in pairs of distinct nodes below {@code nodes}. */
  public Graph(int nodes, int[] ends) {
    this.ends = ends;
    firstArc = new int[nodes + 1];
    for (int node : ends) {
      firstArc[node + 1]++;
    }
    for (int node = 0; node < nodes; node++) {
      firstArc[node + 1] += firstArc[node];
    }
    head = new int[ends.length];
    opposite = new int[ends.length];
    edgeOf = new int[ends.length];
    int[] next = firstArc.clone();
    for (int edge = 0; edge < edges(); edge++) {
      int forward = next[from(edge)]++;
      int backward = next[to(edge)]++;
      head[forward] = to(edge);
      head[backward] = from(edge);
      opposite[forward] = backward;
      opposite[backward] = forward;
      edgeOf[forward] = edge;
      edgeOf[backward] = edge;
    }
  }

  /**
   * Returns the ends of a grid's edges, in pairs: axis by axis, and within an axis in the order of
   * the lower end. Cells are numbered row-major.
   */
  public static int[] gridEnds(int... shape) {
    int cells = Arrays.stream(shape).reduce(1, Math::multiplyExact);
    int edges = Arrays.stream(shape).map(side -> cells - cells / side).reduce(0, Math::addExact);
    int[] ends = new int[Math.multiplyExact(2, edges)];
    for (int axis = 0, before = 1, at = 0; axis < shape.length; before *= shape[axis++]) {
      int stride = cells / before / shape[axis];
      for (int cell = 0; cell < cells; cell++) {
        if (cell / stride % shape[axis] < shape[axis] - 1) {
          ends[at++] = cell;
          ends[at++] = cell + stride;
        }
      }
    }
    return ends;
  }

  /** Returns whether another graph has the same nodes and the same edges in the same order. */
  public boolean sameAs(Graph other) {
    return nodes() == other.nodes() && Arrays.equals(ends, other.ends);
  }

  /** Returns the number of nodes. */
  public int nodes() {
    return firstArc.length - 1;
  }

  /** Returns the number of edges. */
  public int edges() {
    return ends.length / 2;
  }

  /** Returns the sum of the weights of a node's edges. */
  public double strength(int node, double[] weights) {
    double sum = 0;
    for (int arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      sum += weights[edgeOf[arc]];
    }
    return sum;
  }

  /** Returns an edge's first end. */
  public int from(int edge) {
    return ends[2 * edge];
  }

  /** Returns an edge's second end. */
  public int to(int edge) {
    return ends[2 * edge + 1];
  }

  /**
   * Labels the largest sets of equal values that edges of positive weight connect. Labels count
   * from 0 in the order of the sets' lowest nodes. NaN equals NaN.
   *
   * @param values one for each node, or null for the connected components
   */
  public int[] regions(double[] weights, double[] values) {
    int[] labels = new int[nodes()];
    Arrays.fill(labels, -1);
    int[] queue = new int[nodes()];
    for (int seed = 0, label = 0; seed < labels.length; seed++) {
      if (labels[seed] >= 0) {
        continue;
      }
      labels[seed] = label;
      queue[0] = seed;
      for (int read = 0, size = 1; read < size; read++) {
        int node = queue[read];
        for (int arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
          int other = head[arc];
          if (labels[other] < 0
              && (values == null || Double.compare(values[other] + 0.0, values[node] + 0.0) == 0)
              && weights[edgeOf[arc]] > 0) {
            labels[other] = label;
            queue[size++] = other;
          }
        }
      }
      label++;
    }
    return labels;
  }

  /** Takes the summed weight of the edges between two sets. */
  @FunctionalInterface
  public interface Border {
    /** Takes the sets' labels and the weight. */
    void accept(int lower, int higher, double weight);
  }

  /** Reports each pair of sets that edges of positive weight join, given each node's label. */
  public void borders(int[] labels, int count, double[] weights, Border receiver) {
    int[] firstEdge = new int[count];
    int[] nextEdge = new int[edges()];
    Arrays.fill(firstEdge, -1);
    for (int edge = 0; edge < nextEdge.length; edge++) {
      if (labels[from(edge)] != labels[to(edge)] && weights[edge] > 0) {
        int lower = Math.min(labels[from(edge)], labels[to(edge)]);
        nextEdge[edge] = firstEdge[lower];
        firstEdge[lower] = edge;
      }
    }
    double[] sums = new double[count];
    int[] met = new int[count];
    for (int lower = 0; lower < count; lower++) {
      int size = 0;
      for (int edge = firstEdge[lower]; edge >= 0; edge = nextEdge[edge]) {
        int higher = labels[from(edge)] + labels[to(edge)] - lower;
        if (sums[higher] == 0) {
          met[size++] = higher;
        }
        sums[higher] += weights[edge];
      }
      for (int k = 0; k < size; k++) {
        receiver.accept(lower, met[k], sums[met[k]]);
        sums[met[k]] = 0;
      }
    }
  }
}
