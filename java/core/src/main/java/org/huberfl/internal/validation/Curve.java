package org.huberfl.internal.validation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.huberfl.internal.kernel.Median;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Watch;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.model.Setting;
import org.huberfl.internal.model.Training;
import org.huberfl.internal.model.Units;
import org.huberfl.internal.problem.Minimiser;
import org.huberfl.internal.problem.Solution;
import org.huberfl.internal.problem.Stop;

/** The out-of-fold error along one path: falling lambdas at one l1 ratio and one tau. */
final class Curve {
  /** For the standard error, an error counts as at most this many times the median one. */
  private static final double ERROR_CAP = 20;

  /** Scores this close, relative to the mean capped error, tie. Rounding must not choose. */
  private static final double TIE = 1e-7;

  /** Lambdas in a row that must be clearly worse than the best before a curve may stop. */
  private static final int PATIENCE = 5;

  final double l1Ratio;
  final double tau;
  final double[] lambdas;

  /** The number of lambdas scored. */
  int length;

  int best;

  /** Why each fit that did not converge stopped. */
  final List<Stop> shortfalls = Collections.synchronizedList(new ArrayList<>());

  private final List<Fold> folds;
  private final boolean squared;
  private final double[][][] errors;
  private final Runs[][] fits;
  private final double[] means;
  private final double[] standardErrors;
  private final double[] margins;
  private double[] bestFoldScores;
  private double bestMedianError;
  private Minimiser[] solvers;

  Curve(double l1Ratio, double tau, double[] lambdas, List<Fold> folds, boolean squared) {
    this.squared = squared;
    this.l1Ratio = l1Ratio;
    this.tau = tau;
    this.lambdas = lambdas;
    this.folds = folds;
    means = new double[lambdas.length];
    standardErrors = new double[lambdas.length];
    margins = new double[lambdas.length];
    errors = new double[lambdas.length][folds.size()][];
    fits = new Runs[lambdas.length][folds.size()];
    solvers = new Minimiser[folds.size()];
  }

  Setting setting(int k) {
    return Setting.mixed(lambdas[k], l1Ratio, tau);
  }

  /** Fits and scores one fold at the lambdas before {@code end}. Folds may run at the same time. */
  void advance(int fold, int end, Watch watch) {
    Training training = folds.get(fold).training;
    if (solvers[fold] == null) {
      solvers[fold] = training.solver();
    }
    for (int k = length; k < end; k++) {
      Solution solution =
          solvers[fold].solve(
              training.problem(setting(k)),
              training.controls(new Workers(folds.get(fold).threads, watch)));
      fits[k][fold] = new Runs(solution.beta());
      errors[k][fold] = folds.get(fold).errors(solution);
      if (!solution.converged()) {
        shortfalls.add(solution.stop());
      }
    }
  }

  /** Pools the folds' scores once all have advanced to {@code end}. */
  void pool(int end) {
    double[] weights =
        Vectors.concatenate(folds.stream().map(Fold::weights).toArray(double[][]::new));
    double total = Vectors.sum(weights, 0, weights.length);
    for (; length < end; length++) {
      double median = Median.of(Vectors.concatenate(errors[length]), weights);
      double cap = median > 0 ? ERROR_CAP * median : Double.POSITIVE_INFINITY;
      double[] capped = new double[folds.size()];
      double[] scores = new double[folds.size()];
      double cappedMean = 0;
      for (int f = 0; f < capped.length; f++) {
        scores[f] = foldScore(f, Double.POSITIVE_INFINITY);
        means[length] += scores[f] * folds.get(f).weight / total;
        capped[f] = foldScore(f, cap);
        cappedMean += capped[f] * folds.get(f).weight / total;
      }
      standardErrors[length] = errorOfMean(capped, cappedMean);
      margins[length] = TIE * cappedMean;
      errors[length] = null;
      if (length == 0 || means[length] < means[best] - margins[best]) {
        best = length;
        bestFoldScores = scores;
        bestMedianError = median * folds.get(0).unit;
      }
    }
  }

  /** Returns the standard error of the weighted mean of a value per fold. */
  private double errorOfMean(double[] values, double mean) {
    double variance = 0;
    double total = 0;
    for (int f = 0; f < values.length; f++) {
      variance += Math.pow(values[f] - mean, 2) * folds.get(f).weight;
      total += folds.get(f).weight;
    }
    return Math.sqrt(variance / total / Math.max(1, values.length - 1));
  }

  private double foldScore(int fold, double cap) {
    double[] weights = folds.get(fold).weights();
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      double error = Math.min(errors[length][fold][i], cap);
      sum += weights[i] * (squared ? error * error : error);
    }
    return sum / folds.get(fold).weight;
  }

  double mean(int k) {
    return inUsersUnits(means[k]);
  }

  double standardError(int k) {
    return inUsersUnits(standardErrors[k]);
  }

  private double inUsersUnits(double score) {
    return score * folds.get(0).unit * (squared ? folds.get(0).unit : 1);
  }

  boolean beats(Curve other) {
    return means[best] < other.means[other.best] - other.margins[other.best];
  }

  /** Returns whether the best score is lower than another curve's by two paired standard errors. */
  boolean clearlyBeats(Curve other) {
    double gain = other.means[other.best] - means[best];
    double[] gains = other.bestFoldScores.clone();
    Vectors.add(-1, bestFoldScores, gains);
    return beats(other) && gain > 2 * errorOfMean(gains, gain);
  }

  /** Returns the median absolute error at the best lambda, in the units of y. */
  double medianError() {
    return bestMedianError;
  }

  /** Returns whether the latest lambdas were all worse than the best by over a standard error. */
  boolean hasTurned() {
    for (int k = length - PATIENCE; k < length; k++) {
      if (k <= best || isNearBest(k)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the largest lambda whose score is within a standard error of the best. */
  int oneStandardError() {
    int k = 0;
    while (k < best && !isNearBest(k)) {
      k++;
    }
    return k;
  }

  private boolean isNearBest(int k) {
    return means[k] <= means[best] + standardErrors[best];
  }

  /** Frees the solvers. */
  void finish() {
    solvers = null;
  }

  OutOfFold outOfFold(int k) {
    double[][] coefficients = new double[folds.size()][];
    double[] intercepts = new double[folds.size()];
    double[][] predictions = new double[folds.size()][];
    for (int f = 0; f < intercepts.length; f++) {
      Units units = folds.get(f).training.units();
      double[] beta = fits[k][f].expand();
      coefficients[f] = units.coefficientsToUser(beta);
      intercepts[f] = units.intercept(beta, coefficients[f]);
      predictions[f] = folds.get(f).predict(coefficients[f], intercepts[f]);
    }
    return new OutOfFold(
        folds.stream().map(fold -> fold.split).toList(), coefficients, intercepts, predictions);
  }
}
