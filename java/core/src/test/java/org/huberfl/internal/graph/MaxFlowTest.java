package org.huberfl.internal.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.huberfl.internal.kernel.Watch;
import org.jgrapht.alg.flow.PushRelabelMFImpl;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.junit.jupiter.api.Test;

class MaxFlowTest {
  private static final int SOURCE = -1;
  private static final int SINK = -2;

  @Test
  void routesAsMuchAsJGraphTFromColdAndFromAnOldFlow() {
    for (int seed = 0; seed < 60; seed++) {
      SmallGraph small = new SmallGraph(seed, 200);
      Network network = new Network(small.graph, small.weights);
      MaxFlow maxFlow = new MaxFlow(network);
      int[] nodes = IntStream.range(0, small.graph.nodes()).toArray();
      for (int run = 0; run < 3; run++) {
        double[] supplies = small.signed(5);
        Arrays.stream(nodes).forEach(node -> network.supply(node, supplies[node]));
        maxFlow.run(nodes, 0, nodes.length, Watch.NONE);

        Arrays.stream(nodes).forEach(node -> network.supply(node, supplies[node]));
        double routed = positivePart(supplies) - positivePart(network.excess);
        assertEquals(oracle(small, supplies), routed, 1e-9, "seed " + seed);
        for (int arc = 0; arc < network.flow.length; arc++) {
          assertTrue(network.flow[arc] <= network.capacity[arc]);
        }
      }
    }
  }

  private static double positivePart(double[] values) {
    return Arrays.stream(values).filter(value -> value > 0).sum();
  }

  private static double oracle(SmallGraph small, double[] supplies) {
    var network =
        new SimpleDirectedWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
    IntStream.range(SINK, supplies.length).forEach(network::addVertex);
    for (int node = 0; node < supplies.length; node++) {
      widen(network, SOURCE, node, Math.max(0, supplies[node]));
      widen(network, node, SINK, Math.max(0, -supplies[node]));
    }
    for (int edge = 0; edge < small.weights.length; edge++) {
      widen(network, small.graph.from(edge), small.graph.to(edge), small.weights[edge]);
      widen(network, small.graph.to(edge), small.graph.from(edge), small.weights[edge]);
    }
    return new PushRelabelMFImpl<>(network, 1e-13).getMaximumFlowValue(SOURCE, SINK);
  }

  private static void widen(
      SimpleDirectedWeightedGraph<Integer, DefaultWeightedEdge> network,
      int from,
      int to,
      double capacity) {
    double old =
        network.containsEdge(from, to) ? network.getEdgeWeight(network.getEdge(from, to)) : 0;
    network.addEdge(from, to);
    network.setEdgeWeight(from, to, old + capacity);
  }
}
