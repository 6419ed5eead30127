package org.huberfl.internal.model;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.huberfl.internal.input.Notice;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;

/** Warns of data that are valid, but for which the fit is unlikely to be what the user meant. */
public final class Advice {
  /**
   * Columns this many times the scale of the rest cost those a third of their effects at the
   * default lambdas.
   */
  private static final double DWARFING = 30;

  /** So many columns may count as the odd ones even if they are the majority. */
  private static final int FEW = 3;

  private Advice() {}

  /** Reviews a regression. */
  public static void review(Training training, boolean automaticLambdas, Notice.Receiver notices) {
    int[] chains = training.settings().get(Options.CHAINS);
    // Features are often labelled in turns on purpose, to cut long runs apart.
    if (chains != null
        && 2L * IntStream.range(1, chains.length).filter(j -> chains[j] != chains[j - 1]).count()
            >= chains.length) {
      reviewChains(training.settings(), "features", notices);
    }
    if (automaticLambdas && !training.settings().get(Options.STANDARDIZE)) {
      reviewScales(training, notices);
    }
  }

  /**
   * Warns where a chain's label comes back after another's, as when data are sorted by something
   * else.
   */
  public static void reviewChains(Settings settings, String things, Notice.Receiver notices) {
    int[] chains = settings.get(Options.CHAINS);
    Set<Integer> ended = new HashSet<>();
    for (int j = 1; chains != null && j < chains.length; j++) {
      if (chains[j] != chains[j - 1]) {
        ended.add(chains[j - 1]);
        if (ended.contains(chains[j])) {
          notices.ofData(
              "{chains} returns to an earlier label at position {"
                  + j
                  + "}. Only neighbours are fused, so each run of a label is a chain of its own: sort the "
                  + things
                  + " by chain, or give each run its own label.");
          return;
        }
      }
    }
  }

  /** Looks for a gap among the sizes of the penalised columns, with a minority above it. */
  private static void reviewScales(Training training, Notice.Receiver notices) {
    double[] norms = training.data().design().norms();
    double[] factors = training.settings().get(Options.PENALTY_FACTOR);
    double[] sizes = new double[training.units().x().columns()];
    double[] sorted = new double[sizes.length];
    int count = 0;
    int largest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < sizes.length; j++) {
      // Factors that make up for a column's scale count; others are the user's own preference.
      sizes[j] =
          factors == null ? norms[j] : factors[j] > 0 ? norms[j] / Math.max(1, factors[j]) : 0;
      if (sizes[j] > 0) {
        sorted[count++] = sizes[j];
        least = Math.min(least, sizes[j]);
        largest = sizes[j] > sizes[largest] ? j : largest;
      }
    }
    if (sizes[largest] < DWARFING * least) {
      return;
    }
    Arrays.sort(sorted, 0, count);
    for (int above = 1; above < count && above <= Math.max(FEW, count / 2); above++) {
      double ratio = sorted[count - above] / sorted[count - above - 1];
      if (ratio >= DWARFING) {
        notices.ofData(
            String.format(
                Locale.ROOT,
                "In {x}, <<column {%d}>>%s at least %.2g times the scale of the other columns. That sets the lambdas for all, so the others' effects may be lost: set {standardize}, or rescale the columns.",
                largest,
                above == 1 ? " has" : " and " + (above - 1) + " more have",
                ratio));
        return;
      }
    }
  }
}
