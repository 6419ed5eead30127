package org.huberfl.internal.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.huberfl.internal.input.Job;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Watch;
import org.huberfl.internal.model.Training;
import org.huberfl.internal.tuning.AutomaticTau;
import org.huberfl.internal.tuning.QuantileTau;

/**
 * Chooses the curves of a search. Given taus and ridges are crossed with every l1 ratio. Automatic
 * ones are searched a coordinate at a time: the ratios first, then the ridge at the best ratio,
 * then smaller taus, down to the size of the out-of-fold errors.
 */
final class Stages {
  /** The most stages that lower tau. */
  private static final int MOST_DESCENTS = 3;

  /**
   * A quantile's tau that falls by less than this was small enough for its residuals to be the
   * final ones.
   */
  private static final double SETTLED_FALL = 20;

  /** The most by which it falls at a time. Exact data would drive it to 0. */
  private static final double LARGEST_FALL = 100;

  /** Half decades of ridge below the largest eigenvalue of X'X. Spectra want 1e-3 to 1e-8 of it. */
  private static final int RIDGE_STEPS = 19;

  /** Steps beyond the best ridge after which the ladder ends, if the last is clearly worse. */
  private static final int RIDGE_PATIENCE = 3;

  private final Sample sample;
  private final Training training;
  private final Plan plan;
  private final Scorer scorer;
  private final Walk walk;
  private final Job job;
  private final List<Curve> curves = new ArrayList<>();

  /** Prepares a search, whose job has the threads over which curves are spread. */
  Stages(Sample sample, Training training, Plan plan, Scorer scorer, Walk walk, Job job) {
    this.sample = sample;
    this.training = training;
    this.plan = plan;
    this.scorer = scorer;
    this.walk = walk;
    this.job = job;
  }

  /** Returns the curves that count, scored. */
  List<Curve> run() {
    double[] given = plan.taus(training.settings());
    double[] ridges = plan.ridges(training.settings());
    double[] taus = given != null ? given : new double[] {startingTau(ridges[0])};
    // As in a single fit, where y is mostly one value a smaller tau would learn only that value.
    boolean descends = given == null && training.shape().isHuber() && !training.spread().tied();
    Watch first = job.watch().part(0, descends || plan.searchesRidge() ? 0.4 : 0.95);
    double count = (double) taus.length * ridges.length;
    for (int k = 0; k < count; k++) {
      curves.addAll(
          score(
              plan.l1Ratios(),
              taus[k / ridges.length],
              ridges[k % ridges.length],
              List.of(),
              first.part(k / count, (k + 1) / count)));
    }
    if (plan.searchesRidge()) {
      searchRidge(job.watch().part(0.4, 0.7));
    }
    if (descends) {
      descend(taus[0], job.watch().part(plan.searchesRidge() ? 0.7 : 0.4, 0.95));
    }
    return curves;
  }

  /**
   * Returns the first automatic tau. For a quantile it is the only one, since the pinball loss
   * barely tells taus apart: it follows the out-of-fold residuals of trial searches, which are not
   * reported.
   */
  private double startingTau(double ridge) {
    double tau = AutomaticTau.start(training);
    double[] ratios = plan.l1Ratios();
    boolean settled = !training.shape().isQuantile();
    for (int k = 0; k < MOST_DESCENTS && !settled; k++) {
      Curve trial = Curve.leader(score(ratios, tau, ridge, List.of(), job.watch().quiet()));
      OutOfFold folds = scorer.outOfFold(trial, trial.best());
      double[] residuals = Vectors.select(sample.y(), folds.rows());
      Vectors.add(-1, Vectors.concatenate(folds.predictions()), residuals);
      double next =
          QuantileTau.of(
              residuals,
              Vectors.select(sample.weights(), folds.rows()),
              training.shape().quantile());
      settled = next > tau / SETTLED_FALL;
      tau = Math.min(tau, Math.max(next, tau / LARGEST_FALL));
      ratios = new double[] {trial.l1Ratio};
    }
    return tau;
  }

