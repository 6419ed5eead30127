package org.huberfl.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.huberfl.internal.kernel.Watch;

/**
 * Finds the sets of nodes that gain by leaving their region of equal values, with one minimum cut
 * in each region, or two in one that is held at a kink. If there are none, the optimality
 * conditions hold. The flow is kept from call to call. One thread at a time.
 */
public final class RegionCuts {
  /**
   * A connected part of a region.
   *
   * @param sign whether it gains by rising (1) or by falling (-1)
   * @param gain the objective's fall for a unit of that move
   * @param cost the l1 and edge weights that the gain is net of
   */
  public record Piece(int[] nodes, int sign, double gain, double cost) {}

  private final Graph graph;
  private final Network network;
  private final MaxFlow maxFlow;
  private final double[] arcWeights;

  /** By arc, 1 or -1 if it last led down or up to another region, and otherwise 0. */
  private final byte[] steps;

  private final double[] pull;
  private final int[] order;
  private final int[] found;
  private final boolean[] marked;
  private NodeTerms terms;
  private double[] values;
  private double[] force;

  /** Makes room for a graph, which has no weights until {@link #setWeights}. */
  public RegionCuts(Graph graph) {
    this.graph = graph;
    network = new Network(graph, new double[graph.edges()]);
    maxFlow = new MaxFlow(network);
    arcWeights = new double[network.flow.length];
    steps = new byte[arcWeights.length];
    pull = new double[graph.nodes()];
    order = new int[pull.length];
    found = new int[pull.length];
    marked = new boolean[pull.length];
  }

  /** Sets the penalty. The flow shrinks with the weights. */
  public void setWeights(double[] weights, NodeTerms nodeTerms) {
    terms = nodeTerms;
    for (int arc = 0; arc < arcWeights.length; arc++) {
      double weight = weights[graph.edgeOf[arc]];
      if (weight < arcWeights[arc]) {
        network.flow[arc] = network.flow[arc] / arcWeights[arc] * weight;
      }
      steps[arc] = weight > arcWeights[arc] ? 0 : steps[arc];
      arcWeights[arc] = weight;
    }
  }

  /**
   * Returns the pieces that gain. They may overlap or touch if their signs differ.
   *
   * @param nodeValues the current values
   * @param nodeForce minus the gradient of the objective's smooth part
   * @param held whether a node's region is held at 0 or at a limit, and not at its best level
   */
  public List<Piece> find(double[] nodeValues, double[] nodeForce, boolean[] held, Watch watch) {
    values = nodeValues;
    force = nodeForce;
    int firstHeld = order.length;
    for (int node = 0, free = 0; node < order.length; node++) {
      order[held[node] ? --firstHeld : free++] = node;
      closeBorders(node);
    }
    List<Piece> pieces = new ArrayList<>();
    route(0, order.length, 1, watch);
    collect(0, order.length, 1, 1, pieces);
    collect(0, firstHeld, -1, -1, pieces);
    network.reverse(order, firstHeld, order.length);
    route(firstHeld, order.length, -1, watch);
    collect(firstHeld, order.length, 1, -1, pieces);
    network.reverse(order, firstHeld, order.length);
    return pieces;
  }

  /** Returns the flow of the last search, with the edges between regions full. */
  public Flow flow() {
    double[] flow = network.flow.clone();
    for (int arc = 0; arc < flow.length; arc++) {
      flow[arc] += steps[arc] * arcWeights[arc];
    }
    return new Flow(flow);
  }

  /** Closes a node's arcs to other regions, which only pull. One that reopens starts full. */
  private void closeBorders(int node) {
    double sum = 0;
    double value = values[node];
    for (int arc = network.firstArc[node]; arc < network.firstArc[node + 1]; arc++) {
      double other = values[network.head[arc]];
      if (other == value) {
        network.capacity[arc] = arcWeights[arc];
        network.flow[arc] += steps[arc] * arcWeights[arc];
        steps[arc] = 0;
      } else {
        network.capacity[arc] = 0;
        network.flow[arc] = 0;
        steps[arc] = (byte) (value > other ? 1 : -1);
        sum += steps[arc] * arcWeights[arc];
      }
    }
    pull[node] = sum;
  }

  private double gain(int node, int sign) {
    return sign * (force[node] - pull[node] - terms.slope(node, values[node], sign));
  }

  private void route(int from, int to, int sign, Watch watch) {
    watch.check();
    for (int k = from; k < to; k++) {
      network.supply(order[k], gain(order[k], sign));
    }
    maxFlow.run(order, from, to, watch);
  }

  private void collect(int from, int to, int side, int sign, List<Piece> pieces) {
    network.pieces(
        marked,
        found,
        network.reach(order, from, to, side, marked, found),
        (nodes, size, border) -> {
          double gain = -border;
          double cost = border;
          for (int k = 0; k < size; k++) {
            gain += gain(nodes[k], sign);
            cost += terms.l1()[nodes[k]];
          }
          if (gain > 0) {
            pieces.add(new Piece(Arrays.copyOf(nodes, size), sign, gain, cost));
          }
        });
  }

  /**
   * Returns the first pieces, up to a number, that are accepted and that neither overlap nor touch
   * an earlier one within their region.
   */
  public List<Piece> apart(List<Piece> ranked, int most, Predicate<Piece> accept) {
    List<Piece> kept = new ArrayList<>();
    Arrays.fill(marked, false);
    for (Piece piece : ranked) {
      if (kept.size() < most && !touchesMarked(piece.nodes) && accept.test(piece)) {
        kept.add(piece);
        for (int node : piece.nodes) {
          marked[node] = true;
        }
      }
    }
    return kept;
  }

  private boolean touchesMarked(int[] nodes) {
    for (int node : nodes) {
      boolean touches = marked[node];
      for (int arc = network.firstArc[node]; arc < network.firstArc[node + 1]; arc++) {
        touches |= marked[network.head[arc]] && network.capacity[arc] > 0;
      }
      if (touches) {
        return true;
      }
    }
    return false;
  }
}
