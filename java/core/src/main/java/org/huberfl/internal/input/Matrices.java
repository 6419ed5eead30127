package org.huberfl.internal.input;

import java.util.Arrays;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparse;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.huberfl.internal.design.DenseFeatures;
import org.huberfl.internal.design.Features;
import org.huberfl.internal.design.SparseFeatures;
import org.huberfl.internal.kernel.Products;

/** Checks the shape of a caller's X and copies it into the library's layout. */
public final class Matrices {
  private Matrices() {}

  /** Copies a matrix given as rows. */
  public static Features copy(double[][] x) {
    int columns = width(x);
    admitDense(x.length, columns);
    return new DenseFeatures(Products.transpose(x));
  }

  /** Copies an EJML matrix. A sparse one stays sparse. */
  public static Features copy(DMatrix x) {
    if (Checks.given("x", x) instanceof Handover handover) {
      return handover.take();
    }
    if (x instanceof DMatrixSparse) {
      return sparse(compressed(x));
    }
    admitDense(x.getNumRows(), x.getNumCols());
    double[][] columns = new double[x.getNumCols()][x.getNumRows()];
    for (int first = 0; first < columns.length; first += 16) {
      for (int i = 0; i < x.getNumRows(); i++) {
        for (int j = first; j < Math.min(first + 16, columns.length); j++) {
          columns[j][i] = x.unsafe_get(i, j);
        }
      }
    }
    return new DenseFeatures(columns);
  }

  private static DMatrixSparseCSC compressed(DMatrix x) {
    if (x instanceof DMatrixSparseTriplet triplet) {
      return DConvertMatrixStruct.convert(triplet, (DMatrixSparseCSC) null);
    }
    if (x instanceof DMatrixSparseCSC csc) {
      return csc.copy();
    }
    throw new InputException("{x} is sparse, so it must be a DMatrixSparseCSC or its triplet form");
  }

  /** Takes over a compressed matrix, once its structure is found to be sound. */
  public static Features sparse(DMatrixSparseCSC x) {
    checkShape(x.numRows, x.numCols);
    boolean sound = x.col_idx.length > x.numCols && x.col_idx[0] == 0;
    for (int j = 0; sound && j < x.numCols; j++) {
      sound = x.col_idx[j] <= x.col_idx[j + 1];
    }
    int entries = sound ? x.col_idx[x.numCols] : 0;
    if (!sound
        || entries > Math.min(x.nz_rows.length, x.nz_values.length)
        || Arrays.stream(x.nz_rows, 0, entries).anyMatch(row -> row < 0 || row >= x.numRows)) {
      throw new InputException("{x} is a sparse matrix whose indices do not match its shape");
    }
    requireHeap(x.numRows, x.numCols, 12.0 * entries, 0);
    return new SparseFeatures(x);
  }

  /** Checks that a dense matrix of this shape is not empty, and that it can be fitted. */
  public static void admitDense(int rows, int columns) {
    checkShape(rows, columns);
    double bytes = (double) DenseFeatures.bytes(rows, columns);
    requireHeap(rows, columns, bytes, bytes);
  }

  private static void requireHeap(int rows, int columns, double bytes, double toAllocate) {
    Heap.require(
        toAllocate + Heap.workspace(rows, columns, bytes),
        "Fitting a " + rows + " x " + columns + " matrix",
        "");
  }

  private static void checkShape(int rows, int columns) {
    if (rows <= 0 || columns <= 0) {
      throw new InputException(
          "{x} is empty: it has "
              + rows
              + " rows (samples) and "
              + columns
              + " columns (features)");
    }
  }

  /** Returns the common length of a matrix's rows. */
  public static int width(double[][] x) {
    for (int i = 0; i < Checks.given("x", x).length; i++) {
      if (x[i] == null) {
        throw new InputException("{x} has null for row {" + i + "}");
      }
      if (x[i].length != x[0].length) {
        throw new InputException(
            "{x} has "
                + x[i].length
                + " values in row {"
                + i
                + "}, but "
                + x[0].length
                + " in row {0}");
      }
    }
    return x.length == 0 ? 0 : x[0].length;
  }

  /** Returns features that have no NaN or infinite entry. */
  static Features finite(Features x) {
    Features.Entry bad = x.firstNonFinite();
    if (bad != null) {
      throw notFinite(bad.value(), bad.row(), bad.column());
    }
    return x;
  }

  /** Returns the error for an entry of X that is NaN or infinite. */
  public static InputException notFinite(double value, int row, int column) {
    return Checks.contains("x", value, "row {" + row + "}, column {" + column + "}");
  }
}
