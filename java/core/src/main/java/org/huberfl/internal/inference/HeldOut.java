package org.huberfl.internal.inference;

import java.util.function.IntToDoubleFunction;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.kernel.Spread;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.model.Misfits;
import org.huberfl.internal.validation.OutOfFold;

/** The out-of-fold residuals of one setting. A row that is held out often shares its weight. */
final class HeldOut {
  private final Sample sample;
  private final double[] values;
  private final double[] shares;
  private final double[] means;
  private final int[] times;

  HeldOut(Sample sample, OutOfFold folds) {
    this.sample = sample;
    int[] rows = folds.rows();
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

  Margins margins() {
    return Margins.of(values, shares, Misfits.where(times.length, i -> times[i] > 0).length);
  }

  /**
   * Returns a residual for each row, on the scale of those that were held out.
   *
   * @param otherwise gives the residual of a row of positive weight that no split holds out
   */
  Misfits residuals(IntToDoubleFunction otherwise) {
    double[] weights = sample.weights();
    double[] all = new double[times.length];
    double[] says = new double[times.length];
    for (int i = 0; i < all.length; i++) {
      all[i] = times[i] > 0 ? means[i] : weights[i] > 0 ? otherwise.applyAsDouble(i) : Double.NaN;
      says[i] = times[i] > 0 ? weights[i] : 0;
    }
    int[] rows = sample.weightedRows();
    Spread response = Spread.of(Vectors.select(sample.y(), rows), Vectors.select(weights, rows), 0);
    return Misfits.of(all, says, 0, response);
  }
}
