package org.huberfl.internal.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.huberfl.internal.design.SharedFeatures;
import org.huberfl.internal.input.Heap;
import org.huberfl.internal.input.Job;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Watch;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.model.Estimate;
import org.huberfl.internal.model.Setting;
import org.huberfl.internal.options.Settings;
import org.huberfl.internal.tuning.NullModel;
import org.huberfl.internal.validation.OutOfFold;
import org.huberfl.internal.validation.Plan;
import org.huberfl.internal.validation.Scoring;
import org.huberfl.internal.validation.Search;
import org.huberfl.internal.validation.Splits;

/**
 * Reduces a tuned fit to the segments that the data support, and frees their values of shrinkage.
 *
 * <p>Twice over, the penalty is eased on what the last fit found large, and lambda is chosen again
 * by the one-standard-error rule. The second time, each fit is scored once its segments have been
 * refitted with no penalty. Every fold takes its factors and its segments from its own training
 * rows, so the scores are out of fold for the whole procedure.
 */
final class Relaxation {
  /** Each lambda over the one before. */
  private static final double STEP = 0.7;

  private static final int MOST_LAMBDAS = 45;

  /** Lambdas in a row that must be clearly worse than the best before a stage may stop. */
  private static final int PATIENCE = 4;

  private final Job job;
  private final Workers parallel;
  private final Search.Point start;
  private final Setting setting;
  private final List<Splits.Split> splits;
  private final double[] y;
  private final Scoring scoring;

  /** A track for each split, and a last one for all the rows kept. */
  private final Track[] tracks;

  /** The unknowns of the tuned fits together, beyond which a stage has nothing to offer. */
  private final int mostUnknowns;

  private double l1Ratio;
  private final List<Step> steps = new ArrayList<>();
  private final AtomicInteger shortfalls = new AtomicInteger();

  private record Step(double lambda, Scoring.Score score, int unknowns) {}

  /** Starts from the best setting of a search on some rows of a sample, which is only read. */
  Relaxation(
      Sample sample, int[] kept, Settings settings, Plan plan, Search.Result tuned, Job job) {
    this.job = job;
    OutOfFold folds = tuned.outOfFold().get(0);
    start = tuned.points().get(tuned.chosen()[0]);
    l1Ratio = start.l1Ratio();
    setting = tuned.fits().get(0).setting();
    splits = folds.splits();
    tracks = new Track[splits.size() + 1];
    Crew crew = Crew.of(settings, job);
    parallel = crew.across();
    boolean large = Search.isLarge(sample);
    Heap.require(
        (large ? (double) sample.x().bytes() / 2 : 0) + tracks.length * Heap.workspace(sample),
        "Relaxing with " + splits.size() + " folds",
        "");
    SharedFeatures x =
        large
            ? SharedFeatures.withRoughRows(sample.x(), sample.weights(), job.workers())
            : SharedFeatures.inPlace(sample.x());
    parallel.forEach(
        tracks.length,
        t -> {
          boolean whole = t == splits.size();
          tracks[t] =
              new Track(
                  new Subset(
                      sample, x, whole ? kept : splits.get(t).train(), settings, crew.within()),
                  whole ? tuned.fits().get(0).coefficients() : folds.coefficients()[t]);
        });
    y = sample.y();
    scoring =
        new Scoring(
            splits.stream().map(split -> Vectors.select(sample.weights(), split.test())).toList(),
            whole().rows().training(),
            plan);
    mostUnknowns = unknowns();
  }

  private Track whole() {
    return tracks[splits.size()];
  }

  private int unknowns() {
    return Arrays.stream(tracks).mapToInt(Track::unknowns).sum();
  }

  private Setting at(double lambda) {
    return setting.withLambdas(l1Ratio * lambda, (1 - l1Ratio) * lambda);
  }

  /** Runs the first stage alone, at no less than some l1 ratio, and returns its setting. */
  Setting firstStage(double leastRatio) {
    l1Ratio = Math.max(l1Ratio, leastRatio);
    return at(steps.get(stage(false, job.watch())).lambda());
  }

