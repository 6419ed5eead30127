package org.huberfl.internal.graph;

import java.util.Arrays;
import org.huberfl.internal.kernel.Watch;

/**
 * Moves excesses to deficits until none can reach one, by Hochbaum's pseudoflow algorithm
 * (Operations Research, 2008) with the highest label first. It starts from the flow that is there,
 * which JGraphT's algorithms cannot.
 *
 * <p>The nodes form trees, and only roots hold an excess or a deficit. A label is a lower bound on
 * a node's distance from a deficit. A tree with an excess hangs itself on a node one label lower
 * and sends its excess to the new root, breaking wherever an arc fills.
 */
final class MaxFlow {
  private static final int NONE = -1;
  private static final int CUT_OFF = Integer.MAX_VALUE;
  private static final int ROOTS_PER_CHECK = 1 << 10;

  private final Network network;
  private final int[] firstArc;
  private final int[] head;
  private final int[] opposite;
  private final double[] capacity;
  private final double[] flow;
  private final double[] excess;

  private final int[] label;
  private final int[] parentArc;

  /** By node, where the searches for a lower neighbour and for a child go on. */
  private final int[] nextArc;

  private final int[] nextChildArc;
  private final int[] pending;

  /** By label, the number of nodes, and a linked queue of the roots with an excess. */
  private final int[] population;

  private final int[] firstRoot;
  private final int[] lastRoot;
  private final int[] nextRoot;
  private int highest;

  MaxFlow(Network network) {
    this.network = network;
    firstArc = network.firstArc;
    head = network.head;
    opposite = network.opposite;
    capacity = network.capacity;
    flow = network.flow;
    excess = network.excess;
    label = new int[excess.length];
    parentArc = new int[excess.length];
    nextArc = new int[excess.length];
    nextChildArc = new int[excess.length];
    pending = new int[excess.length];
    nextRoot = new int[excess.length];
    population = new int[excess.length + 2];
    firstRoot = new int[population.length];
    lastRoot = new int[population.length];
  }

  /** Runs on {@code nodes[from, to)}, whose edges to other nodes have no capacity. */
  void run(int[] nodes, int from, int to, Watch watch) {
    labelByDistance(nodes, from, to);
    for (int roots = 1; highest >= 0; roots++) {
      int root = firstRoot[highest];
      if (root == NONE) {
        highest--;
        continue;
      }
      firstRoot[highest] = nextRoot[root];
      if (highest > 0 && population[highest - 1] == 0) {
        cutOff(root);
      } else {
        mergeOrRaise(root);
      }
      if (roots % ROOTS_PER_CHECK == 0) {
        watch.check();
      }
    }
  }

  private void labelByDistance(int[] nodes, int from, int to) {
    Arrays.fill(population, 0, to - from + 2, 0);
    Arrays.fill(firstRoot, 0, to - from + 2, NONE);
    highest = NONE;
    int size = 0;
    for (int k = from; k < to; k++) {
      int node = nodes[k];
      parentArc[node] = NONE;
      nextArc[node] = firstArc[node];
      label[node] = excess[node] < 0 ? 0 : CUT_OFF;
      if (excess[node] < 0) {
        pending[size++] = node;
      }
    }
    population[0] = size;
    for (int read = 0; read < size && size < to - from; read++) {
      int node = pending[read];
      for (int arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        int other = head[arc];
        if (label[other] == CUT_OFF && -flow[arc] < capacity[arc]) {
          label[other] = label[node] + 1;
          population[label[other]]++;
          pending[size++] = other;
          if (excess[other] > 0) {
            enqueue(other);
          } else {
            parentArc[other] = opposite[arc];
          }
        }
      }
    }
  }

  private void enqueue(int root) {
    int level = label[root];
    nextRoot[root] = NONE;
    if (firstRoot[level] == NONE) {
      firstRoot[level] = root;
    } else {
      nextRoot[lastRoot[level]] = root;
    }
    lastRoot[level] = root;
    highest = Math.max(highest, level);
  }

  private boolean leadsToChild(int arc) {
    return parentArc[head[arc]] == opposite[arc] && capacity[arc] > 0;
  }

  /** Retires a tree above a label that no node has: it cannot reach a deficit. */
  private void cutOff(int root) {
    pending[0] = root;
    for (int size = 1; size > 0; ) {
      int node = pending[--size];
      population[label[node]]--;
      label[node] = CUT_OFF;
      for (int arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        if (leadsToChild(arc)) {
          pending[size++] = head[arc];
        }
      }
    }
  }

  /**
   * Searches the nodes of a tree that share its root's label, and raises those with no way down.
   */
  private void mergeOrRaise(int root) {
    int level = label[root];
    int node = root;
    nextChildArc[node] = firstArc[node];
    while (true) {
      int way = arcDown(node, level - 1);
      if (way != NONE) {
        hang(node, way);
        drain(root);
        return;
      }
      int child = nextChild(node, level);
      if (child != NONE) {
        node = child;
        nextChildArc[node] = firstArc[node];
        continue;
      }
      population[level]--;
      population[++label[node]]++;
      nextArc[node] = firstArc[node];
      if (node == root) {
        enqueue(root);
        return;
      }
      node = head[parentArc[node]];
    }
  }

  private int arcDown(int node, int level) {
    int end = firstArc[node + 1];
    for (int arc = nextArc[node]; arc < end; arc++) {
      if (label[head[arc]] == level && flow[arc] < capacity[arc]) {
        nextArc[node] = arc;
        return arc;
      }
    }
    nextArc[node] = end;
    return NONE;
  }

  private int nextChild(int node, int level) {
    for (int arc = nextChildArc[node]; arc < firstArc[node + 1]; arc++) {
      if (label[head[arc]] == level && leadsToChild(arc)) {
        nextChildArc[node] = arc + 1;
        return head[arc];
      }
    }
    return NONE;
  }

  /** Gives a node a new parent, and reverses the path from it to its old root. */
  private void hang(int start, int way) {
    for (int node = start, arc = way; ; ) {
      int old = parentArc[node];
      parentArc[node] = arc;
      if (old == NONE) {
        return;
      }
      node = head[old];
      arc = opposite[old];
    }
  }

  /** Sends a former root's excess up the tree. What an arc cannot take stays, at a new root. */
  private void drain(int start) {
    double amount = excess[start];
    excess[start] = 0;
    int node = start;
    while (parentArc[node] != NONE && amount > 0) {
      int arc = parentArc[node];
      double sent = network.send(arc, amount);
      if (sent < amount) {
        excess[node] = amount - sent;
        parentArc[node] = NONE;
        enqueue(node);
        amount = sent;
      }
      node = head[arc];
    }
    boolean queued = excess[node] > 0;
    excess[node] += amount;
    if (!queued && excess[node] > 0) {
      enqueue(node);
    }
  }
}
