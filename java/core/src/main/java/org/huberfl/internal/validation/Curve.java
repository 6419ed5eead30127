package org.huberfl.internal.validation;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.huberfl.internal.model.Setting;
import org.huberfl.internal.validation.Scoring.Score;

/**
 * The out-of-fold error along one path: falling lambdas, with all else fixed. Some lambdas may go
 * unscored.
 */
final class Curve {
  final double l1Ratio;
  final double tau;
  final double ridge;
  final double[] lambdas;

  /** By the position of their lambda. */
  final NavigableMap<Integer, Score> scores = new TreeMap<>();

  /** Each fold's coefficients at each lambda that is scored. */
  final Runs[][] fits;

  private int best;

  Curve(double l1Ratio, double tau, double ridge, double[] lambdas) {
    this.l1Ratio = l1Ratio;
    this.tau = tau;
    this.ridge = ridge;
    this.lambdas = lambdas;
    fits = new Runs[lambdas.length][];
  }

  Setting setting(int k) {
    return Setting.mixed(lambdas[k], l1Ratio, tau, ridge);
  }

  void record(int k, Score score, Runs[] folds) {
    if (scores.isEmpty() || score.beats(bestScore())) {
      best = k;
    }
    scores.put(k, score);
    fits[k] = folds;
  }

  /** Returns the position of the best lambda. */
  int best() {
    return best;
  }

  Score bestScore() {
    return scores.get(best);
  }

  /** Returns the position of the smallest lambda that is scored, or -1. */
  int last() {
    return scores.isEmpty() ? -1 : scores.lastKey();
  }

  /** Returns the mean number of segments at the last lambda: what a further step costs. */
  double segments() {
    return scores.isEmpty() ? 0 : scores.get(last()).segments();
  }

  /**
   * Returns the position of the largest lambda whose score is within a standard error of the best.
   */
  int oneStandardError() {
    int k = scores.firstKey();
    while (k < best && !scores.get(k).isNear(bestScore())) {
      k = scores.higherKey(k);
    }
    return k;
  }

  /** Returns the curve with the best score, or the first of those that tie. */
  static Curve leader(List<Curve> curves) {
    Curve leader = curves.get(0);
    for (Curve curve : curves) {
      leader =
          !curve.scores.isEmpty() && curve.bestScore().beats(leader.bestScore()) ? curve : leader;
    }
    return leader;
  }
}
