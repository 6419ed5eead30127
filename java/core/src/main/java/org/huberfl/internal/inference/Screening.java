package org.huberfl.internal.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.input.Job;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Watch;
import org.huberfl.internal.model.Estimate;
import org.huberfl.internal.model.LossShape;
import org.huberfl.internal.model.Misfits;
import org.huberfl.internal.options.Settings;
import org.huberfl.internal.validation.OutOfFold;
import org.huberfl.internal.validation.Plan;
import org.huberfl.internal.validation.Search;
import org.huberfl.internal.validation.Splits;

/**
 * Cross-validation without the rows that would spoil it.
 *
 * <p>Rows that are far in X are set aside, and the rest are searched. Far rows come back if they
 * can be predicted. Rows whose residuals stand out, both out of fold and in the fit, are then
 * dropped, and the search is repeated.
 *
 * <p>A row dropped for its residual is still held out and scored, and each fold drops training rows
 * by its own fit. So the errors are not flattered by the loss of the rows that were hard to
 * predict.
 */
final class Screening {
  /** The largest share of the weight that may be dropped. */
  private static final double MOST = 1.0 / 3;

  /** Far rows may raise the error of the others by this factor and still come back together. */
  private static final double HARM = 1.1;

  /** A new kind of sample is learnt from few rows, so its residuals may be this much larger. */
  private static final double LENIENCE = 2;

  /**
   * A row this many cutoffs away holds a fill value. No fit can try it, or even hold it at weight
   * 0.
   */
  private static final double ABSURD = 1e6;

  /** The user's sample, or a copy in which the absurd rows of X are 0. */
  private Sample sample;

  private IntPredicate absurd = i -> false;
  private final Settings settings;
  private final Plan plan;
  private final Job job;
  private final List<Splits.Split> splits;
  private final int[] rows;

  /** Why each row is dropped, or null. */
  private final Verdict[] dropped;

  private boolean refused;

  /** Prepares to screen a sample, which is only read. */
  Screening(Sample sample, Settings settings, Plan plan, Job job) {
    LossShape shape = LossShape.of(settings);
    if (!shape.isHuber()) {
      throw new InputException(
          "{screen} does not take "
              + (shape.binary() ? "two classes" : "{quantile}")
              + ": it would drop the very rows that such a fit is about. Look at the diagnostics instead");
    }
    this.sample = sample;
    this.settings = settings;
    this.plan = plan;
    this.job = job;
    splits = plan.splits(settings).of(sample);
    rows = sample.weightedRows();
    dropped = new Verdict[sample.y().length];
  }

  /** Returns the sample to fit the rows kept from. */
  Sample sample() {
    return sample;
  }

  Verdict[] dropped() {
    return dropped;
  }

  int[] kept() {
    return Arrays.stream(rows).filter(i -> dropped[i] == null).toArray();
  }

  /** Screens the rows, given their distances in X, and returns the search on those kept. */
  Search.Result run(double[] distances) {
    drop(Verdict.DROPPED_FAR, i -> distances[i]);
    absurd = i -> dropped[i] != null && distances[i] > ABSURD;
    if (Arrays.stream(rows).anyMatch(absurd)) {
      sample = sample.copyRows(IntStream.range(0, dropped.length).toArray());
      sample.x().clearRows(absurd);
    }
    Search.Result first = search(near(dropped), job.watch().part(0, 0.5));
    double[] own = Subset.Line.of(first.fits().get(0)).residuals(sample);
    Misfits errors = new HeldOut(sample, first.outOfFold().get(0)).residuals(i -> own[i]);
    Verdict[] before = dropped.clone();
    IntPredicate judges = i -> before[i] == null && isPredicted(errors.values()[i], errors);
    readmit(first, errors, judges);
    drop(
        Verdict.DROPPED_RESIDUAL,
        i ->
            before[i] == null
                ? Math.min(excess(errors.values()[i], errors), excess(own[i], errors))
                : 0);
    if (refused) {
      job.notices()
          .ofData(
              "{screen} refuses to drop more than a third of the rows, so it dropped the worst and kept others that look wrong. The data may mix two populations, or not follow a linear model: look at the diagnostics.");
    }
    if (Arrays.equals(before, dropped)) {
      return first;
    }
    List<Splits.Split> cleaned = cleaned(first.outOfFold().get(0), before, errors);
    Search.Result second = search(cleaned, job.watch().part(0.5, 1));
    double[] after = new HeldOut(sample, second.outOfFold().get(0)).residuals(i -> own[i]).values();
    if (Arrays.stream(kept()).anyMatch(i -> before[i] != null) && harms(after, errors, judges)) {
      second = unsteered(second, before);
    }
    return refitted(second);
  }

