package org.huberfl.internal.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.huberfl.internal.input.Heap;
import org.huberfl.internal.input.Job;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.kernel.Spread;
import org.huberfl.internal.kernel.Watch;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.model.Advice;
import org.huberfl.internal.model.Estimate;
import org.huberfl.internal.model.ResponseScale;
import org.huberfl.internal.model.Setting;
import org.huberfl.internal.model.Shortfalls;
import org.huberfl.internal.model.Training;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;
import org.huberfl.internal.problem.Solution;
import org.huberfl.internal.problem.Stop;
import org.huberfl.internal.tuning.AutomaticTau;

/**
 * Cross-validation over lambda, the l1 ratio and tau.
 *
 * <p>Given taus are crossed with every ratio. Otherwise the search takes one coordinate at a time:
 * every ratio at the starting tau, then smaller taus at the best ratio, down to the size of the
 * out-of-fold errors. The folds of a stage's curves walk down their paths together, so that a curve
 * that has clearly turned upward can stop.
 */
public final class Search {
  /** The most stages, of two taus each, after the first. */
  private static final int MOST_DESCENTS = 3;

  /** Lambdas that each fold advances between looks at the pooled scores. */
  private static final int STRIDE = 5;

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
  private final Workers workers;
  private final int foldsAtOnce;
  private final List<Fold> folds = new ArrayList<>();
  private final List<Curve> curves = new ArrayList<>();
  private final Training training;

  private Search(Sample sample, Settings settings, Plan plan, Job job) {
    this.plan = plan;
    this.job = job;
    workers = job.workers();
    foldsAtOnce = settings.has(Options.THREADS) ? workers.threads() : 1;
    List<Splits.Split> splits = plan.splits().of(sample);
    requireHeap(sample, splits.size());
    Spread spread = Spread.of(sample.y(), sample.weights(), 0);
    ResponseScale response = ResponseScale.of(spread, settings.get(Options.INTERCEPT));
    for (int row : sample.weightedRows()) {
      response.toSolver(sample.y()[row], row); // Here an error can name the user's own row.
    }
    Workers inFold = new Workers(foldsAtOnce > 1 ? 1 : workers.threads(), workers.watch());
    Fold[] made = new Fold[splits.size()];
    parallel()
        .forEach(
            made.length, f -> made[f] = new Fold(sample, splits.get(f), settings, spread, inFold));
    folds.addAll(Arrays.asList(made));
    training = Training.of(sample, settings, workers);
    Advice.review(training, plan.grid().given() == null, job.notices());
  }

  /** Cross-validates a sample, whose features it uses up. */
  public static Result run(Sample sample, Settings settings, Plan plan, Job job) {
    return new Search(sample, settings, plan, job).run();
  }

  private Result run() {
    Watch watch = workers.watch();
    double[] given = plan.taus(training.settings());
    double[] taus = given != null ? given : new double[] {AutomaticTau.start(training)};
    // As in a single fit, where y is mostly one value a smaller tau would learn only that value.
    boolean descends = given == null && !training.spread().tied();
    double share = (descends ? 0.4 : 0.95) / taus.length;
    for (int k = 0; k < taus.length; k++) {
      double[] tau = {taus[k]};
      curves.addAll(walk(plan.l1Ratios(), tau, watch.part(k * share, (k + 1) * share)));
    }
    if (descends) {
      descend(taus[0], watch.part(0.4, 0.95));
    }
    return result();
  }

  /**
   * Tries smaller taus while they shrink the typical error. One that makes most rows outliers must
   * win clearly: absolute error barely tells small taus apart, so chance would often choose it.
   */
  private void descend(double startingTau, Watch watch) {
    double smallest = startingTau;
    double lastError = Double.POSITIVE_INFINITY;
    for (int k = 0; k < MOST_DESCENTS; k++) {
      double error = bestCurve().medianError();
      if (error > 0.7 * lastError || error < AutomaticTau.FLOOR * startingTau) {
        return;
      }
      // Twice the median error is 1.345 standard deviations of Gaussian errors.
      double next = Math.min(smallest / 3, 2 * error);
      smallest = next / 4;
      lastError = error;
      double[] ratio = {bestCurve().l1Ratio};
      Watch part = watch.part(1 - Math.pow(0.5, k), 1 - Math.pow(0.5, k + 1));
      for (Curve curve : walk(ratio, new double[] {next, smallest}, part)) {
        if (curve.tau >= curve.medianError() || curve.clearlyBeats(bestCurve())) {
          curves.add(curve);
        }
      }
    }
  }

