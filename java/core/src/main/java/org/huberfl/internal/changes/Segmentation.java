package org.huberfl.internal.changes;

import java.util.List;
import java.util.Set;

/**
 * The result for one series, by the user's rows and in the user's units. The facade says what each
 * part means.
 */
public record Segmentation(
    List<Part> parts,
    int[] changes,
    int[][] intervals,
    int[] outliers,
    double scale,
    double penalty,
    double objective,
    Set<Concern> concerns) {
  /** One segment. */
  public record Part(
      int first,
      int last,
      int startRow,
      int endRow,
      double start,
      double end,
      int points,
      double level,
      double standardError) {}
}
