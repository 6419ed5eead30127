package org.huberfl;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.huberfl.internal.changes.ChangeOptions;
import org.huberfl.internal.changes.Segmentation;
import org.huberfl.internal.changes.Segmenter;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.options.Option;
import org.huberfl.internal.options.Settings;

/**
 * Finds where the level of a series changes. Over piecewise-constant m it minimises, exactly,
 *
 * <pre>
 * sum_i min(w_i (y_i - m_i)^2 / noiseScale^2, 9) + penalty * changes
 * </pre>
 *
 * <pre>{@code
 * Changes found = ChangeFinder.builder().chains(chromosomes).positions(bases).build().find(y);
 * }</pre>
 *
 * <p>Instances are immutable and thread-safe. No method changes or keeps its arguments. Bad input
 * throws {@link IllegalArgumentException}, and data that do not suit the model give a warning to
 * the {@link Monitor}.
 */
public final class ChangeFinder {
  private final Settings settings;
  private final String[] labels;
  private final Monitor monitor;

  private ChangeFinder(Builder builder) {
    settings = builder.settings;
    labels = builder.labels;
    monitor = builder.monitor;
  }

  /** Returns a builder with every option at its default. */
  public static Builder builder() {
    return new Builder();
  }

  /** Finds the changes of a series, in which NaN is a missing value. */
  public Changes find(double[] y) {
    return find(y, null);
  }

  /**
   * Finds the changes of a series. Weights are relative precisions (1 / variance), which are
   * divided by their median. A weight of 0 equals a missing value.
   */
  public Changes find(double[] y, double[] weights) {
    Run run = new Run(monitor, settings);
    Segmentation found = Segmenter.one(y, weights, settings, run.job());
    run.job().watch().report(1);
    return dress(found);
  }

  /** Finds the changes of each sample, by name, in the map's order. They share their rows. */
  public Cohort findAll(Map<String, double[]> samples) {
    return findAll(samples, null);
  }

  /** Finds the changes of each sample, with a weight for each row. */
  public Cohort findAll(Map<String, double[]> samples, double[] weights) {
    Run run = new Run(monitor, settings);
    double[][] series = Checks.given("samples", samples).values().toArray(double[][]::new);
    List<Segmentation> found = Segmenter.each(series, weights, settings, run.job());
    Map<String, Changes> named = new LinkedHashMap<>();
    int j = 0;
    for (String name : samples.keySet()) {
      named.put(name, dress(found.get(j++)));
    }
    return Cohort.of(named);
  }

  private Changes dress(Segmentation found) {
    return new Changes(
        found.parts().stream().map(this::dress).toList(),
        found.changes(),
        found.intervals(),
        found.outliers(),
        found.scale(),
        found.penalty(),
        found.objective(),
        settings.has(ChangeOptions.POSITIONS));
  }

  private ChangeSegment dress(Segmentation.Part part) {
    int[] codes = settings.get(ChangeOptions.CHAINS);
    int first = part.first();
    return new ChangeSegment(
        labels != null ? labels[first] : codes != null ? Integer.toString(codes[first]) : "1",
        first,
        part.last(),
        part.startRow(),
        part.endRow(),
        part.start(),
        part.end(),
        part.points(),
        part.level(),
        part.standardError());
  }

  /** Collects options, and checks each as it is set. Not thread-safe. */
  public static final class Builder {
    private Settings settings = Settings.DEFAULTS;
    private String[] labels;
    private Monitor monitor = new Monitor() {};

    private Builder() {}

    private <T> Builder set(Option<T> option, T value) {
      settings = settings.with(option, value);
      return this;
    }

    /** Sets a label for each row, such as its chromosome. The start of a chain is not a change. */
    public Builder chains(int[] codes) {
      set(ChangeOptions.CHAINS, codes);
      labels = null;
      return this;
    }

    /** Sets a label for each row, such as its chromosome. The start of a chain is not a change. */
    public Builder chains(String[] names) {
      set(ChangeOptions.CHAINS, Checks.codes("chains", names));
      labels = names.clone();
      return this;
    }

    /** Sets where each row lies on its chain. They label the segments, and do not move them. */
    public Builder positions(double... values) {
      return set(ChangeOptions.POSITIONS, values);
    }

    /** Sets the charge for a change. The default is 2 log n, for n observed values. */
    public Builder penalty(double value) {
      return set(ChangeOptions.PENALTY, value);
    }

    /** Asks for exactly so many changes over all chains, in place of a penalty. */
    public Builder nChanges(int count) {
      return set(ChangeOptions.N_CHANGES, count);
    }

    /** Sets the fewest observed values on each side of a change (1). */
    public Builder minLength(int count) {
      return set(ChangeOptions.MIN_LENGTH, count);
    }

    /**
     * Sets the standard deviation of the noise at the median weight. By default it is estimated.
     */
    public Builder noiseScale(double value) {
      return set(ChangeOptions.NOISE_SCALE, value);
    }

    /** Sets the coverage of the intervals for the changes' locations (0.9). */
    public Builder level(double value) {
      return set(ChangeOptions.LEVEL, value);
    }

    /**
     * Sets the most threads for a cohort: -1, the default, is every core. Results never depend on
     * it.
     */
    public Builder threads(int count) {
      return set(ChangeOptions.THREADS, count);
    }

    /** Sets the receiver of progress and warnings, which can also cancel. */
    public Builder monitor(Monitor value) {
      monitor = Checks.given("monitor", value);
      return this;
    }

    /** Returns a finder with these options. */
    public ChangeFinder build() {
      if (settings.has(ChangeOptions.PENALTY) && settings.has(ChangeOptions.N_CHANGES)) {
        throw new InputException("{penalty} and {n_changes} exclude one another: set one of them");
      }
      return new ChangeFinder(this);
    }
  }
}
