package org.huberfl.internal.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.huberfl.internal.design.SharedFeatures;
import org.huberfl.internal.input.Heap;
import org.huberfl.internal.input.Job;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.kernel.Watch;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.model.Advice;
import org.huberfl.internal.model.Estimate;
import org.huberfl.internal.model.Setting;
import org.huberfl.internal.model.Training;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;
import org.huberfl.internal.problem.Minimiser;
import org.huberfl.internal.tuning.AutomaticTau;

/**
 * Cross-validation over lambda, the l1 ratio and tau.
 *
 * <p>Given taus are crossed with every ratio. Otherwise the search takes one coordinate at a time:
 * every ratio at the starting tau, then smaller taus at the best ratio, down to the size of the
 * out-of-fold errors. X is held once, and each fold reads its own rows of it.
 */
public final class Search {
  /** The most stages, of two taus each, after the first. */
  private static final int MOST_DESCENTS = 3;

  /** The entries of X from which a search of automatic lambdas is thrifty. Below, any is quick. */
  private static final double LARGE = 1 << 18;

  /** Vectors as long as a row or a column that a fold holds. */
  private static final double FOLD_VECTORS = 8;

  /** A point that was scored. */
  public record Point(double lambda, double l1Ratio, double tau, double mean, double error) {}

  /**
   * Every point, and the index, the full fit and the folds' fits for the minimum and the one-error
   * rule.
   */
  public record Result(
      List<Point> points, int[] chosen, List<Estimate> fits, List<OutOfFold> outOfFold) {}

  private final Plan plan;
  private final Job job;

  /** The threads over which folds are spread. */
  private final Workers parallel;

  private final Training training;
  private final Scorer scorer;
  private final Walk walk;
  private final List<Curve> curves = new ArrayList<>();

  private Search(Sample sample, Settings settings, Plan plan, Job job) {
    this.plan = plan;
    this.job = job;
    Workers workers = job.workers();
    parallel = new Workers(settings.has(Options.THREADS) ? workers.threads() : 1, workers.watch());
    List<Splits.Split> splits = plan.splits().of(sample);
    boolean automatic = plan.grid().given() == null;
    boolean large = (double) sample.weightedRows().length * sample.x().columns() >= LARGE;
    requireHeap(sample, splits.size(), large);
    SharedFeatures x = new SharedFeatures(sample.x(), sample.weights(), large, workers);
    training = Training.viewing(sample, x, sample.weightedRows(), settings, workers);
    Advice.review(training, automatic, job.notices());
    Workers inFold = new Workers(parallel.threads() > 1 ? 1 : workers.threads(), workers.watch());
    Fold[] made = new Fold[splits.size()];
    parallel.forEach(
        made.length, f -> made[f] = new Fold(sample, x, splits.get(f), settings, inFold));
    List<Fold> folds = List.of(made);
    Scoring scoring =
        new Scoring(folds.stream().map(fold -> fold.weights).toList(), training, plan);
    boolean thrifty = large && automatic;
    scorer =
        new Scorer(
            folds,
            scoring,
            parallel,
            thrifty && settings.is(Options.SOLVER, "auto"),
            (double) sample.x().bytes());
    walk = thrifty ? new ThriftyWalk(scorer) : new ThoroughWalk(scorer, automatic);
  }

  /** Cross-validates a sample, which it does not change. */
  public static Result run(Sample sample, Settings settings, Plan plan, Job job) {
    return new Search(sample, settings, plan, job).run();
  }

  private void requireHeap(Sample sample, int splits, boolean large) {
    double bytes = (double) sample.x().bytes();
    double n = sample.y().length;
    double p = sample.x().columns();
    double solver = Heap.workspace(n, p, bytes);
    Heap.require(
        (large ? bytes / 2 : 0)
            + splits * 8 * FOLD_VECTORS * (n + p)
            + parallel.threads() * solver
            + Scorer.mostIdleBytes(bytes, (double) splits * plan.l1Ratios().length, solver),
        "Cross-validation with " + splits + " folds",
        " Fewer folds need less.");
  }

