package org.huberfl.internal.changes;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.input.Notice;
import org.huberfl.internal.kernel.Median;
import org.huberfl.internal.options.Settings;

/**
 * What the samples of a cohort share: the rows with their chains, positions and weights.
 *
 * @param bounds the first row of each chain, and then the number of rows
 * @param positions one per row, or null
 * @param weights one per row, or null
 */
record Axis(int[] bounds, double[] positions, double[] weights) {
  /** Weights are held within this factor of their median, so that no sum of squares overflows. */
  private static final double WIDEST = 1e50;

  private static final String PER = "row of {y}";

  static Axis of(int rows, Settings settings, double[] weights, Notice.Receiver notices) {
    Axis axis =
        new Axis(
            bounds(rows, settings.get(ChangeOptions.CHAINS), notices),
            settings.get(ChangeOptions.POSITIONS),
            weights == null ? null : Checks.nonNegative("point_weights", "row", weights));
    if (weights != null) {
      Checks.length("point_weights", weights.length, rows, PER);
      if (Arrays.stream(weights).noneMatch(weight -> weight > 0)) {
        throw new InputException(
            "{point_weights} is zero for every row: at least one must be positive");
      }
    }
    if (axis.positions != null) {
      Checks.length("positions", axis.positions.length, rows, PER);
      axis.checkOrder(notices);
    }
    return axis;
  }

  private static int[] bounds(int rows, int[] labels, Notice.Receiver notices) {
    if (labels == null) {
      return new int[] {0, rows};
    }
    Checks.length("chains", labels.length, rows, PER);
    int[] bounds =
        IntStream.rangeClosed(0, rows)
            .filter(i -> i == 0 || i == rows || labels[i] != labels[i - 1])
            .toArray();
    Set<Integer> seen = new HashSet<>();
    for (int chain = 0; chain + 1 < bounds.length; chain++) {
      if (!seen.add(labels[bounds[chain]])) {
        notices.ofData(
            "{chains} returns to an earlier label at row {"
                + bounds[chain]
                + "}, and each run of a label is taken as a chain of its own. Sort the rows by"
                + " chain and position.");
        break;
      }
    }
    return bounds;
  }

  private void checkOrder(Notice.Receiver notices) {
    int[] falls =
        IntStream.range(1, positions.length)
            .filter(i -> positions[i] < positions[i - 1] && Arrays.binarySearch(bounds, i) < 0)
            .toArray();
    if (falls.length > 0) {
      notices.ofData(
          "{positions} falls within a chain at row {"
              + falls[0]
              + "}"
              + (falls.length > 1 ? " and " + (falls.length - 1) + " more" : "")
              + ". The rows are taken in the order given: sort them by position, or pass {chains}"
              + " if the positions restart.");
    }
  }

  int size() {
    return bounds[bounds.length - 1];
  }

  /** Returns a row's position, which is the row itself if none were given. */
  double position(int row) {
    return positions == null ? row : positions[row];
  }

  /** Returns the rows that have a value and a positive weight. */
  int[] observed(double[] y, String where) {
    int[] rows = new int[y.length];
    int count = 0;
    for (int i = 0; i < y.length; i++) {
      if (!Double.isNaN(y[i]) && (weights == null || weights[i] > 0)) {
        if (Double.isInfinite(y[i])) {
          throw Checks.contains("y", y[i], "row {" + i + "}" + where);
        }
        rows[count++] = i;
      }
    }
    return count == rows.length ? rows : Arrays.copyOf(rows, count);
  }

  /** Returns the points at some rows, without the chains that have none. */
  Points points(double[] y, int[] rows) {
    return new Points(
        rows.length == y.length ? y : Arrays.stream(rows).mapToDouble(i -> y[i]).toArray(),
        weights == null
            ? null
            : relative(Arrays.stream(rows).mapToDouble(i -> weights[i]).toArray()),
        Arrays.stream(bounds).map(row -> countBefore(rows, row)).distinct().toArray());
  }

  /** Returns how many of some rising rows lie before a row. */
  static int countBefore(int[] rows, int row) {
    int found = Arrays.binarySearch(rows, row);
    return found >= 0 ? found : ~found;
  }

  private static double[] relative(double[] given) {
    double[] ones = new double[given.length];
    Arrays.fill(ones, 1);
    double median = Median.of(given, ones);
    Arrays.setAll(given, i -> Math.max(1 / WIDEST, Math.min(given[i] / median, WIDEST)));
    return Arrays.equals(given, ones) ? null : given;
  }
}
