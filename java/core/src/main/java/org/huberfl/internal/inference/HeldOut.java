package org.huberfl.internal.inference;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.kernel.Spread;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.model.Misfits;
import org.huberfl.internal.validation.OutOfFold;

/** The out-of-fold residuals of one setting. A row that is held out often shares its weight. */
final class HeldOut {
  /** A residual this many times the next smaller one lies beyond a gap. */
  private static final double GAP = 2;

  /** A heavy tail's last few values lie apart too, so this share of the rows counts even so. */
  private static final double TAIL = 0.02;

  private final Sample sample;
  private final int[] rows;
  private final double[] values;
  private final double[] shares;
  private final double[] means;
  private final int[] times;

  HeldOut(Sample sample, OutOfFold folds) {
    this.sample = sample;
    rows = folds.rows();
    double[] predictions = Vectors.concatenate(folds.predictions());
    times = new int[sample.y().length];
    for (int row : rows) {
      times[row]++;
    }
    values = new double[rows.length];
    shares = new double[rows.length];
    means = new double[times.length];
    for (int k = 0; k < rows.length; k++) {
      values[k] = sample.y()[rows[k]] - predictions[k];
      shares[k] = sample.weights()[rows[k]] / times[rows[k]];
      means[rows[k]] += values[k] / times[rows[k]];
    }
  }

  /**
   * Returns the margins of intervals.
   *
   * <p>Dropped rows count, or a heavy tail would be cut off. Only a separate population of gross
   * errors is left out: the dropped rows beyond a gap in the sizes of the residuals.
   *
   * @param all what {@link #residuals} returned
   * @param dropped why each row was dropped, or null
   */
  Margins margins(Misfits all, Verdict[] dropped) {
    boolean[] gross = grossErrors(all, dropped);
    int[] held = Misfits.where(rows.length, k -> !gross[rows[k]]);
    int[] others =
        Misfits.where(times.length, i -> times[i] == 0 && dropped[i] != null && !gross[i]);
    return Margins.of(
        Vectors.concatenate(
            new double[][] {Vectors.select(values, held), Vectors.select(all.values(), others)}),
        Vectors.concatenate(
            new double[][] {
              Vectors.select(shares, held), Vectors.select(sample.weights(), others)
            }),
        Misfits.where(times.length, i -> times[i] > 0 && !gross[i]).length + others.length);
  }

  private boolean[] grossErrors(Misfits all, Verdict[] dropped) {
    IntToDoubleFunction size = i -> Math.abs(all.scoreOf(i));
    List<Integer> rising =
        Arrays.stream(all.flagged())
            .boxed()
            .sorted(Comparator.comparingDouble(size::applyAsDouble))
            .toList();
    double last =
        Arrays.stream(sample.weightedRows())
            .mapToDouble(size)
            .filter(z -> z <= Misfits.CUTOFF)
            .max()
            .orElse(0);
    int first = 0;
    for (; first < rising.size() && size.applyAsDouble(rising.get(first)) <= GAP * last; first++) {
      last = size.applyAsDouble(rising.get(first));
    }
    boolean[] gross = new boolean[dropped.length];
    first += (int) Math.ceil(TAIL * sample.weightedRows().length);
    for (int k = first; k < rising.size(); k++) {
      gross[rising.get(k)] = dropped[rising.get(k)] != null;
    }
    return gross;
  }

  /**
   * Returns a residual for each row, on the scale of those that were held out.
   *
   * @param otherwise gives the residual of a row of positive weight that no split holds out
   */
  Misfits residuals(IntToDoubleFunction otherwise) {
    return residuals(otherwise, false);
  }

  /** The same for a y that may be two classes. */
  Misfits residuals(IntToDoubleFunction otherwise, boolean binary) {
    double[] weights = sample.weights();
    double[] all = new double[times.length];
    double[] says = new double[times.length];
    for (int i = 0; i < all.length; i++) {
      all[i] = times[i] > 0 ? means[i] : weights[i] > 0 ? otherwise.applyAsDouble(i) : Double.NaN;
      says[i] = times[i] > 0 ? weights[i] : 0;
    }
    if (binary) {
      return Misfits.ofClasses(all, sample.y(), says, 0);
    }
    int[] used = sample.weightedRows();
    Spread response = Spread.of(Vectors.select(sample.y(), used), Vectors.select(weights, used), 0);
    return Misfits.of(all, says, 0, response);
  }
}
