package org.huberfl.internal.model;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.huberfl.internal.kernel.Median;
import org.huberfl.internal.kernel.Spread;
import org.huberfl.internal.kernel.Vectors;

/**
 * A fit's residuals on a robust scale, and the rows that stand out.
 *
 * @param values one for each of the user's rows up to the last that counts, NaN where a row has
 *     none; null once only the flags are kept
 * @param centre their weighted median
 * @param scale their robust standard deviation, which is 0 if they are all equal
 * @param offsets what is taken off each residual before it is scored, or null
 * @param flagged the rows whose z-score exceeds {@link #CUTOFF} in size
 */
public record Misfits(
    double[] values, double centre, double scale, int[] flagged, double[] offsets) {
  /** The cutoff of Iglewicz and Hoaglin (1993). One Gaussian value in 2,000 lies beyond it. */
  public static final double CUTOFF = 3.5;

  /** Residuals that differ by this share of the spread of y are those of an exact fit. */
  private static final double EXACT = 1e-7;

  /**
   * Measures residuals.
   *
   * <p>A robust fit can bring one residual to 0 with each of its unknowns. So the scale passes over
   * as many of the smallest, as Maronna and Yohai (2010) do when features are many.
   *
   * @param values a residual for each row, or NaN; the array is kept
   * @param weights each row's say in the centre and the scale
   * @param unknowns the values that were fitted to these rows: 0 for out-of-fold residuals
   * @param response the spread of y
   */
  public static Misfits of(double[] values, double[] weights, int unknowns, Spread response) {
    double[] counted = values;
    double[] says = weights;
    if (!allCount(values, weights)) {
      int[] rows = where(values.length, i -> counts(values[i], weights[i]));
      counted = Vectors.select(values, rows);
      says = Vectors.select(weights, rows);
    }
    double resolution = Math.max(EXACT * response.scale(), 16 * Math.ulp(response.centre()));
    double centre = Median.of(counted, says);
    double scale =
        Spread.MAD_TO_SD
            * Median.withLargestRepeated(Vectors.distances(counted, centre), says, unknowns);
    if (!(scale > resolution)) {
      double fallback = Spread.of(counted, says, resolution).deviation();
      scale = fallback > 0 ? Math.max(fallback, resolution) : 0;
    }
    double bound = scale > 0 ? CUTOFF * scale : resolution;
    return new Misfits(
        values,
        centre,
        scale,
        where(values.length, i -> Math.abs(values[i] - centre) > bound),
        null);
  }

  /**
   * Measures the residuals y - f of two classes, coded -1 and +1, each from the median of its
   * class. A row is flagged only if it stands out towards the other class, and is misclassified.
   */
  public static Misfits ofClasses(double[] values, double[] y, double[] weights, int unknowns) {
    double[] offsets = new double[values.length];
    for (int side : new int[] {-1, 1}) {
      int[] members = where(values.length, i -> side * y[i] > 0);
      int[] counted = Arrays.stream(members).filter(i -> weights[i] > 0).toArray();
      double median = Median.of(Vectors.select(values, counted), Vectors.select(weights, counted));
      Arrays.stream(members).forEach(i -> offsets[i] = median);
    }
    double[] centred = values.clone();
    Vectors.add(-1, offsets, centred);
    Misfits all = of(centred, weights, unknowns, new Spread(0, 1, false));
    int[] wrong =
        Arrays.stream(all.flagged)
            .filter(i -> y[i] * centred[i] > 0 && Math.signum(y[i]) * values[i] > 1)
            .toArray();
    return new Misfits(values, all.centre, all.scale, wrong, offsets);
  }

  private static boolean allCount(double[] values, double[] weights) {
    for (int i = 0; i < values.length; i++) {
      if (!counts(values[i], weights[i])) {
        return false;
      }
    }
    return true;
  }

  private static boolean counts(double value, double weight) {
    return weight > 0 && !Double.isNaN(value);
  }

  /** Returns the rows, of {@code count}, that pass a test. */
  public static int[] where(int count, IntPredicate test) {
    int[] rows = new int[count];
    int found = 0;
    for (int i = 0; i < count; i++) {
      if (test.test(i)) {
        rows[found++] = i;
      }
    }
    return Arrays.copyOf(rows, found);
  }

  /** Returns flags without the residuals behind them. */
  public static Misfits flagging(int[] rows) {
    return new Misfits(null, Double.NaN, Double.NaN, rows, null);
  }

  /** Returns the robust z-score of a row. */
  public double scoreOf(int row) {
    return score(offsets == null ? values[row] : values[row] - offsets[row]);
  }

  /** Returns the robust z-score of any residual. */
  public double score(double residual) {
    return scale > 0 ? (residual - centre) / scale : 0 * residual;
  }
}
