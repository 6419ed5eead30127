package org.huberfl.polyglot;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.huberfl.internal.input.Checks;

/** The coefficient of determination, R^2, with scikit-learn's conventions. */
final class Determination {
  private Determination() {}

  /** Returns NaN for one row. A constant y gives 1 if it is met exactly, and 0 otherwise. */
  static double of(double[] y, double[] predictions, double[] given) {
    Checks.length("y", y.length, predictions.length, "row of {x}");
    double[] weights = Checks.weights(given, Checks.notEmpty("y", y).length);
    int[] rows = IntStream.range(0, y.length).filter(i -> weights[i] > 0).toArray();
    for (int i : rows) {
      if (!Double.isFinite(y[i])) {
        throw Checks.contains("y", y[i], "row {" + i + "}");
      }
    }
    if (y.length < 2) {
      return Double.NaN;
    }
    double pivot = y[rows[0]];
    double shift = mean(rows, weights, i -> y[i] - pivot);
    double spread = mean(rows, weights, i -> Math.pow(y[i] - pivot - shift, 2));
    double error = mean(rows, weights, i -> Math.pow(y[i] - predictions[i], 2));
    return error == 0 ? 1 : spread == 0 ? 0 : 1 - error / spread;
  }

  private static double mean(int[] rows, double[] weights, IntToDoubleFunction value) {
    return IntStream.of(rows).mapToDouble(i -> weights[i] * value.applyAsDouble(i)).sum()
        / IntStream.of(rows).mapToDouble(i -> weights[i]).sum();
  }
}
