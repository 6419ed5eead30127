package org.huberfl.internal.validation;

import java.util.List;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.kernel.Median;
import org.huberfl.internal.kernel.Spread;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.model.LossShape;
import org.huberfl.internal.model.Training;

/** Turns held-out predictions into errors, and the folds' errors into a score. */
public final class Scoring {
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
  public record Score(
      double mean,
      double standardError,
      double capped,
      double[] byFold,
      double medianError,
      double segments) {
    /** Returns whether this is lower than another score by more than rounding. */
    public boolean beats(Score other) {
      return mean < other.mean - TIE * other.capped;
    }

    /** Returns whether this is within a standard error of a better score. */
    public boolean isNear(Score best) {
      return mean <= best.mean + best.standardError;
    }
  }

  /** The weights of each fold's held-out rows. */
  private final List<double[]> folds;

  private final double[] foldWeights;
  private final boolean squared;
  private final LossShape shape;
  private final Distance distance;

  /** The unit of errors, which keeps their squares in range. */
  private final double unit;

  private final double[] weights;
  private final double total;

  /** Prepares to score held-out rows of some weights, for a model like that of all the rows. */
  public Scoring(List<double[]> folds, Training whole, Plan plan) {
    this.folds = folds;
    squared = plan.squaredError();
    shape = whole.shape();
    if (squared && shape.isQuantile()) {
      throw new InputException(
          "{score} \"mse\" cannot judge a {quantile}, which is scored by the pinball loss");
    }
    Spread spread = shape.binary() ? new Spread(0, 1, false) : whole.spread();
    foldWeights = folds.stream().mapToDouble(fold -> Vectors.sum(fold, 0, fold.length)).toArray();
    distance = new Distance(spread);
    unit = Vectors.powerOfTwoNear(spread.scale());
    weights = Vectors.concatenate(folds.toArray(double[][]::new));
    total = Vectors.sum(weights, 0, weights.length);
  }

  /**
   * Returns the absolute error, or its counterpart: the pinball loss for a quantile, and the hinge
   * for classes.
   */
  public double error(double y, double prediction) {
    double factor = shape.factor(y - prediction, y) / (shape.isQuantile() ? 2 : 1);
    return factor * distance.between(y, prediction) / unit;
  }

  /** Pools the errors of every fold. */
  public Score pool(double[][] errors, double segments) {
    double median = Median.of(Vectors.concatenate(errors), weights);
    // Half of a classifier's errors are often next to 0, and its labels cannot be wild.
    double cap = median > 0 && !shape.binary() ? ERROR_CAP * median : Double.POSITIVE_INFINITY;
    double[] capped = new double[folds.size()];
    double[] byFold = new double[folds.size()];
    double mean = 0;
    double cappedMean = 0;
    for (int f = 0; f < capped.length; f++) {
      byFold[f] = foldMean(f, errors[f], Double.POSITIVE_INFINITY);
      mean += byFold[f] * foldWeights[f] / total;
      capped[f] = foldMean(f, errors[f], cap);
      cappedMean += capped[f] * foldWeights[f] / total;
    }
    return new Score(
        mean, errorOfMean(capped, cappedMean), cappedMean, byFold, median * unit, segments);
  }

  private double foldMean(int fold, double[] errors, double cap) {
    double sum = 0;
    for (int i = 0; i < errors.length; i++) {
      double error = Math.min(errors[i], cap);
      sum += folds.get(fold)[i] * (squared ? error * error : error);
    }
    return sum / foldWeights[fold];
  }

  /** Returns the standard error of the weighted mean of a value per fold. */
  private double errorOfMean(double[] values, double mean) {
    double variance = 0;
    for (int f = 0; f < values.length; f++) {
      variance += Math.pow(values[f] - mean, 2) * foldWeights[f];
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

  /** Returns a score, or its standard error, in the units of y. */
  public double inUsersUnits(double score) {
    return score * unit * (squared ? unit : 1);
  }
}
