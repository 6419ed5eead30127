package org.huberfl.internal.changes;

import java.util.Arrays;
import java.util.List;
import org.huberfl.internal.input.Checks;

/** How often each row of a cohort is gained or lost. */
public final class Frequency {
  private Frequency() {}

  /**
   * Returns, for each row, the share of the samples with a level there in which that level, times a
   * sign, exceeds a threshold.
   */
  public static double[] beyond(List<double[]> levels, int sign, double threshold) {
    Checks.nonNegative("threshold", threshold);
    double[] hits = new double[levels.get(0).length];
    int[] known = new int[hits.length];
    for (double[] sample : levels) {
      Checks.length("fitted", sample.length, hits.length, "row");
      for (int i = 0; i < hits.length; i++) {
        hits[i] += sign * sample[i] > threshold ? 1 : 0;
        known[i] += Double.isNaN(sample[i]) ? 0 : 1;
      }
    }
    Arrays.setAll(hits, i -> hits[i] / known[i]);
    return hits;
  }
}
