package org.huberfl.internal.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberfl.internal.graph.Graph;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.input.Heap;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;
import org.huberfl.internal.penalty.ChainPenalty;
import org.huberfl.internal.penalty.GraphPenalty;
import org.huberfl.internal.penalty.Penalty;

/** Builds the l1 and fusion penalty that the user's options describe. */
public final class Penalties {
  /** A graph and two flows on it, the solver's and the certificate's. */
  private static final int BYTES_PER_EDGE = 170;

  private static final int BYTES_PER_NODE = 300;

  private Penalties() {}

  /**
   * Returns the penalty at {@code lambda1 = lambda2 = 1}, once the options are found to fit p.
   *
   * @param size p, or p + 1 to leave a last coefficient unpenalised
   * @param unit what the options have one value for, as messages call it
   */
  public static Penalty atUnitLambdas(Settings settings, int p, int size, String unit) {
    double[] l1 =
        Arrays.copyOf(
            factors(settings.get(Options.PENALTY_FACTOR), p, "penalty_factor", unit), size);
    double[] weights = settings.get(Options.FUSION_WEIGHTS);
    if (hasGraph(settings)) {
      int[] ends = edges(settings, p, unit);
      String edge = settings.has(Options.GRID) ? "pair of neighbours in {grid}" : "row of {edges}";
      return onGraph(ends, factors(weights, ends.length / 2, "fusion_weights", edge), l1);
    }
    double[] fusion =
        Arrays.copyOf(factors(weights, p - 1, "fusion_weights", "pair of neighbours"), size);
    int[] chains = settings.get(Options.CHAINS);
    if (chains != null) {
      Checks.length("chains", chains.length, p, unit);
      for (int j = 0; j + 1 < p; j++) {
        fusion[j] = chains[j] == chains[j + 1] ? fusion[j] : 0;
      }
    }
    return new ChainPenalty(l1, fusion);
  }

  /** Returns whether the user gave a grid or edges. */
  public static boolean hasGraph(Settings settings) {
    return settings.has(Options.GRID) || settings.has(Options.EDGES);
  }

  /**
   * Returns the two features that each fusion weight belongs to, in pairs: the user's edges, the
   * grid's, or all p - 1 neighbours whatever their chains. The caller must not change them.
   */
  public static int[] edges(Settings settings, int p, String unit) {
    if (settings.has(Options.EDGES)) {
      return edgeEnds(settings.get(Options.EDGES), p, unit);
    }
    return settings.has(Options.GRID)
        ? gridEnds(settings.get(Options.GRID), p, unit)
        : Graph.gridEnds(p);
  }

  /** Refuses options that exclude one another. */
  public static void checkCombination(Settings settings) {
    String[] given =
        Stream.of(Options.CHAINS, Options.GRID, Options.EDGES)
            .filter(settings::has)
            .map(option -> "{" + option.key() + "}")
            .toArray(String[]::new);
    if (given.length > 1) {
      throw new InputException(
          String.join(" and ", given) + " each say which features are neighbours: give only one");
    }
    if (settings.is(Options.SOLVER, "fhadmm")) {
      refuseFhAdmm(settings.has(Options.GRID), "grid");
      refuseFhAdmm(settings.has(Options.EDGES), "edges");
      refuseFhAdmm(settings.get(Options.RIDGE) > 0, "ridge");
      refuseFhAdmm(Limits.isSet(settings, Options.LOWER), "lower");
      refuseFhAdmm(Limits.isSet(settings, Options.UPPER), "upper");
    }
  }

  private static void refuseFhAdmm(boolean used, String key) {
    if (used) {
      throw new InputException(
          "{solver} \"fhadmm\" does not take {" + key + "}. Use \"auto\" or \"spadmm\"");
    }
  }

  private static double[] factors(double[] given, int length, String key, String unit) {
    if (given == null) {
      return Vectors.filled(length, 1);
    }
    Checks.length(key, given.length, length, unit);
    return given;
  }

  private static int[] gridEnds(int[] shape, int p, String unit) {
    double cells = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    if (cells != p) {
      throw new InputException(
          "{grid} has " + Checks.show(cells) + " cells, but needs " + p + ": one per " + unit);
    }
    requireRoom(p, Arrays.stream(shape).mapToDouble(side -> p - p / side).sum());
    return Graph.gridEnds(shape);
  }

  private static int[] edgeEnds(int[] ends, int p, String unit) {
    for (int k = 0; k < ends.length; k++) {
      if (ends[k] < 0 || ends[k] >= p) {
        throw new InputException(
            "{edges} has an index "
                + (ends[k] < 0 ? "below {0}" : "of {" + ends[k] + "}")
                + " in row {"
                + k / 2
                + "}. Each must be that of a "
                + unit
                + ", from {0} to {"
                + (p - 1)
                + "}");
      }
    }
    requireRoom(p, ends.length / 2.0);
    return ends;
  }

  private static void requireRoom(int nodes, double edges) {
    Heap.require(
        BYTES_PER_EDGE * edges + (double) BYTES_PER_NODE * nodes,
        "A graph of " + Checks.show(edges) + " edges",
        "");
  }

  /** Leaves out the edges that cost nothing. If the rest join only neighbours, they are chains. */
  private static Penalty onGraph(int[] ends, double[] weights, double[] l1) {
    int[] kept =
        IntStream.range(0, weights.length)
            .filter(edge -> weights[edge] > 0 && ends[2 * edge] != ends[2 * edge + 1])
            .toArray();
    if (IntStream.of(kept).allMatch(edge -> Math.abs(ends[2 * edge] - ends[2 * edge + 1]) == 1)) {
      double[] fusion = new double[l1.length];
      for (int edge : kept) {
        fusion[Math.min(ends[2 * edge], ends[2 * edge + 1])] += weights[edge];
      }
      return new ChainPenalty(l1, fusion);
    }
    int[] keptEnds = new int[2 * kept.length];
    Arrays.setAll(keptEnds, k -> ends[2 * kept[k / 2] + k % 2]);
    return new GraphPenalty(new Graph(l1.length, keptEnds), Vectors.select(weights, kept), l1);
  }
}
