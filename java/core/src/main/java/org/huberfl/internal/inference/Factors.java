package org.huberfl.internal.inference;

import java.util.Arrays;
import java.util.BitSet;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.model.Penalties;
import org.huberfl.internal.model.Training;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;

/** Penalty factors and fusion weights that follow from an earlier fit, in the solver's units. */
final class Factors {
  /** The share of the largest size at which a coefficient's, or a step's, penalty is halved. */
  private static final double OFFSET = 0.1;

  private final Training training;
  private final double[] features;
  private final double[] fusions;
  private final int[] from;
  private final int[] to;

  Factors(Training training) {
    this.training = training;
    Settings settings = training.settings();
    int p = training.units().x().columns();
    features =
        settings.has(Options.PENALTY_FACTOR)
            ? settings.get(Options.PENALTY_FACTOR)
            : Vectors.filled(p, 1);
    int[] ends = Penalties.edges(settings, p, Training.FEATURE);
    from = new int[ends.length / 2];
    to = new int[from.length];
    fusions = new double[from.length];
    double[] given = settings.get(Options.FUSION_WEIGHTS);
    int[] chains = settings.get(Options.CHAINS);
    for (int e = 0; e < from.length; e++) {
      from[e] = ends[2 * e];
      to[e] = ends[2 * e + 1];
      if (chains == null || chains[from[e]] == chains[to[e]]) {
        fusions[e] = given == null ? 1 : given[e];
      }
    }
  }

  /** Returns the first feature of each edge, in the order of the fusion weights. */
  int[] from() {
    return from;
  }

  /** Returns the second feature of each edge. */
  int[] to() {
    return to;
  }

  /** Returns the change along each edge, or 0 where its features are not fused. */
  double[] steps(double[] beta) {
    double[] steps = new double[fusions.length];
    Arrays.setAll(steps, e -> fusions[e] > 0 ? beta[to[e]] - beta[from[e]] : 0);
    return steps;
  }

  /**
   * Returns the model that charges less for what was large in a fit: a step of the reweighting of
   * Candes, Wakin and Boyd (2008). What was 0 keeps the user's factor.
   */
  Training adaptedTo(double[] beta) {
    return training.withFactors(eased(features, beta), eased(fusions, steps(beta)));
  }

  private static double[] eased(double[] factors, double[] values) {
    double offset = 0;
    for (int k = 0; k < factors.length; k++) {
      offset = Math.max(offset, factors[k] > 0 ? OFFSET * Math.abs(values[k]) : 0);
    }
    double[] eased = factors.clone();
    for (int k = 0; offset > 0 && k < factors.length; k++) {
      eased[k] *= offset / (offset + Math.abs(values[k]));
    }
    return eased;
  }

  /** Returns the model that charges only for leaving the zeros and the ties of a fit. */
  Training holding(double[] beta) {
    return training.withFactors(atZeros(features, beta), atZeros(fusions, steps(beta)));
  }

  /** Returns which features of a fit are 0, and after them which edges are ties. */
  BitSet pattern(double[] beta) {
    BitSet pattern = new BitSet();
    for (int j = 0; j < features.length; j++) {
      pattern.set(j, beta[j] == 0);
    }
    for (int e = 0; e < fusions.length; e++) {
      pattern.set(features.length + e, beta[from[e]] == beta[to[e]]);
    }
    return pattern;
  }

  private static double[] atZeros(double[] factors, double[] values) {
    double[] held = new double[factors.length];
    Arrays.setAll(held, k -> factors[k] > 0 && values[k] == 0 ? 1 : 0);
    return held;
  }
}
