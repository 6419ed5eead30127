package org.huberfl.internal.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.input.Job;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.kernel.Watch;
import org.huberfl.internal.model.Estimate;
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
 * can be predicted. Rows with flagged residuals are then dropped, and the search is repeated.
 *
 * <p>A row dropped for its residual is still held out and scored, and each fold drops training rows
 * by its own fit. So the errors are not flattered by the loss of the rows that were hard to
 * predict.
 */
final class Screening {
  /** The largest share of the weight that may be dropped. */
  private static final double MOST = 1.0 / 3;

  /** Far rows may raise the error of the others by this factor and still come back together. */
  private static final double HARM = 1.25;

  private final Sample sample;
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
    this.sample = sample;
    this.settings = settings;
    this.plan = plan;
    this.job = job;
    splits = plan.splits(settings).of(sample);
    rows = sample.weightedRows();
    dropped = new Verdict[sample.y().length];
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
    Search.Result first = search(near(dropped), job.watch().part(0, 0.5));
    double[] own = Subset.Line.of(first.fits().get(0)).residuals(sample);
    Misfits errors = new HeldOut(sample, first.outOfFold().get(0)).residuals(i -> own[i]);
    Verdict[] before = dropped.clone();
    readmit(first, errors);
    drop(
        Verdict.DROPPED_RESIDUAL,
        i -> before[i] == null ? Math.abs(errors.score(errors.values()[i])) / Misfits.CUTOFF : 0);
    if (refused) {
      job.notices()
          .ofData(
              "{screen} refuses to drop more than a third of the rows, so it dropped the worst and kept others that look wrong. The data may mix two populations, or not follow a linear model: look at the diagnostics.");
    }
    if (Arrays.equals(before, dropped)) {
      return first;
    }
    Search.Result second =
        search(cleaned(first.outOfFold().get(0), before, errors), job.watch().part(0.5, 1));
    return refitted(second);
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
   * Takes back the far rows that the model predicts. The others may be a kind of sample that it has
   * only to see, so they are tried together in the folds, and once more without the failures.
   */
  private void readmit(Search.Result first, Misfits errors) {
    Verdict[] atFirst = dropped.clone();
    for (int i : rows) {
      if (dropped[i] != null && isPredicted(errors.values()[i], errors)) {
        dropped[i] = null;
      }
    }
    IntPredicate judges = i -> atFirst[i] == null && isPredicted(errors.values()[i], errors);
    Verdict[] trial = new Verdict[dropped.length];
    for (int round = 0; round < 2 && !Arrays.equals(trial, dropped); round++) {
      double[] tried = tryOut(near(trial), first, errors);
      boolean harmless = size(tried, judges) <= HARM * size(errors.values(), judges);
      int[] failures =
          Arrays.stream(rows)
              .filter(i -> dropped[i] != null && trial[i] == null && !isPredicted(tried[i], errors))
              .toArray();
      for (int i : failures) {
        trial[i] = Verdict.DROPPED_FAR;
      }
      if (harmless) {
        System.arraycopy(trial, 0, dropped, 0, trial.length);
      }
      if (failures.length == 0) {
        return;
      }
    }
  }

  private static boolean isPredicted(double residual, Misfits errors) {
    return Math.abs(errors.score(residual)) <= Misfits.CUTOFF;
  }

  private double size(double[] residuals, IntPredicate counts) {
    return Arrays.stream(rows)
        .filter(counts)
        .mapToDouble(i -> sample.weights()[i] * Math.abs(residuals[i]))
        .sum();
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
        double[] own =
            new Subset.Line(first.coefficients()[fold], first.intercepts()[fold]).residuals(sample);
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