  private Workers parallel() {
    return new Workers(foldsAtOnce, workers.watch());
  }

  private void requireHeap(Sample sample, int splits) {
    double bytes = (double) sample.x().bytes();
    double solver = Heap.workspace(sample.y().length, sample.x().columns(), bytes);
    int together = Math.max(plan.l1Ratios().length, 2);
    Heap.require(
        splits * (bytes + together * (solver + 50.0 * plan.grid().size())),
        "Cross-validation with " + splits + " folds",
        " Fewer folds need less.");
  }

  private List<Curve> walk(double[] l1Ratios, double[] taus, Watch watch) {
    Curve[] stage = new Curve[l1Ratios.length * taus.length];
    parallel()
        .forEach(
            stage.length, k -> stage[k] = curve(l1Ratios[k / taus.length], taus[k % taus.length]));

    List<Curve> open = new ArrayList<>(Arrays.asList(stage));
    int size = plan.grid().size();
    for (int done = 0; !open.isEmpty(); done += STRIDE) {
      int end = Math.min(size, done + STRIDE);
      parallel()
          .forEach(
              open.size() * folds.size(),
              task ->
                  open.get(task / folds.size()).advance(task % folds.size(), end, watch.quiet()));
      for (Curve curve : List.copyOf(open)) {
        curve.pool(end);
        if (end == size || (plan.grid().given() == null && curve.hasTurned())) {
          curve.finish();
          open.remove(curve);
        }
      }
      watch.report((double) end / size);
    }
    return List.of(stage);
  }

  private Curve curve(double l1Ratio, double tau) {
    double[] rising = plan.grid().lambdas(training, l1Ratio, tau, job).clone();
    Arrays.sort(rising);
    double[] falling = new double[rising.length];
    Arrays.setAll(falling, k -> rising[rising.length - 1 - k]);
    return new Curve(l1Ratio, tau, falling, folds, plan.squaredError());
  }

  private Curve bestCurve() {
    Curve best = curves.get(0);
    for (Curve curve : curves) {
      best = curve.beats(best) ? curve : best;
    }
    return best;
  }

  private Result result() {
    List<Point> points = new ArrayList<>();
    List<Stop> shortfalls = new ArrayList<>();
    for (Curve curve : curves) {
      for (int k = 0; k < curve.length; k++) {
        points.add(
            new Point(
                curve.lambdas[k], curve.l1Ratio, curve.tau, curve.mean(k), curve.standardError(k)));
      }
      shortfalls.addAll(curve.shortfalls);
    }
    if (!shortfalls.isEmpty()) {
      job.notices()
          .ofConvergence(
              "The scores are approximate: "
                  + shortfalls.size()
                  + " of the fits inside the folds did not converge. "
                  + Shortfalls.advice(Collections.min(shortfalls)));
    }
    Curve best = bestCurve();
    int offset = curves.subList(0, curves.indexOf(best)).stream().mapToInt(c -> c.length).sum();
    int[] chosen = {best.best, best.oneStandardError()};
    Estimate[] fits = new Estimate[chosen.length];
    parallel().forEach(fits.length, k -> fits[k] = refit(best.setting(chosen[k])));
    return new Result(
        points,
        new int[] {offset + chosen[0], offset + chosen[1]},
        List.of(fits),
        List.of(best.outOfFold(chosen[0]), best.outOfFold(chosen[1])));
  }

  private Estimate refit(Setting setting) {
    Solution solution =
        training.solver().solve(training.problem(setting), training.controls(workers).quiet());
    return Estimate.of(training, solution, setting);
  }
}
