package org.huberfl.internal.validation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.kernel.Vectors;

/**
 * Turns a classifier's scores into probabilities, by Platt's (1999) logistic fit to out-of-fold
 * scores. In place of his offset each side of 0 has its own slope, so the likelier class is always
 * the one that the score's sign predicts.
 *
 * @param below the log-odds per unit of a negative score
 * @param above the same for a positive score
 */
public record Calibration(double below, double above) {
  /**
   * The range of the log-odds at a typical score. The least keeps the probabilities in the scores'
   * order.
   */
  private static final double LEAST = 1e-6;

  private static final double MOST = 1e3;
  private static final int BISECTIONS = 60;

  /** Fits the slopes to a sample whose y is -1 or +1. */
  public static Calibration of(Sample sample, OutOfFold folds) {
    int[] rows = folds.rows();
    double[] scores = Vectors.concatenate(folds.predictions());
    double[] weights = Vectors.select(sample.weights(), rows);
    // Targets short of 0 and 1 keep a slope finite where no held-out row is misclassified.
    double positives =
        (double) Arrays.stream(rows).filter(i -> sample.y()[i] > 0).distinct().count();
    double negatives =
        (double) Arrays.stream(rows).filter(i -> sample.y()[i] < 0).distinct().count();
    double[] targets = new double[rows.length];
    Arrays.setAll(
        targets,
        k -> sample.y()[rows[k]] > 0 ? (positives + 1) / (positives + 2) : 1 / (negatives + 2));
    double common = slope(scores, targets, weights, 0, Double.NaN);
    return new Calibration(
        slope(scores, targets, weights, -1, common), slope(scores, targets, weights, 1, common));
  }

  /**
   * Maximises the likelihood of the scores of one sign, or of all for 0, by bisection on its
   * derivative.
   */
  private static double slope(
      double[] scores, double[] targets, double[] weights, int sign, double fallback) {
    int[] used =
        IntStream.range(0, scores.length).filter(k -> sign == 0 || sign * scores[k] > 0).toArray();
    double typical = Arrays.stream(used).mapToDouble(k -> Math.abs(scores[k])).average().orElse(0);
    if (typical == 0) {
      return sign == 0 ? LEAST : fallback;
    }
    double low = LEAST / typical;
    double high = MOST / typical;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = Math.sqrt(low) * Math.sqrt(high);
      double derivative = 0;
      for (int k : used) {
        derivative += weights[k] * (targets[k] - logistic(middle * scores[k])) * scores[k];
      }
      low = derivative > 0 ? middle : low;
      high = derivative > 0 ? high : middle;
    }
    return low;
  }

  private static double logistic(double logOdds) {
    return 1 / (1 + StrictMath.exp(-logOdds));
  }

  /** Returns the probability of the class +1. */
  public double probability(double score) {
    return logistic(score * (score > 0 ? above : below));
  }
}
