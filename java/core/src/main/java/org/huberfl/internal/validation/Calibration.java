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
  /** The least log-odds at a typical score, which keeps the probabilities in the scores' order. */
  private static final double LEAST = 1e-6;

  private static final int BISECTIONS = 60;

  /** Fits the slopes to a sample whose y is -1 or +1. */
  public static Calibration of(Sample sample, OutOfFold folds) {
    double[] scores = Vectors.concatenate(folds.predictions());
    double[] labels = Vectors.select(sample.y(), folds.rows());
    double[] weights = Vectors.select(sample.weights(), folds.rows());
    double below = slope(scores, labels, weights, -1);
    double above = slope(scores, labels, weights, 1);
    // A side with no score borrows the other's slope.
    double either = Math.max(below, above) > 0 ? Math.max(below, above) : LEAST;
    return new Calibration(below > 0 ? below : either, above > 0 ? above : either);
  }

  /**
   * Maximises the likelihood of the scores of one sign, by bisection. Returns 0 if there are none.
   */
  private static double slope(double[] scores, double[] labels, double[] weights, int sign) {
    int[] used = IntStream.range(0, scores.length).filter(k -> sign * scores[k] > 0).toArray();
    if (used.length == 0) {
      return 0;
    }
    double total = 0;
    double wrong = 0;
    double size = 0;
    for (int k : used) {
      total += weights[k];
      wrong += labels[k] == sign ? 0 : weights[k];
      size += weights[k] * Math.abs(scores[k]);
    }
    // The likelihood of separated classes has no maximum. After n different scores that were right,
    // Laplace's rule gives odds of n + 1, and a typical score claims no more unless errors show it.
    // Scores that differ only in their last digits count as one.
    double different =
        (double) Arrays.stream(used).mapToDouble(k -> (float) scores[k]).distinct().count();
    double mostOdds = 1 + Math.max(different, wrong > 0 ? total / wrong : 0);
    double low = LEAST * total / size;
    double high = StrictMath.log(mostOdds) * total / size;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = Math.sqrt(low) * Math.sqrt(high);
      double derivative = 0;
      for (int k : used) {
        derivative += weights[k] * ((labels[k] + 1) / 2 - logistic(middle * scores[k])) * scores[k];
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