  /** Returns the last stage as a search in which both rules choose the relaxed fit. */
  Search.Result run() {
    stage(false, job.watch().part(0, 0.5));
    int chosen = stage(true, job.watch().part(0.5, 1));
    Setting last = at(steps.get(chosen).lambda());
    double[][] coefficients = new double[splits.size()][];
    double[] intercepts = new double[splits.size()];
    double[][] predictions = new double[splits.size()][];
    parallel.forEach(
        splits.size(),
        f -> {
          double[] beta = tracks[f].refit(last).beta();
          Subset.Line line = tracks[f].rows().line(beta);
          coefficients[f] = line.coefficients();
          intercepts[f] = line.intercept();
          predictions[f] = tracks[f].rows().predict(beta, splits.get(f).test());
        });
    if (shortfalls.get() > 0) {
      job.notices()
          .ofConvergence(
              "The relaxed segments are approximate: "
                  + shortfalls.get()
                  + " of the fits that chose them did not converge.");
    }
    Estimate fit =
        Estimate.of(whole().rows().training(), whole().refit(last), setting.withLambdas(0, 0));
    OutOfFold folds = new OutOfFold(splits, coefficients, intercepts, predictions);
    return new Search.Result(
        steps.stream().map(this::point).toList(),
        new int[] {chosen, chosen},
        List.of(fit, fit),
        List.of(folds, folds));
  }

  private Search.Point point(Step step) {
    return new Search.Point(
        step.lambda(),
        l1Ratio,
        setting.tau(),
        setting.ridge(),
        scoring.inUsersUnits(step.score().mean()),
        scoring.inUsersUnits(step.score().standardError()));
  }

  /** Walks every track down the lambdas, leaves it at the one chosen, and returns that step. */
  private int stage(boolean refits, Watch watch) {
    steps.clear();
    double lambda = adapt();
    int best = 0;
    for (int k = 0, worse = 0; k < MOST_LAMBDAS && worse < PATIENCE; k++, lambda *= STEP) {
      Setting next = at(lambda);
      fitAll(next);
      if (k > 0 && unknowns() > mostUnknowns) {
        break;
      }
      double[][] errors = new double[splits.size()][];
      parallel.forEach(
          errors.length,
          f -> {
            double[] beta = refits ? tracks[f].refit(next).beta() : tracks[f].beta();
            int[] test = splits.get(f).test();
            double[] predicted = tracks[f].rows().predict(beta, test);
            errors[f] = new double[test.length];
            Arrays.setAll(errors[f], i -> scoring.error(y[test[i]], predicted[i]));
          });
      steps.add(new Step(lambda, scoring.pool(errors, 0), unknowns()));
      best = score(k).beats(score(best)) ? k : best;
      worse = score(k).isNear(score(best)) ? 0 : worse + 1;
      watch.report(1 - Math.pow(0.9, k));
    }
    int chosen = choose(best, refits);
    fitAll(at(steps.get(chosen).lambda()));
    return chosen;
  }

  /** Gives each track new factors, and returns a lambda at which all fit the null model. */
  private double adapt() {
    double[] lambdas = new double[tracks.length];
    Job quiet = new Job(Workers.SERIAL, notice -> {}).under(job.watch().quiet());
    parallel.forEach(
        tracks.length,
        t ->
            lambdas[t] =
                NullModel.lambda(tracks[t].adapt(), l1Ratio, 1 - l1Ratio, setting.tau(), quiet));
    // At the null model's own lambda, rounding would decide whether a first segment enters.
    double first = Arrays.stream(lambdas).max().orElseThrow() / Math.sqrt(STEP);
    return first > 0 ? first : start.lambda();
  }

  private void fitAll(Setting next) {
    parallel.forEach(
        tracks.length, t -> shortfalls.addAndGet(tracks[t].fit(next).converged() ? 0 : 1));
  }

  private Scoring.Score score(int step) {
    return steps.get(step).score();
  }

  /** Returns the simplest step within a standard error of the best. */
  private int choose(int best, boolean refits) {
    int chosen = best;
    for (int k = steps.size() - 1; k >= 0; k--) {
      if (score(k).isNear(score(best))
          && (!refits || steps.get(k).unknowns() <= steps.get(chosen).unknowns())) {
        chosen = k;
      }
    }
    return chosen;
  }
}
