package org.huberfl.internal.validation;

import java.util.List;
import org.huberfl.internal.kernel.Median;
import org.huberfl.internal.kernel.Spread;
import org.huberfl.internal.kernel.Vectors;

/** Turns held-out predictions into errors, and the folds' errors into a score. */
final class Scoring {
  /** For the standard error, an error counts as at most this many times the median one. */
  private static final double ERROR_CAP = 20;

  /** Scores this close, relative to the mean capped error, tie. Rounding must not choose. */
  private static final double TIE = 1e-7;

  /**
   * The out-of-fold error at one setting, in the scoring's own unit.
   *
   * @param capped the mean of the capped errors, which no wild response dominates
   * @param byFold each fold's mean
   * @param medianError the median absolute error, in the units of y
   * @param segments the mean number of non-zero segments in the folds' fits
   */
  record Score(
      double mean,
      double standardError,
      double capped,
      double[] byFold,
      double medianError,
      double segments) {
    boolean beats(Score other) {
      return mean < other.mean - TIE * other.capped;
    }

    /** Returns whether this is within a standard error of a better score. */
    boolean isNear(Score best) {
      return mean <= best.mean + best.standardError;
    }
  }

  private final List<Fold> folds;
  private final boolean squared;
  private final Distance distance;

  /** The unit of errors, which keeps their squares in range. */
  private final double unit;

  private final double[] weights;
  private final double total;

  Scoring(List<Fold> folds, Spread spread, boolean squared) {
    this.folds = folds;
    this.squared = squared;
    distance = new Distance(spread);
    unit = Vectors.powerOfTwoNear(spread.scale());
    weights =
        Vectors.concatenate(folds.stream().map(fold -> fold.weights).toArray(double[][]::new));
    total = Vectors.sum(weights, 0, weights.length);
  }

  double error(double y, double prediction) {
    return distance.between(y, prediction) / unit;
  }

  /** Pools the errors of every fold. */
  Score pool(double[][] errors, double segments) {
    double median = Median.of(Vectors.concatenate(errors), weights);
    double cap = median > 0 ? ERROR_CAP * median : Double.POSITIVE_INFINITY;
    double[] capped = new double[folds.size()];
    double[] byFold = new double[folds.size()];
    double mean = 0;
    double cappedMean = 0;
    for (int f = 0; f < capped.length; f++) {
      byFold[f] = foldMean(folds.get(f), errors[f], Double.POSITIVE_INFINITY);
      mean += byFold[f] * folds.get(f).weight / total;
      capped[f] = foldMean(folds.get(f), errors[f], cap);
      cappedMean += capped[f] * folds.get(f).weight / total;
    }
    return new Score(
        mean, errorOfMean(capped, cappedMean), cappedMean, byFold, median * unit, segments);
  }

  private double foldMean(Fold fold, double[] errors, double cap) {
    double sum = 0;
    for (int i = 0; i < errors.length; i++) {
      double error = Math.min(errors[i], cap);
      sum += fold.weights[i] * (squared ? error * error : error);
    }
    return sum / fold.weight;
  }

  /** Returns the standard error of the weighted mean of a value per fold. */
  private double errorOfMean(double[] values, double mean) {
    double variance = 0;
    for (int f = 0; f < values.length; f++) {
      variance += Math.pow(values[f] - mean, 2) * folds.get(f).weight;
    }
    return Math.sqrt(variance / total / Math.max(1, values.length - 1));
  }

  /**
   * Returns whether a score is lower than another by some standard errors of the folds'
   * differences.
   */
  boolean beatsBy(double standardErrors, Score score, Score other) {
    double gain = other.mean() - score.mean();
    double[] gains = other.byFold().clone();
    Vectors.add(-1, score.byFold(), gains);
    return score.beats(other) && gain > standardErrors * errorOfMean(gains, gain);
  }

  double inUsersUnits(double score) {
    return score * unit * (squared ? unit : 1);
  }
}