  /**
   * Searches with the far rows that came back fitted but not scored. One that was predicted only by
   * luck has errors large enough to choose the setting alone.
   */
  private Search.Result unsteered(Search.Result steered, Verdict[] atFirst) {
    List<Splits.Split> over =
        steered.outOfFold().get(0).splits().stream()
            .filter(split -> near(split, atFirst).test().length > 0)
            .toList();
    Search.Result search =
        search(
            over.stream()
                .map(split -> new Splits.Split(split.train(), near(split, atFirst).test()))
                .toList(),
            job.watch().quiet());
    List<OutOfFold> widened = new ArrayList<>();
    for (OutOfFold folds : search.outOfFold()) {
      double[][] predictions = new double[over.size()][];
      Arrays.setAll(
          predictions,
          f -> Vectors.select(Subset.Line.of(folds, f).predict(sample), over.get(f).test()));
      widened.add(new OutOfFold(over, folds.coefficients(), folds.intercepts(), predictions));
    }
    return new Search.Result(search.points(), search.chosen(), search.fits(), widened);
  }

  /** Drops the rows whose badness is above 1, the worst first, for as long as that is allowed. */
  private void drop(Verdict reason, IntToDoubleFunction badness) {
    double room = MOST * (1 + 1e-9) * weight(i -> true) - weight(i -> dropped[i] != null);
    List<Integer> bad =
        Arrays.stream(kept())
            .filter(i -> badness.applyAsDouble(i) > 1)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -badness.applyAsDouble(i)))
            .toList();
    for (int row : bad) {
      room -= sample.weights()[row];
      if (room >= 0) {
        dropped[row] = reason;
      } else {
        refused = true;
      }
    }
  }

  private double weight(IntPredicate test) {
    return Arrays.stream(rows).filter(test).mapToDouble(i -> sample.weights()[i]).sum();
  }

  /**
   * Takes back the far rows that the folds' fits predict. The others may be a kind of sample that
   * they have only to see, so they are tried together in the folds, and once more without the
   * failures.
   */
  private void readmit(Search.Result first, Misfits errors, IntPredicate judges) {
    OutOfFold folds = first.outOfFold().get(0);
    int[] far = Arrays.stream(rows).filter(i -> dropped[i] != null && !absurd.test(i)).toArray();
    double[] misses = new double[dropped.length];
    for (int f = 0; far.length > 0 && f < folds.splits().size(); f++) {
      double[] residuals = Subset.Line.of(folds, f).residuals(sample);
      for (int i : far) {
        misses[i] += excess(residuals[i], errors) / folds.splits().size();
      }
    }
    for (int i : far) {
      dropped[i] = misses[i] <= 1 ? null : dropped[i];
    }
    Verdict[] trial = new Verdict[dropped.length];
    Arrays.setAll(trial, i -> absurd.test(i) ? Verdict.DROPPED_FAR : null);
    for (int round = 0; round < 2 && !Arrays.equals(trial, dropped); round++) {
      double[] tried = tryOut(near(trial), first, errors);
      int[] failures =
          Arrays.stream(rows)
              .filter(
                  i ->
                      dropped[i] != null && trial[i] == null && excess(tried[i], errors) > LENIENCE)
              .toArray();
      for (int i : failures) {
        trial[i] = Verdict.DROPPED_FAR;
      }
      if (!harms(tried, errors, judges)) {
        System.arraycopy(trial, 0, dropped, 0, trial.length);
      }
      if (failures.length == 0) {
        return;
      }
    }
  }

  private static boolean isPredicted(double residual, Misfits errors) {
    return excess(residual, errors) <= 1;
  }

  /** Returns the size of a residual over that at which it would be flagged. */
  private static double excess(double residual, Misfits errors) {
    return Math.abs(errors.score(residual)) / Misfits.CUTOFF;
  }

  /** Returns whether some rows' errors have grown by more than is allowed, and not by chance. */
  private boolean harms(double[] residuals, Misfits before, IntPredicate judges) {
    int[] judging = only(rows, judges);
    double[] shares = Vectors.scaled(1 / weight(judges), Vectors.select(sample.weights(), judging));
    double[] growth = new double[judging.length];
    Arrays.setAll(
        growth,
        k -> Math.abs(residuals[judging[k]]) - HARM * Math.abs(before.values()[judging[k]]));
    double mean = Vectors.dot(shares, growth);
    Arrays.setAll(growth, k -> shares[k] * (growth[k] - mean));
    return !(mean <= 2 * Vectors.norm(growth));
  }

  /** Returns each row's out-of-fold residual under other splits, at the setting of a search. */
  private double[] tryOut(List<Splits.Split> others, Search.Result first, Misfits errors) {
    Estimate start = first.fits().get(0);
    double[][] predictions = new double[others.size()][];
    Crew crew = Crew.of(settings, job);
    crew.across()
        .forEach(
            predictions.length,
            f -> {
              Subset train = new Subset(sample, others.get(f).train(), settings, crew.within());
              double[] beta = train.solve(start.setting(), start.coefficients()).beta();
              predictions[f] = train.predict(beta, others.get(f).test());
            });
    return new HeldOut(sample, new OutOfFold(others, null, null, predictions))
        .residuals(i -> errors.values()[i])
        .values();
  }

  /** Returns the splits without the rows that are dropped as far, and without any left empty. */
  private List<Splits.Split> near(Verdict[] verdicts) {
    List<Splits.Split> left =
        splits.stream().map(split -> near(split, verdicts)).filter(Screening::isUsable).toList();
    if (left.isEmpty()) {
      throw new InputException(
          "{screen} finds every row on one side of each split far from the others in {x}, so nothing is left to validate on. Use more folds, or do not screen");
    }
    return left;
  }

  private static Splits.Split near(Splits.Split split, Verdict[] verdicts) {
    IntPredicate stays = i -> verdicts[i] != Verdict.DROPPED_FAR;
    return new Splits.Split(only(split.train(), stays), only(split.test(), stays));
  }

  private static boolean isUsable(Splits.Split split) {
    return split.train().length > 0 && split.test().length > 0;
  }

  private static int[] only(int[] rows, IntPredicate test) {
    return Arrays.stream(rows).filter(test).toArray();
  }

  /** Returns the splits without the training rows that a fit blind to the held-out rows flags. */
  private List<Splits.Split> cleaned(OutOfFold first, Verdict[] atFirst, Misfits errors) {
    List<Splits.Split> cleaned = new ArrayList<>();
    int fold = 0;
    for (Splits.Split whole : splits) {
      Splits.Split split = near(whole, dropped);
      int[] train = split.train();
      if (isUsable(near(whole, atFirst))) {
        double[] own = Subset.Line.of(first, fold).residuals(sample);
        train = only(train, i -> atFirst[i] != null || isPredicted(own[i], errors));
        fold++;
      }
      if (isUsable(split)) {
        boolean enough = train.length >= (1 - MOST) * split.train().length;
        cleaned.add(new Splits.Split(enough ? train : split.train(), split.test()));
      }
    }
    return cleaned;
  }

  private Search.Result search(List<Splits.Split> over, Watch watch) {
    double[] weights = sample.weights().clone();
    Arrays.setAll(weights, i -> dropped[i] == Verdict.DROPPED_FAR ? 0 : weights[i]);
    return Search.run(
        new Sample(sample.x(), sample.y(), weights),
        settings,
        new Plan(plan.search(), Splits.given(over)),
        job.under(watch));
  }

  /** Returns a search whose full fits leave out the rows that were only scored. */
  private Search.Result refitted(Search.Result search) {
    Subset kept = new Subset(sample, kept(), settings, job.workers());
    List<Estimate> fits = new ArrayList<>();
    for (Estimate fit : search.fits()) {
      fits.add(
          Estimate.of(
              kept.training(), kept.solve(fit.setting(), fit.coefficients()), fit.setting()));
    }
    return new Search.Result(search.points(), search.chosen(), fits, search.outOfFold());
  }
}
