package org.huberfl.internal.graph;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A seeded grid, star or random graph. Half have whole numbers throughout, which makes ties. */
final class SmallGraph {
  final Random random;
  final Graph graph;
  final double[] weights;
  final double[] l1;
  private final boolean whole;

  SmallGraph(long seed, int mostNodes) {
    random = new Random(new SplittableRandom(seed).nextLong());
    whole = random.nextBoolean();
    int side = 1 + random.nextInt((int) Math.sqrt(mostNodes));
    int nodes = side * (1 + random.nextInt(mostNodes / side));
    int[] ends =
        switch (nodes == 1 ? 0 : random.nextInt(3)) {
          case 0 -> Graph.gridEnds(side, nodes / side);
          case 1 -> IntStream.range(1, nodes).flatMap(leaf -> IntStream.of(0, leaf)).toArray();
          default ->
              random
                  .ints(random.nextInt(3 * nodes), 0, nodes)
                  .flatMap(at -> IntStream.of(at, (at + 1 + random.nextInt(nodes - 1)) % nodes))
                  .toArray();
        };
    graph = new Graph(nodes, ends);
    weights = fill(graph.edges(), () -> size(3));
    l1 = random.nextInt(3) == 0 ? new double[nodes] : byNode(() -> size(2));
  }

  /** Returns a number from 0 to a bound, and often 0. */
  double size(int bound) {
    return whole || random.nextInt(5) == 0 ? random.nextInt(bound) : bound * random.nextDouble();
  }

  double[] byNode(DoubleSupplier value) {
    return fill(graph.nodes(), value);
  }

  double[] signed(int bound) {
    return byNode(() -> size(bound) * (random.nextBoolean() ? 1 : -1));
  }

  private static double[] fill(int length, DoubleSupplier value) {
    double[] values = new double[length];
    Arrays.setAll(values, k -> value.getAsDouble());
    return values;
  }

  double penalty(double[] x) {
    double sum = IntStream.range(0, x.length).mapToDouble(j -> l1[j] * Math.abs(x[j])).sum();
    for (int edge = 0; edge < weights.length; edge++) {
      sum += weights[edge] * Math.abs(x[graph.from(edge)] - x[graph.to(edge)]);
    }
    return sum;
  }

  /** Returns a copy of x with the nodes of a bit set moved. */
  static double[] moved(double[] x, int set, double step) {
    return IntStream.range(0, x.length).mapToDouble(j -> x[j] + (set >> j & 1) * step).toArray();
  }

  /**
   * Returns the steepest slope down from x among moves of any set of nodes. For separable convex
   * costs plus this penalty, x is a minimiser if there is none.
   */
  static double steepestDescent(ToDoubleFunction<double[]> objective, double[] x) {
    double step = 1e-6;
    double here = objective.applyAsDouble(x);
    double steepest = 0;
    for (int set = 1; set < 1 << x.length; set++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        double there = objective.applyAsDouble(moved(x, set, sign * step));
        steepest = Math.max(steepest, (here - there) / step);
      }
    }
    return steepest;
  }
}