  private Result run() {
    Watch watch = job.watch();
    double[] given = plan.taus(training.settings());
    double[] taus = given != null ? given : new double[] {AutomaticTau.start(training)};
    // As in a single fit, where y is mostly one value a smaller tau would learn only that value.
    boolean descends = given == null && !training.spread().tied();
    double share = (descends ? 0.4 : 0.95) / taus.length;
    for (int k = 0; k < taus.length; k++) {
      curves.addAll(
          score(plan.l1Ratios(), taus[k], List.of(), watch.part(k * share, (k + 1) * share)));
    }
    if (descends) {
      descend(taus[0], watch.part(0.4, 0.95));
    }
    Curve winner = Curve.leader(curves);
    walk.refine(winner);
    scorer.report(job.notices());
    return result(winner);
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
      if (tryTau(leader.l1Ratio, next, part.part(0, 0.5)) || !walk.isThrifty()) {
        tryTau(leader.l1Ratio, smallest, part.part(0.5, 1));
      }
    }
  }

  /** Scores a curve, keeps it if it may count, and returns whether it clearly beat the leader. */
  private boolean tryTau(double l1Ratio, double tau, Watch watch) {
    Curve leader = Curve.leader(curves);
    Curve curve = score(new double[] {l1Ratio}, tau, curves, watch).get(0);
    boolean wins = scorer.scoring.beatsBy(2, curve.bestScore(), leader.bestScore());
    if (wins || tau >= curve.bestScore().medianError()) {
      curves.add(curve);
    }
    return wins;
  }

  private List<Curve> score(double[] l1Ratios, double tau, List<Curve> rivals, Watch watch) {
    Curve[] stage = new Curve[l1Ratios.length];
    parallel.forEach(stage.length, k -> stage[k] = curve(l1Ratios[k], tau));
    walk.score(List.of(stage), rivals, watch);
    return List.of(stage);
  }

  private Curve curve(double l1Ratio, double tau) {
    double[] rising = plan.grid().lambdas(training, l1Ratio, tau, job).clone();
    Arrays.sort(rising);
    double[] falling = new double[rising.length];
    Arrays.setAll(falling, k -> rising[rising.length - 1 - k]);
    return new Curve(l1Ratio, tau, training.ridge(), falling);
  }

  private Result result(Curve winner) {
    int[] positions = {winner.best(), winner.oneStandardError()};
    int[] chosen = new int[positions.length];
    List<Point> points = new ArrayList<>();
    for (Curve curve : curves) {
      if (curve == winner) {
        Arrays.setAll(chosen, rule -> points.size() + curve.scores.headMap(positions[rule]).size());
      }
      curve.scores.forEach(
          (k, score) ->
              points.add(
                  new Point(
                      curve.lambdas[k],
                      curve.l1Ratio,
                      curve.tau,
                      scorer.scoring.inUsersUnits(score.mean()),
                      scorer.scoring.inUsersUnits(score.standardError()))));
    }
    List<OutOfFold> outOfFold =
        Arrays.stream(positions).mapToObj(k -> scorer.outOfFold(winner, k)).toList();
    Estimate[] fits = new Estimate[positions.length];
    parallel.forEach(
        fits.length,
        rule -> fits[rule] = refit(winner.setting(positions[rule]), outOfFold.get(rule)));
    return new Result(points, chosen, List.of(fits), outOfFold);
  }

  private Estimate refit(Setting setting, OutOfFold folds) {
    Minimiser solver = training.solver();
    if (walk.isThrifty()) {
      solver.startFrom(training.units().coefficientsToSolver(folds.coefficients()[0]));
    }
    return Estimate.of(
        training,
        solver.solve(training.problem(setting), training.controls(job.workers()).quiet()),
        setting);
  }
}
