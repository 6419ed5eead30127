package org.huberfl.internal.inference;

import java.util.Arrays;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.kernel.Median;
import org.huberfl.internal.kernel.Spread;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;

/**
 * How far each row of X lies from the others, as a multiple of a cutoff: a row above 1 is far. A
 * row of weight 0 has NaN.
 *
 * <p>As in Hubert, Rousseeuw and Vanden Branden (2005), a row has a score distance within the
 * leading principal components and an orthogonal distance from them. The larger counts.
 */
final class Remoteness {
  /** The robust z-score, of a distance to the power 2/3, at the cutoff. */
  private static final double CUTOFF = 5;

  private static final double EXPLAINED = 0.9;
  private static final int MOST_COMPONENTS = 10;
  private static final int ROWS_PER_COMPONENT = 5;

  /** Components that hold less of the variance than this do not describe the rows. */
  private static final double LEAST_EXPLAINED = 0.5;

  /** The centre is the mean of the rows within 1.5 times the median distance, here squared. */
  private static final double CENTRAL = 2.25;

  /** A squared distance that is this share of the one it was subtracted from is rounding. */
  private static final double ROUNDING = 1e-10;

  private Remoteness() {}

  /** Measures from the mean row, which takes one pass over X. */
  static double[] fromMean(Sample sample, Settings settings, Workers workers) {
    Cloud cloud = new Cloud(sample, settings.get(Options.STANDARDIZE), workers);
    return measure(cloud.centreOn(sample.weights()), new double[0][], sample.weights());
  }

  /**
   * Measures from robust components: the spherical ones of Locantore et al. (1999), in which every
   * row has the same pull, and then the ordinary ones of the rows that those do not find far.
   */
  static double[] fromComponents(Sample sample, Settings settings, Workers workers) {
    double[] weights = sample.weights();
    Cloud cloud = new Cloud(sample, settings.get(Options.STANDARDIZE), workers);
    double[] squares = cloud.lengths();
    for (int step = 0; step < 3; step++) {
      squares = cloud.centreOn(within(CENTRAL * Median.of(squares, weights), squares, weights));
    }
    int most = Math.min(MOST_COMPONENTS, sample.weightedRows().length / ROWS_PER_COMPONENT);
    double[] pulls = new double[weights.length];
    double total = 0;
    for (int i = 0; i < pulls.length; i++) {
      pulls[i] = squares[i] > Double.MIN_NORMAL ? weights[i] / squares[i] : 0;
      total += pulls[i] > 0 ? weights[i] : 0;
    }
    Components components = Components.guess(cloud, pulls, Math.min(most + 2, cloud.columns()));
    if (!(components.variance() > LEAST_EXPLAINED * total)) {
      return measure(squares, new double[0][], weights);
    }
    components = components.refined(cloud, pulls);
    double[] near =
        within(1, measure(squares, components.holding(EXPLAINED * total, most), weights), weights);
    squares = cloud.centreOn(near);
    total = 0;
    for (int i = 0; i < near.length; i++) {
      total += near[i] > 0 ? near[i] * squares[i] : 0;
    }
    return measure(
        squares, components.refined(cloud, near).holding(EXPLAINED * total, most), weights);
  }

  /** Returns the weights of the rows whose size is within a bound, or all of them if none is. */
  private static double[] within(double bound, double[] sizes, double[] weights) {
    double[] kept = new double[weights.length];
    Arrays.setAll(kept, i -> sizes[i] <= bound ? weights[i] : 0);
    return Vectors.norm(kept) > 0 ? kept : weights;
  }

  private static double[] measure(double[] squares, double[][] scores, double[] weights) {
    double[] inside = new double[squares.length];
    double[] outside = squares.clone();
    for (double[] score : scores) {
      Spread spread = Spread.of(score, weights, 0);
      for (int i = 0; i < score.length; i++) {
        double z = (score[i] - spread.centre()) / spread.scale();
        inside[i] += z * z;
        outside[i] -= score[i] * score[i];
      }
    }
    for (int i = 0; i < outside.length; i++) {
      outside[i] =
          Double.isInfinite(squares[i])
              ? squares[i]
              : outside[i] > ROUNDING * squares[i] ? outside[i] : 0;
    }
    double insideCutoff = scores.length == 0 ? 1 : cutoff(inside, weights);
    double outsideCutoff = cutoff(outside, weights);
    double[] distances = new double[squares.length];
    Arrays.setAll(
        distances,
        i ->
            weights[i] > 0
                ? Math.sqrt(
                    Math.max(over(inside[i], insideCutoff), over(outside[i], outsideCutoff)))
                : Double.NaN);
    return distances;
  }

  private static double over(double square, double cutoff) {
    return square == 0 ? 0 : Double.isFinite(square) ? square / cutoff : Double.POSITIVE_INFINITY;
  }

  /** Returns the cutoff for squared distances, whose cube roots are nearly Gaussian. */
  private static double cutoff(double[] squares, double[] weights) {
    double[] roots = new double[squares.length];
    Arrays.setAll(roots, i -> StrictMath.cbrt(squares[i]));
    Spread spread = Spread.of(roots, weights, ROUNDING * Median.of(roots, weights));
    // Rows that are all equally far, as in a designed experiment, lie well inside the cutoff.
    double root = spread.centre() + Math.max(CUTOFF * spread.deviation(), 0.01 * spread.centre());
    return root * root * root;
  }
}
