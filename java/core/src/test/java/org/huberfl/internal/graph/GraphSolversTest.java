package org.huberfl.internal.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import org.huberfl.internal.kernel.Watch;
import org.junit.jupiter.api.Test;

/** The exact solvers on graphs, against a search through every set of nodes. */
class GraphSolversTest {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;
  private static final int CASES = Integer.getInteger("cases", 400);

  @Test
  void gridEdgesComeAxisByAxis() {
    assertArrayEquals(new int[] {0, 3, 1, 4, 2, 5, 0, 1, 1, 2, 3, 4, 4, 5}, Graph.gridEnds(2, 3));

    assertEquals(2 * (12 + 16 + 18), Graph.gridEnds(2, 3, 4).length);
  }

  @Test
  void regionsAreConnectedByEdgesOfPositiveWeight() {
    Graph graph = new Graph(5, new int[] {0, 3, 3, 1, 1, 4, 2, 4});
    double[] weights = {1, 1, 0, 1};
    assertArrayEquals(new int[] {0, 0, 1, 0, 1}, graph.regions(weights, null));
    assertArrayEquals(
        new int[] {0, 1, 2, 3, 2}, graph.regions(weights, new double[] {7, 7, 7, 8, 7}));
  }

  @Test
  void noSetOfNodesCanImproveOnTheProx() {
    for (int seed = 0; seed < CASES; seed++) {
      SmallGraph small = new SmallGraph(seed, 9);
      double[] ridge = small.byNode(() -> small.size(2));
      double[] lower = small.byNode(() -> small.random.nextBoolean() ? -NO_LIMIT : -small.size(3));
      double[] upper = small.byNode(() -> small.random.nextBoolean() ? NO_LIMIT : small.size(3));
      GraphProx prox =
          new GraphProx(small.graph, small.weights, new NodeTerms(small.l1, ridge, lower, upper));
      for (double step : new double[] {1, 0.25, 2}) {
        double[] z = small.signed(12);
        double[] x = new double[z.length];
        prox.apply(z, step, x, Watch.NONE);
        ToDoubleFunction<double[]> objective =
            at -> {
              double sum = small.penalty(at);
              for (int j = 0; j < at.length; j++) {
                sum += ((at[j] - z[j]) * (at[j] - z[j]) / step + ridge[j] * at[j] * at[j]) / 2;
                sum += at[j] < lower[j] || at[j] > upper[j] ? NO_LIMIT : 0;
              }
              return sum;
            };
        assertMinimises(small, objective, x, seed);
      }
    }
  }

  @Test
  void noSetOfNodesCanImproveOnASignal() {
    for (int seed = 0; seed < CASES; seed++) {
      SmallGraph small = new SmallGraph(seed, 9);
      double[] y = small.signed(12);
      double[] weights = small.byNode(() -> small.size(4));
      double down = seed % 5 == 0 ? NO_LIMIT : 1 + small.size(3);
      double up = seed % 2 == 0 ? down : 0.5;
      double[] x = new double[y.length];
      new GraphSignal(y, weights, down, up)
          .solve(small.graph, small.weights, small.l1, x, Watch.NONE);
      ToDoubleFunction<double[]> objective =
          at -> {
            double sum = small.penalty(at);
            for (int j = 0; j < at.length; j++) {
              double slope = Math.max(-down, Math.min(up, y[j] - at[j]));
              sum += weights[j] * slope * (y[j] - at[j] - slope / 2);
            }
            return sum;
          };
      assertMinimises(small, objective, x, seed);
    }
  }

  private static void assertMinimises(
      SmallGraph small, ToDoubleFunction<double[]> objective, double[] x, int seed) {
    assertTrue(Double.isFinite(objective.applyAsDouble(x)), "seed " + seed);
    assertEquals(0, SmallGraph.steepestDescent(objective, x), 1e-6, "seed " + seed);
    for (int edge = 0; edge < small.weights.length; edge++) {
      double jump = Math.abs(x[small.graph.from(edge)] - x[small.graph.to(edge)]);
      assertTrue(small.weights[edge] == 0 || jump == 0 || jump > 1e-12, "near tie, seed " + seed);
    }
    assertTrue(Arrays.stream(x).allMatch(it -> it == 0 || Math.abs(it) > 1e-12), "seed " + seed);
  }

  @Test
  void theSizeOfAWildValueMovesNothing() {
    Graph graph = new Graph(9, Graph.gridEnds(3, 3));
    double[] ones = {1, 1, 1, 1, 1, 1, 1, 1, 1};
    double[] weights = new double[graph.edges()];
    Arrays.fill(weights, 0.6);
    double[][] fits = new double[2][9];
    for (int k = 0; k < 2; k++) {
      double[] y = {0.1, 0.4, 3.2, -0.3, k == 0 ? 50 : 1e150, 3.5, 0.2, 2.9, 3.1};
      new GraphSignal(y, ones, 1, 1).solve(graph, weights, new double[9], fits[k], Watch.NONE);
    }
    assertArrayEquals(fits[0], fits[1], 1e-14);
  }

  @Test
  void theCutRatioIsTheLargestOverAllSets() {
    for (int seed = 0; seed < CASES; seed++) {
      SmallGraph small = new SmallGraph(seed, 9);
      Arrays.setAll(small.l1, j -> small.l1[j] + 0.01);
      double[] v = small.signed(9);
      int allowed = seed % 2 == 0 ? -1 : small.random.nextInt();
      // The flow of an unrelated problem must not change the answer.
      Flow start =
          new GraphSignal(small.signed(9), small.l1, 5, 5)
              .solve(small.graph, small.weights, small.l1, new double[v.length], Watch.NONE);
      CutRatio ratio = new CutRatio(small.graph, small.weights, small.l1, start);
      for (int sign = -1; sign <= 1; sign += 2) {
        double expected = 0;
        for (int set = 1; set < 1 << v.length; set++) {
          double[] x = SmallGraph.moved(new double[v.length], set & allowed, sign);
          double sum = 0;
          for (int j = 0; j < v.length; j++) {
            sum += v[j] * x[j];
          }
          expected = sum > 0 ? Math.max(expected, sum / small.penalty(x)) : expected;
        }
        double found = ratio.largest(v, sign, j -> (allowed >> j & 1) == 1, 0, Watch.NONE);
        assertEquals(expected, found, 1e-12 * expected, "seed " + seed);
      }
    }
  }

  @Test
  void workCanBeCancelled() {
    Graph graph = new Graph(2, new int[] {0, 1});
    double[] ones = {1, 1};
    double[] y = {1, 5};
    Watch cancelled = new Watch(() -> true, fraction -> {});
    assertThrows(
        CancellationException.class,
        () -> new GraphSignal(y, ones, 1, 1).solve(graph, ones, ones, new double[2], cancelled));
    assertThrows(
        CancellationException.class,
        () -> new CutRatio(graph, ones, ones, Flow.NONE).largest(y, 1, node -> true, 0, cancelled));
  }
}
