package org.huberfl.internal.validation;

import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.huberfl.internal.input.Notice;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.model.Shortfalls;
import org.huberfl.internal.model.Training;
import org.huberfl.internal.model.Units;
import org.huberfl.internal.problem.Stop;

/** Fits the folds at points of curves, several at a time, and records the scores. */
final class Scorer {
  /** What the solvers that wait for their next lambda may hold, beside a share of X's memory. */
  private static final double IDLE_BYTES = 150e6;

  /** With X, its rough copy and the collector's room, this stays within two copies of X. */
  private static final double IDLE_SHARE = 0.1;

  /** Vectors as long as a row or a column that a solver holds. */
  private static final double SOLVER_VECTORS = 8;

  final List<Fold> folds;
  final Scoring scoring;
  private final Workers workers;
  private final boolean ranksOnly;
  private final double idleBytes;
  private final Map<Curve, Lane[]> lanes = new HashMap<>();
  private final Map<Stop, Integer> shortfalls = new EnumMap<>(Stop.class);

  /**
   * Prepares to score.
   *
   * @param workers the threads over which folds are spread
   * @param xBytes the memory of X
   */
  Scorer(List<Fold> folds, Scoring scoring, Workers workers, boolean ranksOnly, double xBytes) {
    this.folds = folds;
    this.scoring = scoring;
    this.workers = workers;
    this.ranksOnly = ranksOnly;
    idleBytes = IDLE_BYTES + IDLE_SHARE * xBytes;
  }

  /** Returns the most memory that idle solvers take, given that of one solver at its largest. */
  static double mostIdleBytes(double xBytes, double solvers, double solverBytes) {
    return Math.min(IDLE_BYTES + IDLE_SHARE * xBytes, solvers * solverBytes);
  }

  /** Makes a curve's next fits start from coefficients of each fold's. */
  void restart(Curve curve, Runs[] from) {
    Lane[] own = lanesOf(curve);
    for (int f = 0; f < own.length; f++) {
      own[f].restartFrom(from[f]);
    }
  }

  /** Frees a curve's solvers. */
  void close(Curve curve) {
    lanes.remove(curve);
  }

  private Lane[] lanesOf(Curve curve) {
    return lanes.computeIfAbsent(
        curve,
        unused ->
            folds.stream()
                .map(fold -> new Lane(fold, ranksOnly, this::count))
                .toArray(Lane[]::new));
  }

  /** Scores a curve at some of its lambdas, each from the one before. */
  void score(Curve curve, int... positions) {
    Lane[] own = lanesOf(curve);
    int count = folds.size();
    double allowance = idleBytes / count / lanes.size();
    double[][][] errors = new double[positions.length][count][];
    Runs[][] fits = new Runs[positions.length][count];
    double[][] segments = new double[positions.length][count];
    int[] done = new int[count];
    // A task is a fold's next step, whichever that is, so threads share folds that do not divide
    // evenly.
    workers.forEach(
        count * positions.length,
        task -> {
          int f = task % count;
          synchronized (own[f]) {
            int step = done[f]++;
            Training training = folds.get(f).training;
            double[] beta = own[f].solve(curve.setting(positions[step]), workers.watch().quiet());
            errors[step][f] = folds.get(f).errors(beta, scoring);
            fits[step][f] = new Runs(beta);
            segments[step][f] = training.unitPenalty().unknowns(beta);
            if (solverBytes(training.rows().length, beta.length, segments[step][f]) > allowance) {
              own[f].restartFrom(fits[step][f]);
            }
          }
        });
    for (int step = 0; step < positions.length; step++) {
      curve.record(
          positions[step],
          scoring.pool(errors[step], Vectors.sum(segments[step], 0, count) / count),
          fits[step]);
    }
  }

  /** Returns the memory of a solver's vectors, its segments' columns and their factor. */
  private static double solverBytes(double rows, double columns, double segments) {
    return 8 * (SOLVER_VECTORS * (rows + columns) + segments * (rows + 1.5 * segments));
  }

  private synchronized void count(Stop stop) {
    if (stop != Stop.CONVERGED) {
      shortfalls.merge(stop, 1, Integer::sum);
    }
  }

  /** Warns of the fits that did not converge. */
  synchronized void report(Notice.Receiver notices) {
    if (!shortfalls.isEmpty()) {
      int count = shortfalls.values().stream().mapToInt(Integer::intValue).sum();
      notices.ofConvergence(
          "The scores are approximate: "
              + count
              + " of the fits inside the folds did not converge. "
              + Shortfalls.advice(Collections.min(shortfalls.keySet())));
    }
  }

  /** Returns what the folds made of a point that is scored. */
  OutOfFold outOfFold(Curve curve, int position) {
    double[][] coefficients = new double[folds.size()][];
    double[] intercepts = new double[folds.size()];
    double[][] predictions = new double[folds.size()][];
    for (int f = 0; f < intercepts.length; f++) {
      Units units = folds.get(f).training.units();
      double[] beta = curve.fits[position][f].expand();
      coefficients[f] = units.coefficientsToUser(beta);
      intercepts[f] = units.intercept(beta, coefficients[f]);
      predictions[f] = folds.get(f).predict(beta);
    }
    return new OutOfFold(
        folds.stream().map(fold -> fold.split).toList(), coefficients, intercepts, predictions);
  }
}
