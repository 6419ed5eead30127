package org.huberfl.polyglot;

import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparseCSC;
import org.graalvm.polyglot.Value;
import org.huberfl.internal.host.Call;
import org.huberfl.internal.input.Prediction;

/** A script's X: a list of rows, or an EJML matrix of the host's. It is read a row at a time. */
final class Matrix {
  private final Value list;
  private final DMatrix ejml;
  final int rows;
  final int columns;

  Matrix(Value x) {
    ejml = x.isHostObject() && x.asHostObject() instanceof DMatrix matrix ? matrix : null;
    list = ejml == null ? Values.list("X", "a list of rows", x) : null;
    if (ejml != null) {
      rows = ejml.getNumRows();
      columns = ejml.getNumCols();
    } else {
      rows = (int) list.getArraySize();
      columns = rows == 0 ? 0 : listed(0).length;
    }
  }

  void sendTo(Call call) {
    if (ejml instanceof DMatrixSparseCSC sparse) {
      call.sparse(
          rows, columns, sparse.col_idx.clone(), sparse.nz_rows.clone(), sparse.nz_values.clone());
    } else if (call.dense(rows, columns)) {
      for (int i = 0; i < rows; i++) {
        call.putRows(i, row(i));
      }
    }
  }

  /** Returns, for each model, a prediction per row. */
  double[][] predict(double[][] coefficients, double[] intercepts) {
    double[][] copy = new double[ejml == null ? rows : 0][];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = row(i);
    }
    double[][] predictions = new double[intercepts.length][];
    for (int k = 0; k < predictions.length; k++) {
      predictions[k] =
          ejml == null
              ? Prediction.of(copy, coefficients[k], intercepts[k])
              : Prediction.of(ejml, coefficients[k], intercepts[k]);
    }
    return predictions;
  }

  private double[] row(int i) {
    double[] row = ejml == null ? listed(i) : new double[columns];
    if (row.length != columns) {
      throw Failure.input(
          "X has " + row.length + " values in row " + i + ", but " + columns + " in row 0");
    }
    for (int j = 0; ejml != null && j < columns; j++) {
      row[j] = ejml.get(i, j);
    }
    return row;
  }

  private double[] listed(int i) {
    Value row = list.getArrayElement(i);
    if (row.isNumber()) {
      throw Failure.input(
          "X must be two-dimensional, a list of rows, but row " + i + " is a single number");
    }
    return Values.vector("X[" + i + "]", row);
  }
}
