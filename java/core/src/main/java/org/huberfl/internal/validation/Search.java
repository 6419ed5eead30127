package org.huberfl.internal.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.huberfl.internal.design.SharedFeatures;
import org.huberfl.internal.input.Heap;
import org.huberfl.internal.input.Job;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.model.Advice;
import org.huberfl.internal.model.Estimate;
import org.huberfl.internal.model.Setting;
import org.huberfl.internal.model.Training;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;
import org.huberfl.internal.problem.Minimiser;

/**
 * Cross-validation over lambda, the l1 ratio, tau and the ridge, with a refit on all rows. X is
 * held once, and each fold reads its own rows of it.
 */
public final class Search {
  /** The entries of X from which a search of automatic lambdas is thrifty. Below, any is quick. */
  private static final double LARGE = 1 << 18;

  /** Vectors as long as a row or a column that a fold holds. */
  private static final double FOLD_VECTORS = 8;

  /** A point that was scored. */
  public record Point(
      double lambda, double l1Ratio, double tau, double ridge, double mean, double error) {}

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

  private final Sample sample;
  private final Training training;
  private final Scorer scorer;
  private final Walk walk;

  private Search(Sample sample, Settings settings, Plan plan, Job job) {
    this.sample = sample;
    this.plan = plan;
    this.job = job;
    Workers workers = job.workers();
    parallel = new Workers(settings.has(Options.THREADS) ? workers.threads() : 1, workers.watch());
    List<Splits.Split> splits = plan.splits(settings).of(sample);
    boolean automatic = plan.grid().given() == null;
    boolean large = isLarge(sample);
    requireHeap(sample, splits.size(), large);
    SharedFeatures x =
        large
            ? SharedFeatures.withRoughRows(sample.x(), sample.weights(), workers)
            : SharedFeatures.copiedIfSmall(sample.x(), splits.size() + 1);
    training = Training.viewing(sample, x, sample.weightedRows(), settings, workers);
    Advice.review(training, automatic, job.notices());
    if (training.shape().binary()) {
      reviewClasses(splits);
    }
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

  /** Returns whether X is large enough for its folds to repay a rough copy. */
  public static boolean isLarge(Sample sample) {
    return (double) sample.weightedRows().length * sample.x().columns() >= LARGE;
  }

  private void reviewClasses(List<Splits.Split> splits) {
    long lopsided =
        splits.stream()
            .filter(
                split ->
                    Arrays.stream(split.train())
                        .allMatch(i -> sample.y()[i] == sample.y()[split.train()[0]]))
            .count();
    if (lopsided > 0) {
      job.notices()
          .ofData(
              "In "
                  + lopsided
                  + " of the "
                  + splits.size()
                  + " folds the training rows hold only one class of {y}, so the scores and probabilities say little. Spread each class over several folds.");
    }
  }

  private void requireHeap(Sample sample, int splits, boolean large) {
    double bytes = (double) sample.x().bytes();
    double n = sample.y().length;
    double p = sample.x().columns();
    double solver = Heap.workspace(sample);
    Heap.require(
        (large ? bytes / 2 : 0)
            + splits * 8 * FOLD_VECTORS * (n + p)
            + parallel.threads() * solver
            + Scorer.mostIdleBytes(bytes, (double) splits * plan.l1Ratios().length, solver),
        "Cross-validation with " + splits + " folds",
        " Fewer folds need less.");
  }

  private Result run() {
    List<Curve> curves =
        new Stages(sample, training, plan, scorer, walk, new Job(parallel, job.notices())).run();
    Curve winner = Curve.leader(curves);
    walk.refine(winner);
    scorer.report(job.notices());
    return result(curves, winner);
  }

  private Result result(List<Curve> curves, Curve winner) {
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
                      curve.ridge,
                      scorer.scoring.inUsersUnits(score.mean()),
                      scorer.scoring.inUsersUnits(score.standardError()))));
    }
    List<OutOfFold> outOfFold =
        Arrays.stream(positions).mapToObj(k -> scorer.outOfFold(winner, k)).toList();
    Estimate[] fits = new Estimate[positions.length];
    if (positions[0] == positions[1]) {
      Arrays.fill(fits, refit(winner.setting(positions[0]), outOfFold.get(0)));
    } else {
      parallel.forEach(
          fits.length,
          rule -> fits[rule] = refit(winner.setting(positions[rule]), outOfFold.get(rule)));
    }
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
