package org.huberfl.internal.design;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.huberfl.internal.kernel.FeatureSets;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;

/** A sparse matrix plus the rank-one term {@code rootWeights * shifts'} that centres it. */
public final class SparseDesign implements Design {
  /** What an indexed entry costs beside a dense one. */
  private static final int INDEXING_COST = 8;

  private static final int MOST_PARTS = 4;

  private final DMatrixSparseCSC matrix;
  private final double[] rootWeights;
  private final double[] shifts;
  private final double[] norms;
  private final Workers workers;

  SparseDesign(
      DMatrixSparseCSC matrix,
      double[] rootWeights,
      double[] shifts,
      double[] norms,
      Workers workers) {
    this.matrix = matrix;
    this.rootWeights = rootWeights;
    this.shifts = shifts;
    this.norms = norms;
    this.workers = workers;
  }

  /** Returns the design of a weighted signal: a diagonal matrix, whose array it keeps. */
  public static Design diagonal(double[] rootWeights) {
    int n = rootWeights.length;
    DMatrixSparseCSC matrix = new DMatrixSparseCSC(n, n, 0);
    Arrays.setAll(matrix.col_idx, j -> j);
    matrix.nz_rows = matrix.col_idx;
    matrix.nz_values = rootWeights;
    matrix.nz_length = n;
    return new SparseDesign(matrix, rootWeights, new double[n], rootWeights, Workers.SERIAL);
  }

  static void addColumn(DMatrixSparseCSC matrix, int column, double factor, double[] out) {
    if (factor != 0) {
      for (int k = matrix.col_idx[column]; k < matrix.col_idx[column + 1]; k++) {
        out[matrix.nz_rows[k]] += factor * matrix.nz_values[k];
      }
    }
  }

  @Override
  public int rows() {
    return matrix.numRows;
  }

  @Override
  public int columns() {
    return matrix.numCols;
  }

  @Override
  public long productCost() {
    return productCost(matrix);
  }

  static long productCost(DMatrixSparseCSC matrix) {
    return INDEXING_COST * ((long) matrix.nz_length + matrix.numCols) + matrix.numRows;
  }

  @Override
  public double[] norms() {
    return norms;
  }

  @Override
  public void multiply(double[] beta, double[] out) {
    // The number of parts follows from the matrix alone, so threads do not change the sums.
    int parts = Math.max(1, Math.min(MOST_PARTS, matrix.nz_length / (1 << 17) / 2 * 2));
    parts = matrix.nz_length / rows() < 4 * parts ? 1 : parts;
    double[][] sums = new double[parts][];
    workers.forEach(
        parts,
        part -> {
          double[] sum = part == 0 ? out : new double[out.length];
          Arrays.fill(sum, 0);
          int to = (int) ((part + 1L) * beta.length / sums.length);
          for (int j = (int) ((long) part * beta.length / sums.length); j < to; j++) {
            addColumn(matrix, j, beta[j], sum);
          }
          sums[part] = sum;
        });
    for (int part = 1; part < parts; part++) {
      Vectors.add(1, sums[part], out);
    }
    Vectors.add(Vectors.dot(shifts, beta), rootWeights, out);
  }

  @Override
  public void multiplyTransposed(double[] u, double[] out) {
    double total = Vectors.dot(rootWeights, u);
    workers.forRanges(
        columns(),
        productCost() / columns(),
        (from, to) -> {
          for (int j = from; j < to; j++) {
            double sum = shifts[j] * total;
            for (int k = matrix.col_idx[j]; k < matrix.col_idx[j + 1]; k++) {
              sum += matrix.nz_values[k] * u[matrix.nz_rows[k]];
            }
            out[j] = sum;
          }
        });
  }

  @Override
  public Design sumSets(FeatureSets sets) {
    int entries = 0;
    for (int j : sets.members()) {
      entries += matrix.col_idx[j + 1] - matrix.col_idx[j];
    }
    // A row may then stand twice in a column, which the products do not mind.
    DMatrixSparseCSC sums = new DMatrixSparseCSC(rows(), sets.count(), entries);
    double[] summedShifts = new double[sets.count()];
    double[] roughNorms = new double[sets.count()];
    for (int k = 0; k < sets.count(); k++) {
      double squares = 0;
      for (int m = sets.offsets()[k]; m < sets.offsets()[k + 1]; m++) {
        int j = sets.members()[m];
        int length = matrix.col_idx[j + 1] - matrix.col_idx[j];
        System.arraycopy(matrix.nz_rows, matrix.col_idx[j], sums.nz_rows, sums.nz_length, length);
        System.arraycopy(
            matrix.nz_values, matrix.col_idx[j], sums.nz_values, sums.nz_length, length);
        sums.nz_length += length;
        squares += norms[j] * norms[j];
      }
      sums.col_idx[k + 1] = sums.nz_length;
      summedShifts[k] = sets.sum(k, shifts);
      roughNorms[k] = Math.sqrt(squares);
    }
    return new SparseDesign(sums, rootWeights, summedShifts, roughNorms, workers);
  }

  @Override
  public double[] sumColumns(int... chosen) {
    double shift = 0;
    for (int j : chosen) {
      shift += shifts[j];
    }
    double[] sum = Vectors.scaled(shift, rootWeights);
    for (int j : chosen) {
      addColumn(matrix, j, 1, sum);
    }
    return sum;
  }
}