  /**
   * Finds the best ridge at the leader's smallest lambda, where the ridge acts nearly alone. Beside
   * larger lambdas less is needed, so whole curves are scored there and at a tenth of it.
   */
  private void searchRidge(Watch watch) {
    Curve leader = Curve.leader(curves);
    double[] smallest = {leader.lambdas[leader.lambdas.length - 1]};
    double top =
        training.data().spectralEstimate()
            * training.units().x().unit()
            * training.units().x().unit();
    List<Curve> ladder = new ArrayList<>();
    for (int k = 0; k < RIDGE_STEPS; k++) {
      Curve rung =
          new Curve(leader.l1Ratio, leader.tau, top * StrictMath.pow(10, -k / 2.0), smallest);
      if (k > 0) {
        scorer.restart(rung, ladder.get(k - 1).fits[0]);
      }
      scorer.score(rung, 0);
      scorer.close(rung);
      ladder.add(rung);
      Curve best = Curve.leader(ladder);
      if (k - ladder.indexOf(best) >= RIDGE_PATIENCE
          && !rung.bestScore().isNear(best.bestScore())) {
        break;
      }
    }
    double ridge = Curve.leader(ladder).ridge;
    double[] ratio = {leader.l1Ratio};
    curves.addAll(score(ratio, leader.tau, ridge, List.of(), watch.part(0.3, 0.65)));
    curves.addAll(score(ratio, leader.tau, ridge / 10, List.of(), watch.part(0.65, 1)));
  }

  /**
   * Tries smaller taus while they shrink the typical error. One that makes most rows outliers must
   * win clearly: absolute error barely tells small taus apart, so chance would often choose it.
   */
  private void descend(double startingTau, Watch watch) {
    double smallest = startingTau;
    double lastError = Double.POSITIVE_INFINITY;
    for (int k = 0; k < MOST_DESCENTS; k++) {
      Curve leader = Curve.leader(curves);
      double error = leader.bestScore().medianError();
      if (error > 0.7 * lastError || error < AutomaticTau.FLOOR * startingTau) {
        return;
      }
      // Twice the median error is 1.345 standard deviations of Gaussian errors.
      double next = Math.min(smallest / 3, 2 * error);
      smallest = next / 4;
      lastError = error;
      Watch part = watch.part(1 - Math.pow(0.5, k), 1 - Math.pow(0.5, k + 1));
      if (tryTau(leader, next, part.part(0, 0.5)) || !walk.isThrifty()) {
        tryTau(leader, smallest, part.part(0.5, 1));
      }
    }
  }

  /**
   * Scores a curve like another but for tau, keeps it if it may count, and returns whether it now
   * leads.
   */
  private boolean tryTau(Curve like, double tau, Watch watch) {
    Curve leader = Curve.leader(curves);
    Curve curve = score(new double[] {like.l1Ratio}, tau, like.ridge, curves, watch).get(0);
    boolean wins = scorer.scoring.beatsBy(2, curve.bestScore(), leader.bestScore());
    if (wins || tau >= curve.bestScore().medianError()) {
      curves.add(curve);
    }
    return Curve.leader(curves) == curve;
  }

  private List<Curve> score(
      double[] l1Ratios, double tau, double ridge, List<Curve> rivals, Watch watch) {
    Curve[] stage = new Curve[l1Ratios.length];
    job.workers().forEach(stage.length, k -> stage[k] = curve(l1Ratios[k], tau, ridge));
    walk.score(List.of(stage), rivals, watch);
    return List.of(stage);
  }

  private Curve curve(double l1Ratio, double tau, double ridge) {
    double[] rising = plan.grid().lambdas(training.withRidge(ridge), l1Ratio, tau, job).clone();
    Arrays.sort(rising);
    double[] falling = new double[rising.length];
    Arrays.setAll(falling, k -> rising[rising.length - 1 - k]);
    return new Curve(l1Ratio, tau, ridge, falling);
  }
}
