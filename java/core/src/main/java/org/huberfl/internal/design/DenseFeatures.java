package org.huberfl.internal.design;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.huberfl.internal.kernel.Products;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;

/** Dense features, one array per column. */
public final class DenseFeatures implements Features {
  private final double[][] columns;

  /** Takes over one or more columns of equal length. */
  public DenseFeatures(double[][] columns) {
    this.columns = columns;
  }

  /** Returns the memory that dense features of a shape take, with the arrays' headers. */
  public static long bytes(long rows, long columns) {
    return (long) (8.0 * (rows + 3) * columns);
  }

  @Override
  public long bytes() {
    return bytes(rows(), columns());
  }

  @Override
  public int rows() {
    return columns[0].length;
  }

  @Override
  public int columns() {
    return columns.length;
  }

  @Override
  public Entry firstNonFinite(IntPredicate counts) {
    double[] rowSums = multiply(Vectors.filled(columns.length, 1));
    for (int i = 0; i < rowSums.length; i++) {
      // A sum that is not finite may only have overflowed.
      for (int j = 0; !Double.isFinite(rowSums[i]) && counts.test(i) && j < columns.length; j++) {
        if (!Double.isFinite(columns[j][i])) {
          return new Entry(i, j, columns[j][i]);
        }
      }
    }
    return null;
  }

  @Override
  public Features copyRows(int[] rows) {
    return new DenseFeatures(columns.clone()).keepRows(rows);
  }

  @Override
  public Features keepRows(int[] rows) {
    for (int j = 0; j < columns.length; j++) {
      columns[j] = Vectors.select(columns[j], rows);
    }
    return this;
  }

  @Override
  public double[] multiply(double[] beta) {
    double[] out = new double[rows()];
    Products.combine(columns, beta, columns.length, out, 0, out.length);
    return out;
  }

  @Override
  public Design toDesign(Scaling scaling, Workers workers) {
    int p = columns.length;
    workers.forRanges(
        p,
        4L * rows(),
        (from, to) -> {
          double[] scratch = new double[rows()];
          for (int j = from; j < to; j++) {
            measure(j, scaling, scratch);
          }
        });
    double[] norms = scaling.complete();
    workers.forRanges(
        p,
        rows(),
        (from, to) -> {
          for (int j = from; j < to; j++) {
            transform(
                columns[j], scaling.centre(j), scaling.factor(j), scaling.rootWeights, columns[j]);
          }
        });
    double[][] all = Arrays.copyOf(columns, norms.length);
    if (scaling.intercept) {
      all[p] = scaling.rootWeights;
    }
    return new DenseDesign(all, norms, workers);
  }

  /** The second pass corrects the mean, which makes it exact for a constant column. */
  private void measure(int j, Scaling scaling, double[] scratch) {
    double mean = Vectors.dot(columns[j], scaling.weights);
    transform(columns[j], mean, 1, scaling.rootWeights, scratch);
    double correction = Vectors.dot(scratch, scaling.rootWeights);
    double norm = Vectors.norm(scratch);
    double share = norm > 0 ? correction / norm : 0;
    scaling.setMoments(j, mean + correction, norm * Math.sqrt(Math.max(0, 1 - share * share)));
  }

  private static void transform(
      double[] column, double centre, double factor, double[] rootWeights, double[] out) {
    for (int i = 0; i < column.length; i++) {
      out[i] = (column[i] - centre) * factor * rootWeights[i];
    }
  }
}
