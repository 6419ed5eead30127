package org.huberfl;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.huberfl.internal.input.Checks;

/** The changes of one series. Immutable: arrays are returned as copies. Rows count from 0. */
public final class Changes {
  private final List<ChangeSegment> segments;
  private final int[] changes;
  private final int[][] intervals;
  private final int[] outliers;
  private final double noiseScale;
  private final double penalty;
  private final double objective;
  private final boolean hasPositions;

  Changes(
      List<ChangeSegment> segments,
      int[] changes,
      int[][] intervals,
      int[] outliers,
      double noiseScale,
      double penalty,
      double objective,
      boolean hasPositions) {
    this.segments = segments;
    this.changes = changes;
    this.intervals = intervals;
    this.outliers = outliers;
    this.noiseScale = noiseScale;
    this.penalty = penalty;
    this.objective = objective;
    this.hasPositions = hasPositions;
  }

  /** Returns the first row of each new segment. The start of a chain is not a change. */
  public int[] changes() {
    return changes.clone();
  }

  /** Returns, for each change, the least and the greatest row of an interval for its location. */
  public int[][] intervals() {
    return Arrays.stream(intervals).map(int[]::clone).toArray(int[][]::new);
  }

  /** Returns the segments, which cover every row. */
  public List<ChangeSegment> segments() {
    return segments;
  }

  /** Returns the level at each row, missing ones included. */
  public double[] fitted() {
    double[] fitted = new double[size()];
    for (ChangeSegment segment : segments) {
      Arrays.fill(fitted, segment.first(), segment.last() + 1, segment.level());
    }
    return fitted;
  }

  /** Returns the rows that lie 3 noise scales or more from their level, and do not enter it. */
  public int[] outliers() {
    return outliers.clone();
  }

  /** Returns the standard deviation of the noise, raised to allow for its correlation. */
  public double noiseScale() {
    return noiseScale;
  }

  /** Returns the charge for a change, or NaN if their number was given. */
  public double penalty() {
    return penalty;
  }

  /** Returns the minimum that was reached: the loss, and the charges if there is a penalty. */
  public double objective() {
    return objective;
  }

  /**
   * Writes the segments as SEG, under a sample's name.
   *
   * @see Cohort#writeSeg
   */
  public void writeSeg(Path file, String sample) throws IOException {
    Cohort.of(Map.of(Checks.given("sample", sample), this)).writeSeg(file);
  }

  /**
   * Writes the segments as BED, under a sample's name.
   *
   * @see Cohort#writeBed
   */
  public void writeBed(Path file, String sample) throws IOException {
    Cohort.of(Map.of(Checks.given("sample", sample), this)).writeBed(file);
  }

  /** Saves this result as text, which every later release opens. */
  public void save(Path file) throws IOException {
    ChangesFile.write(this, file);
  }

  /** Opens a saved result. */
  public static Changes load(Path file) throws IOException {
    return ChangesFile.read(file);
  }

  int size() {
    return segments.get(segments.size() - 1).last() + 1;
  }

  boolean hasPositions() {
    return hasPositions;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "Changes[%d rows: %d changes, %d segments, %d outliers, noise scale %.4g, penalty %.4g]",
        size(),
        changes.length,
        segments.size(),
        outliers.length,
        noiseScale,
        penalty);
  }
}
