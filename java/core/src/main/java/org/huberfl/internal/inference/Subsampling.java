package org.huberfl.internal.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.input.Heap;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.input.Job;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.kernel.Seeds;
import org.huberfl.internal.model.Estimate;
import org.huberfl.internal.model.LossShape;
import org.huberfl.internal.model.Setting;
import org.huberfl.internal.model.Training;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;
import org.huberfl.internal.problem.Minimiser;
import org.huberfl.internal.problem.Solution;
import org.huberfl.internal.tuning.SingleFit;
import org.huberfl.internal.validation.Plan;
import org.huberfl.internal.validation.Search;
import org.huberfl.internal.validation.Splits;

/** Fits the subsamples of a stability selection, and counts what they select. */
public final class Subsampling {
  /** Fewer rows, or groups, leave halves too small to fit or folds too small to score. */
  private static final int LEAST_UNITS = 10;

  /** Half the rows make the noise in a gradient this much larger, and lambda must follow it. */
  private static final double HALF_SAMPLE = Math.sqrt(2);

  private static final int REWEIGHTINGS = 2;

  /** Below this, a block's edges can lift a whole null region just off 0 in every subsample. */
  private static final double LEAST_L1_RATIO = 0.2;

  private final Sample sample;
  private final Settings settings;
  private final Settings options;
  private final Job job;
  private final int[] rows;

  /** The group of each of those rows, counted from 0 in order of appearance. */
  private final int[] groups;

  private final int groupCount;

  /** The settings of a subsample's fits. Each after the first is adapted to the one before. */
  private record Recipe(List<Setting> stages, double[] start) {}

  private Subsampling(Sample sample, Settings settings, Settings options, Job job) {
    this.sample = sample;
    this.settings = settings;
    this.options = options;
    this.job = job;
    rows = sample.weightedRows();
    int[] labels = options.get(Options.GROUPS);
    if (labels != null) {
      Checks.length("groups", labels.length, sample.y().length, "row of {x}");
    }
    Map<Integer, Integer> numbers = new HashMap<>();
    groups = new int[rows.length];
    for (int k = 0; k < rows.length; k++) {
      numbers.putIfAbsent(labels == null ? k : labels[rows[k]], numbers.size());
      groups[k] = numbers.get(labels == null ? k : labels[rows[k]]);
    }
    groupCount = numbers.size();
    if (groupCount < LEAST_UNITS) {
      throw new InputException(
          "Stability selection needs at least "
              + LEAST_UNITS
              + (labels == null ? " rows" : " {groups}")
              + " of positive weight, but there are "
              + groupCount);
    }
  }

  /**
   * Runs a stability selection on a sample, which is only read.
   *
   * @param options those of the selection, beside those of the model
   */
  public static Selections run(Sample sample, Settings settings, Settings options, Job job) {
    if (settings.has(Options.LAMBDA1) != settings.has(Options.LAMBDA2)) {
      throw new InputException(
          "Stability selection takes both {lambda1} and {lambda2}, or tunes both: give both or neither");
    }
    return new Subsampling(sample, settings, options, job).count();
  }

  private Selections count() {
    int count = options.get(Options.N_SUBSAMPLES);
    long first = options.get(Options.SKIP);
    Crew crew = Crew.of(settings, job);
    Heap.require(crew.across().threads() * Heap.workspace(sample), "Stability selection", "");
    Job tuning = job.under(job.watch().part(0, 0.3));
    Recipe recipe = settings.has(Options.LAMBDA1) ? given(tuning) : tuned(tuning);
    Factors edges = new Factors(new Subset(sample, half(0), settings, crew.within()).training());
    Selections.Counts features = new Selections.Counts(sample.x().columns());
    Selections.Counts boundaries = new Selections.Counts(edges.from().length);
    AtomicInteger done = new AtomicInteger();
    AtomicInteger shortfalls = new AtomicInteger();
    crew.across()
        .forEach(
            count,
            k -> {
              Solution fit =
                  fit(new Subset(sample, half(first + k), settings, crew.within()), recipe);
              features.add(fit.beta());
              boundaries.add(edges.steps(fit.beta()));
              shortfalls.addAndGet(fit.converged() ? 0 : 1);
              job.watch().part(0.3, 1).report((double) done.incrementAndGet() / count);
            });
    if (shortfalls.get() > 0) {
      job.notices()
          .ofConvergence(
              "The frequencies are approximate: the fits to "
                  + shortfalls.get()
                  + " of the subsamples did not converge.");
    }
    return new Selections(count, features, boundaries, edges.from(), edges.to());
  }

  private Recipe given(Job tuning) {
    Estimate fit = SingleFit.run(sample.copyRows(rows), settings, tuning);
    return new Recipe(List.of(fit.setting()), fit.coefficients());
  }

  private Recipe tuned(Job tuning) {
    int[] order = shuffled(-1);
    int[] folds = new int[sample.y().length];
    for (int k = 0; k < rows.length; k++) {
      folds[rows[k]] = order[groups[k]] % Options.NFOLDS.fallback();
    }
    Plan plan = new Plan(Settings.DEFAULTS, Splits.labelled(folds));
    Search.Result search =
        Search.run(sample, settings, plan, tuning.under(tuning.watch().part(0, 0.7)));
    Job relaxing = tuning.under(tuning.watch().part(0.7, 1));
    Setting adapted =
        new Relaxation(sample, rows, settings, plan, search, relaxing).firstStage(LEAST_L1_RATIO);
    List<Setting> stages = new ArrayList<>(List.of(halved(search.fits().get(0).setting())));
    stages.addAll(Collections.nCopies(REWEIGHTINGS, halved(adapted)));
    return new Recipe(stages, search.fits().get(0).coefficients());
  }

  private static Setting halved(Setting setting) {
    return setting.withLambdas(HALF_SAMPLE * setting.lambda1(), HALF_SAMPLE * setting.lambda2());
  }

  private static Solution fit(Subset half, Recipe recipe) {
    Training training = half.training();
    Factors factors = new Factors(training);
    Minimiser solver = half.solver(training.units().coefficientsToSolver(recipe.start()));
    Solution fit = null;
    for (Setting setting : recipe.stages()) {
      fit = half.solve(solver, fit == null ? training : factors.adaptedTo(fit.beta()), setting);
    }
    return fit;
  }

  private int[] half(long subsample) {
    int[] order = shuffled(subsample / 2);
    return IntStream.range(0, rows.length)
        .filter(k -> order[groups[k]] % 2 == subsample % 2)
        .map(k -> rows[k])
        .toArray();
  }

  /**
   * Returns each group's place in one of the seed's shuffles. Two classes come one after the other,
   * so that dealing by place shares out both.
   */
  private int[] shuffled(long number) {
    Random random =
        Seeds.random(Seeds.random(options.get(Options.SUBSAMPLE_SEED)).nextLong() + number);
    double[] keys = new double[groupCount];
    Arrays.setAll(keys, g -> random.nextDouble());
    boolean binary = LossShape.of(settings).binary();
    for (int k = 0; binary && k < rows.length; k++) {
      keys[groups[k]] += sample.y()[rows[k]] > 0 && keys[groups[k]] < 1 ? 1 : 0;
    }
    Integer[] order = new Integer[groupCount];
    Arrays.setAll(order, g -> g);
    Arrays.sort(order, Comparator.comparingDouble(g -> keys[g]));
    int[] places = new int[groupCount];
    for (int place = 0; place < groupCount; place++) {
      places[order[place]] = place;
    }
    return places;
  }
}
