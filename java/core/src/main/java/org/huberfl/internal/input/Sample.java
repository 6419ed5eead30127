package org.huberfl.internal.input;

import java.util.stream.IntStream;
import org.huberfl.internal.design.Features;
import org.huberfl.internal.kernel.Vectors;

/**
 * Checked copies of X, y and the weights, in the user's units. A row of weight 0 counts as dropped:
 * its y may be anything, and its X is cleared if any of X was not finite.
 */
public record Sample(Features x, double[] y, double[] weights) {

  /** Checks X, y and the weights, which may be null. */
  public static Sample of(Features x, double[] y, double[] weights) {
    int n = Checks.given("y", y).length;
    if (n != x.rows()) {
      String hint =
          n == x.columns()
              ? ". {x} has " + n + " columns, so it may be transposed: samples go in rows"
              : "";
      throw new InputException(
          "{y} has length " + n + ", but {x} has " + x.rows() + " rows" + hint);
    }
    Sample sample = new Sample(x, y.clone(), Checks.weights(weights, n));
    sample.requireFinite();
    Vectors.normalise(
        sample.weights); // Only their ratios matter, and their sums must not overflow.
    return sample;
  }

  private void requireFinite() {
    int[] rows = weightedRows();
    Features.Entry bad = x.firstNonFinite();
    if (bad != null && rows.length < y.length) {
      x.clearRows(row -> weights[row] == 0);
      bad = x.firstNonFinite();
    }
    if (bad != null) {
      throw Matrices.notFinite(bad.value(), bad.row(), bad.column());
    }
    for (int row : rows) {
      if (!Double.isFinite(y[row])) {
        throw Checks.contains("y", y[row], "row {" + row + "}");
      }
    }
  }

  /** Returns the rows of positive weight. */
  public int[] weightedRows() {
    return IntStream.range(0, y.length).filter(i -> weights[i] > 0).toArray();
  }

  /** Returns a copy of some rows. */
  public Sample copyRows(int[] rows) {
    return new Sample(x.copyRows(rows), Vectors.select(y, rows), Vectors.select(weights, rows));
  }
}
