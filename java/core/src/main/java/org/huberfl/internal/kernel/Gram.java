package org.huberfl.internal.kernel;

import java.util.Arrays;

/** Inner products of columns over chosen rows. */
public final class Gram {
  /** Rows gathered at a time: few enough to stay in cache while every output row reads them. */
  private static final int PANEL = 32;

  /** New columns from which gathering the rows repays itself. */
  private static final int LEAST_GATHERED = 6;

  private Gram() {}

  /**
   * Writes the upper triangle of W'W into {@code out}, where W has the first {@code count} of
   * {@code columns} and the rows marked in {@code chosen}.
   */
  public static void upper(
      double[][] columns, int count, boolean[] chosen, double[][] out, Workers workers) {
    for (int a = 0; a < count; a++) {
      Arrays.fill(out[a], a, count, 0);
    }
    forPanels(
        columns,
        count,
        chosen,
        0,
        workers,
        (panel, factors, a) -> Products.combine(panel, factors, factors.length, out[a], a, count));
  }

  /** Returns the columns of that triangle from number {@code first} on. */
  public static double[][] lastColumns(
      double[][] columns, int first, int count, boolean[] chosen, Workers workers) {
    double[][] out = new double[count - first][count];
    if (out.length >= LEAST_GATHERED) {
      forPanels(
          columns,
          count,
          chosen,
          first,
          workers,
          (panel, factors, a) ->
              Products.combine(panel, factors, factors.length, out[a - first], 0, a + 1));
      return out;
    }
    double[][] masked = new double[out.length][chosen.length];
    for (int k = 0; k < out.length; k++) {
      double[] column = columns[first + k];
      for (int i = 0; i < chosen.length; i++) {
        masked[k][i] = chosen[i] ? column[i] : 0;
      }
    }
    for (int from = 0; from < count; from += Products.DOTS) {
      for (int k = 0; k < out.length; k++) {
        Products.dots(columns, from, Math.min(count, from + Products.DOTS), masked[k], out[k]);
      }
    }
    return out;
  }

  /** Work with some rows of W, and their entries in one column. */
  @FunctionalInterface
  private interface PanelWork {
    void run(double[][] panel, double[] factors, int column);
  }

  /** Does some work for each panel of the chosen rows, and each column from {@code first} on. */
  private static void forPanels(
      double[][] columns, int count, boolean[] chosen, int first, Workers workers, PanelWork work) {
    int[] rows = new int[chosen.length];
    int total = 0;
    for (int i = 0; i < chosen.length; i++) {
      rows[total] = i;
      total += chosen[i] ? 1 : 0;
    }
    double[][] panel = new double[Math.min(PANEL, total)][count];
    for (int done = 0; done < total; done += PANEL) {
      workers.watch().check();
      int top = done;
      int height = Math.min(PANEL, total - top);
      Products.gatherRows(columns, count, rows, top, height, panel);
      workers.forRanges(
          count - first,
          (long) height * (count + first) / 2,
          (from, to) -> {
            double[] factors = new double[height];
            for (int a = first + from; a < first + to; a++) {
              double[] column = columns[a];
              for (int k = 0; k < height; k++) {
                factors[k] = column[rows[top + k]];
              }
              work.run(panel, factors, a);
            }
          });
    }
  }
}
