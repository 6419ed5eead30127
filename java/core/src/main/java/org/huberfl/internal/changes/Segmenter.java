package org.huberfl.internal.changes;

import static org.huberfl.internal.changes.ChangeOptions.LEVEL;
import static org.huberfl.internal.changes.ChangeOptions.MIN_LENGTH;
import static org.huberfl.internal.changes.ChangeOptions.NOISE_SCALE;
import static org.huberfl.internal.changes.ChangeOptions.N_CHANGES;
import static org.huberfl.internal.changes.ChangeOptions.PENALTY;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.input.Heap;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.input.Job;
import org.huberfl.internal.kernel.Watch;
import org.huberfl.internal.options.Settings;

/** Calls the changes of a series or of a cohort, and warns where the model does not hold. */
public final class Segmenter {
  /** The working memory for a point. */
  private static final double BYTES = 48;

  /** The most samples that one warning names. */
  private static final int NAMED = 5;

  private final Settings settings;
  private final Axis axis;

  private Segmenter(int rows, int atOnce, double[] weights, Settings settings, Job job) {
    if (rows == 0) {
      throw new InputException("{y} is empty");
    }
    this.settings = settings;
    axis = Axis.of(rows, settings, weights, job.notices());
    Heap.require(BYTES * rows * atOnce, "The search for changes", "");
  }

  /** Segments one series. */
  public static Segmentation one(double[] y, double[] weights, Settings settings, Job job) {
    Segmentation result =
        new Segmenter(Checks.given("y", y).length, 1, weights, settings, job)
            .segment(y, "", job.watch());
    if (result.parts().stream().allMatch(part -> part.points() == 0)) {
      throw nothingObserved();
    }
    result.concerns().forEach(concern -> job.notices().ofData(concern.template()));
    return result;
  }

  /** Segments each sample by itself, on the job's threads. */
  public static List<Segmentation> each(
      double[][] samples, double[] weights, Settings settings, Job job) {
    if (samples.length == 0) {
      throw new InputException("{y} has no samples");
    }
    int rows = Checks.given("y", samples[0]).length;
    int atOnce = Math.min(samples.length, job.workers().threads());
    Segmenter segmenter = new Segmenter(rows, atOnce, weights, settings, job);
    // Checking in order first makes the error the same on any number of threads.
    boolean observed = false;
    for (int j = 0; j < samples.length; j++) {
      Checks.length("y", Checks.given("y", samples[j]).length, rows, "row, in " + column(j));
      int[] present = segmenter.axis.observed(samples[j], " of " + column(j));
      segmenter.checkRoom(present, " of " + column(j));
      observed |= present.length > 0;
    }
    if (!observed) {
      throw nothingObserved();
    }
    Segmentation[] results = new Segmentation[samples.length];
    AtomicInteger done = new AtomicInteger();
    job.workers()
        .forEach(
            samples.length,
            j -> {
              results[j] = segmenter.segment(samples[j], " of " + column(j), job.watch().quiet());
              job.watch().report((double) done.incrementAndGet() / samples.length);
            });
    for (Concern concern : Concern.values()) {
      warn(concern, results, job);
    }
    return List.of(results);
  }

  private static InputException nothingObserved() {
    return new InputException("{y} has no observed value: every one is missing or has weight 0");
  }

  private static String column(int j) {
    return "<<column {" + j + "}>>";
  }

  private static void warn(Concern concern, Segmentation[] results, Job job) {
    int[] columns =
        IntStream.range(0, results.length)
            .filter(j -> results[j].concerns().contains(concern))
            .toArray();
    if (columns.length > 0) {
      job.notices()
          .ofData(
              Arrays.stream(columns)
                      .limit(NAMED)
                      .mapToObj(Segmenter::column)
                      .collect(Collectors.joining(", ", "In ", ""))
                  + (columns.length > NAMED ? " and " + (columns.length - NAMED) + " more" : "")
                  + ": "
                  + concern.template());
    }
  }

  private void checkRoom(int[] rows, String where) {
    if (!settings.has(N_CHANGES) || rows.length == 0) {
      return;
    }
    int minLength = settings.get(MIN_LENGTH);
    int[] bounds = Arrays.stream(axis.bounds()).map(row -> Axis.countBefore(rows, row)).toArray();
    int room =
        IntStream.range(1, bounds.length)
            .map(chain -> Math.max(0, (bounds[chain] - bounds[chain - 1]) / minLength - 1))
            .sum();
    Checks.that(
        settings.get(N_CHANGES) <= room,
        "n_changes",
        "at most "
            + room
            + " for the observed values"
            + where
            + " and a {min_length} of "
            + minLength,
        settings.get(N_CHANGES));
  }

  private Segmentation segment(double[] y, String where, Watch watch) {
    int[] rows = axis.observed(y, where);
    checkRoom(rows, where);
    Points points = axis.points(y, rows);
    if (rows.length == 0) {
      Partition none = new Partition(new int[1], new double[0], new int[0]);
      return new Tabulation(axis, rows, points, none, Double.NaN)
          .finish(Double.NaN, settings.get(LEVEL), Set.of());
    }
    boolean counted = settings.has(N_CHANGES);
    boolean refits = counted || settings.has(PENALTY) || settings.has(MIN_LENGTH);
    double share = settings.has(NOISE_SCALE) ? 0 : refits ? 0.3 : 1;
    NoiseScale noise =
        settings.has(NOISE_SCALE)
            ? new NoiseScale(settings.get(NOISE_SCALE), null, Set.of())
            : NoiseScale.of(points, watch.part(0, share));
    double penalty =
        settings.has(PENALTY)
            ? settings.get(PENALTY)
            : counted ? Double.NaN : NoiseScale.defaultPenalty(rows.length);
    Partition fit = optimum(points, noise, penalty, watch.part(share, 1));
    // These concerns are about how many changes are called.
    Set<Concern> concerns = counted ? Set.of() : noise.concerns();
    return new Tabulation(axis, rows, points, fit, noise.value())
        .finish(penalty, settings.get(LEVEL), concerns);
  }

  private Partition optimum(Points points, NoiseScale noise, double penalty, Watch watch) {
    int minLength = settings.get(MIN_LENGTH);
    double scale = noise.value() > 0 ? noise.value() : 1;
    if (settings.has(N_CHANGES)) {
      return Count.exactly(points, scale, settings.get(N_CHANGES), minLength, watch);
    }
    Partition free =
        noise.fit() != null && !settings.has(PENALTY)
            ? noise.fit()
            : Optimum.penalised(points, scale, penalty, 1, minLength > 1 ? watch.quiet() : watch);
    return free.respects(minLength)
        ? free
        : Optimum.penalised(points, scale, penalty, minLength, watch);
  }
}
