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
  public Entry firstNonFinite() {
    Entry first = null;
    for (int j = 0; j < matrix.numCols; j++) {
      for (int k = matrix.col_idx[j]; k < matrix.col_idx[j + 1]; k++) {
        if (!Double.isFinite(matrix.nz_values[k])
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
  public Column column(int index) {
    return new Column(
        matrix.nz_rows, matrix.nz_values, matrix.col_idx[index], matrix.col_idx[index + 1]);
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
  public void clearRows(IntPredicate which) {
    for (int k = 0; k < matrix.nz_length; k++) {
      if (which.test(matrix.nz_rows[k])) {
        matrix.nz_values[k] = 0;
      }
    }
  }

  @Override
  public long productCost() {
    return SparseDesign.productCost(matrix);
  }

  @Override
  public void addCentred(
      int[] chosen, double[] amounts, int count, double[] centres, double[] out) {
    double shift = 0;
    for (int m = 0; m < count; m++) {
      int j = chosen[m];
      double stored = storedCentre(j, centres[j]);
      shift += amounts[m] * (stored - centres[j]);
      for (int k = matrix.col_idx[j]; k < matrix.col_idx[j + 1]; k++) {
        out[matrix.nz_rows[k]] += amounts[m] * (matrix.nz_values[k] - stored);
      }
    }
    for (int i = 0; i < out.length; i++) {
      out[i] += shift;
    }
  }

  @Override
  public void centredProducts(double[] u, double[] centres, double[] out, Workers workers) {
    double total = Vectors.sum(u, 0, u.length);
    workers.forRanges(
        columns(),
        productCost() / columns(),
        (from, to) -> {
          for (int j = from; j < to; j++) {
            double stored = storedCentre(j, centres[j]);
            double sum = (stored - centres[j]) * total;
            for (int k = matrix.col_idx[j]; k < matrix.col_idx[j + 1]; k++) {
              sum += (matrix.nz_values[k] - stored) * u[matrix.nz_rows[k]];
            }
            out[j] = sum;
          }
        });
  }

  @Override
  public Design transform(Scaling scaling, double[] norms, Workers workers) {
    int p = columns();
    double[] shifts = new double[norms.length];
    for (int j = 0; j < p; j++) {
      double centre = storedCentre(j, scaling.centre(j));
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

  /**
   * Returns what is taken off a column's entries. A full one may lie far from the origin, where
   * implicit centring would cancel.
   */
  private double storedCentre(int column, double centre) {
    return matrix.col_idx[column + 1] - matrix.col_idx[column] == rows() ? centre : 0;
  }

  @Override
  public void measure(double[] weights, Scaling scaling, Workers workers) {
    double[] rootWeights = Vectors.roots(weights);
    long weighted = Arrays.stream(weights).filter(weight -> weight > 0).count();
    for (int j = 0; j < columns(); j++) {
      measureColumn(j, weights, rootWeights, weighted, scaling);
    }
  }

  private void measureColumn(
      int j, double[] weights, double[] rootWeights, long weighted, Scaling scaling) {
    int from = matrix.col_idx[j];
    int to = matrix.col_idx[j + 1];
    int stored = 0;
    double pivot = 0;
    for (int k = to - 1; k >= from; k--) {
      if (weights[matrix.nz_rows[k]] > 0) {
        stored++;
        pivot = matrix.nz_values[k];
      }
    }
    boolean full = stored == weighted;
    pivot = full ? pivot : 0;
    double shift = 0;
    double storedWeight = 0;
    for (int k = from; k < to; k++) {
      double weight = weights[matrix.nz_rows[k]];
      shift += weight * (matrix.nz_values[k] - pivot);
      storedWeight += weight;
    }
    double mean = pivot + shift;
    double[] deviations = new double[to - from + 1];
    for (int k = from; k < to; k++) {
      deviations[k - from] = rootWeights[matrix.nz_rows[k]] * (matrix.nz_values[k] - mean);
    }
    deviations[to - from] = full ? 0 : mean * Math.sqrt(Math.max(0, 1 - storedWeight));
    scaling.setMoments(j, mean, Vectors.norm(deviations));
  }
}
