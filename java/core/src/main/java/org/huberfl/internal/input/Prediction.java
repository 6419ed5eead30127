package org.huberfl.internal.input;

import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparse;
import org.huberfl.internal.kernel.Vectors;

/** Checks new rows and applies coefficients to them. No rows give no predictions. */
public final class Prediction {
  private Prediction() {}

  /** Predicts for a matrix given as rows. */
  public static double[] of(double[][] x, double[] coefficients, double intercept) {
    int columns = Matrices.width(x);
    double[] predictions = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      checkWidth(columns, coefficients);
      predictions[i] = predict(x[i], i, coefficients) + intercept;
    }
    return predictions;
  }

  /** Predicts for an EJML matrix. */
  public static double[] of(DMatrix x, double[] coefficients, double intercept) {
    checkWidth(Checks.given("x", x).getNumCols(), coefficients);
    boolean sparse = x instanceof DMatrixSparse && x.getNumRows() > 0;
    double[] predictions =
        sparse
            ? Matrices.finite(Matrices.copy(x)).multiply(coefficients)
            : new double[x.getNumRows()];
    double[] row = new double[coefficients.length];
    for (int i = 0; i < predictions.length; i++) {
      if (!sparse) {
        for (int j = 0; j < row.length; j++) {
          row[j] = x.unsafe_get(i, j);
        }
        predictions[i] = predict(row, i, coefficients);
      }
      predictions[i] += intercept;
    }
    return predictions;
  }

  private static double predict(double[] row, int index, double[] coefficients) {
    double sum = Vectors.dot(row, coefficients);
    for (int j = 0; !Double.isFinite(sum) && j < row.length; j++) {
      if (!Double.isFinite(row[j])) {
        throw Matrices.notFinite(row[j], index, j);
      }
    }
    return sum;
  }

  private static void checkWidth(int columns, double[] coefficients) {
    if (columns != coefficients.length) {
      throw new InputException(
          "{x} has " + columns + " columns, but the model was fitted on " + coefficients.length);
    }
  }
}
