package org.huberfl.internal.design;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.ejml.data.DMatrixSparseCSC;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;

/** Sparse features in compressed columns. */
public final class SparseFeatures implements Features {
  private final DMatrixSparseCSC matrix;

  /** Takes over a well-formed matrix. Entries given more than once are summed. */
  public SparseFeatures(DMatrixSparseCSC matrix) {
    this.matrix = matrix;
    int[] stored = new int[matrix.numRows];
    Arrays.fill(stored, -1);
    int next = 0;
    int from = 0;
    for (int j = 0; j < matrix.numCols; j++) {
      int to = matrix.col_idx[j + 1];
      for (int k = from; k < to; k++) {
        int row = matrix.nz_rows[k];
        if (stored[row] >= matrix.col_idx[j]) {
          matrix.nz_values[stored[row]] += matrix.nz_values[k];
        } else {
          stored[row] = next;
          matrix.nz_rows[next] = row;
          matrix.nz_values[next++] = matrix.nz_values[k];
        }
      }
      from = to;
      matrix.col_idx[j + 1] = next;
    }
    matrix.nz_length = next;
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
  public long bytes() {
    return 12L * matrix.nz_length + 4L * matrix.numCols;
  }

  @Override
  public Entry firstNonFinite(IntPredicate counts) {
    Entry first = null;
    for (int j = 0; j < matrix.numCols; j++) {
      for (int k = matrix.col_idx[j]; k < matrix.col_idx[j + 1]; k++) {
        if (!Double.isFinite(matrix.nz_values[k])
            && counts.test(matrix.nz_rows[k])
            && (first == null || matrix.nz_rows[k] < first.row())) {
          first = new Entry(matrix.nz_rows[k], j, matrix.nz_values[k]);
        }
      }
    }
    return first;
  }

  @Override
  public Features copyRows(int[] rows) {
    // Each old row heads a linked list of its new positions.
    int[] head = new int[rows()];
    int[] link = new int[rows.length];
    int[] copies = new int[rows()];
    Arrays.fill(head, -1);
    for (int i = rows.length - 1; i >= 0; i--) {
      link[i] = head[rows[i]];
      head[rows[i]] = i;
      copies[rows[i]]++;
    }
    int entries = 0;
    for (int k = 0; k < matrix.nz_length; k++) {
      entries = Math.addExact(entries, copies[matrix.nz_rows[k]]);
    }
    DMatrixSparseCSC copy = new DMatrixSparseCSC(rows.length, columns(), entries);
    for (int j = 0; j < columns(); j++) {
      for (int k = matrix.col_idx[j]; k < matrix.col_idx[j + 1]; k++) {
        for (int i = head[matrix.nz_rows[k]]; i >= 0; i = link[i]) {
          copy.nz_rows[copy.nz_length] = i;
          copy.nz_values[copy.nz_length++] = matrix.nz_values[k];
        }
      }
      copy.col_idx[j + 1] = copy.nz_length;
    }
    return new SparseFeatures(copy);
  }

  @Override
  public double[] multiply(double[] beta) {
    double[] out = new double[rows()];
    for (int j = 0; j < columns(); j++) {
      SparseDesign.addColumn(matrix, j, beta[j], out);
    }
    return out;
  }

  @Override
  public Design toDesign(Scaling scaling, Workers workers) {
    int p = columns();
    for (int j = 0; j < p; j++) {
      measure(j, scaling);
    }
    double[] norms = scaling.complete();
    double[] shifts = new double[norms.length];
    for (int j = 0; j < p; j++) {
      // A full column may lie far from the origin, where implicit centring would cancel.
      double centre = isFull(j) ? scaling.centre(j) : 0;
      double factor = scaling.factor(j);
      shifts[j] = (centre - scaling.centre(j)) * factor;
      for (int k = matrix.col_idx[j]; k < matrix.col_idx[j + 1]; k++) {
        matrix.nz_values[k] =
            (matrix.nz_values[k] - centre) * factor * scaling.rootWeights[matrix.nz_rows[k]];
      }
    }
    if (scaling.intercept) {
      shifts[p] = 1;
      matrix.col_idx = Arrays.copyOf(matrix.col_idx, p + 2);
      matrix.col_idx[p + 1] = matrix.col_idx[p];
      matrix.numCols = p + 1;
    }
    return new SparseDesign(matrix, scaling.rootWeights, shifts, norms, workers);
  }

  private boolean isFull(int column) {
    return matrix.col_idx[column + 1] - matrix.col_idx[column] == rows();
  }

  private void measure(int j, Scaling scaling) {
    int from = matrix.col_idx[j];
    int to = matrix.col_idx[j + 1];
    double pivot = isFull(j) ? matrix.nz_values[from] : 0;
    double shift = 0;
    double storedWeight = 0;
    for (int k = from; k < to; k++) {
      double weight = scaling.weights[matrix.nz_rows[k]];
      shift += weight * (matrix.nz_values[k] - pivot);
      storedWeight += weight;
    }
    double mean = pivot + shift;
    double[] deviations = new double[to - from + 1];
    for (int k = from; k < to; k++) {
      deviations[k - from] = scaling.rootWeights[matrix.nz_rows[k]] * (matrix.nz_values[k] - mean);
    }
    deviations[to - from] = isFull(j) ? 0 : mean * Math.sqrt(Math.max(0, 1 - storedWeight));
    scaling.setMoments(j, mean, Vectors.norm(deviations));
  }
}
