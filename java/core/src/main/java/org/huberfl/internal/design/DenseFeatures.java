package org.huberfl.internal.design;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.huberfl.internal.kernel.CentredProducts;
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
  public Entry firstNonFinite() {
    double[] rowSums = multiply(Vectors.filled(columns.length, 1));
    for (int i = 0; i < rowSums.length; i++) {
      // A sum that is not finite may only have overflowed.
      for (int j = 0; !Double.isFinite(rowSums[i]) && j < columns.length; j++) {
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
  public Column column(int index) {
    return new Column(null, columns[index], 0, rows());
  }

  @Override
  public double[] multiply(double[] beta) {
    double[] out = new double[rows()];
    Products.combine(columns, beta, columns.length, out, 0, out.length);
    return out;
  }

  @Override
  public void clearRows(IntPredicate which) {
    int[] rows = IntStream.range(0, rows()).filter(which).toArray();
    for (double[] column : columns) {
      for (int row : rows) {
        column[row] = 0;
      }
    }
  }

  @Override
  public long productCost() {
    return (long) rows() * columns();
  }

  @Override
  public void addCentred(
      int[] chosen, double[] amounts, int count, double[] centres, double[] out) {
    CentredProducts.combine(columns, centres, chosen, amounts, count, out);
  }

  @Override
  public void centredProducts(double[] u, double[] centres, double[] out, Workers workers) {
    workers.forRanges(
        columns.length,
        Math.min(rows(), 1 << 16),
        (from, to) -> CentredProducts.dots(columns, centres, from, to, u, out));
  }

  RoughRows roughRows(double[] weights, Workers workers) {
    Scaling moments = new Scaling(columns.length, weights, true, false);
    measure(weights, moments, workers);
    return new RoughRows(columns, moments.centres(), moments.deviations(), workers);
  }

  @Override
  public void measure(double[] weights, Scaling scaling, Workers workers) {
    double[] rootWeights = Vectors.roots(weights);
    workers.forRanges(
        columns.length,
        4L * rows(),
        (from, to) -> {
          double[] scratch = new double[rows()];
          for (int j = from; j < to; j++) {
            measureColumn(j, weights, rootWeights, scaling, scratch);
          }
        });
  }

  @Override
  public Design transform(Scaling scaling, double[] norms, Workers workers) {
    int p = columns.length;
    workers.forRanges(
        p,
        rows(),
        (from, to) -> {
          for (int j = from; j < to; j++) {
            shift(
                columns[j], scaling.centre(j), scaling.factor(j), scaling.rootWeights, columns[j]);
          }
        });
    double[][] all = Arrays.copyOf(columns, norms.length);
    if (scaling.intercept) {
      all[p] = scaling.rootWeights;
    }
    return new DenseDesign(all, norms, workers);
  }

  /** A mean beyond the spread is corrected, which makes it exact for a constant column. */
  private void measureColumn(
      int j, double[] weights, double[] rootWeights, Scaling scaling, double[] scratch) {
    double mean = Vectors.dot(columns[j], weights);
    shift(columns[j], mean, 1, rootWeights, scratch);
    double norm = Vectors.norm(scratch);
    double correction = norm > Math.abs(mean) ? 0 : Vectors.dot(scratch, rootWeights);
    double share = norm > 0 ? correction / norm : 0;
    scaling.setMoments(j, mean + correction, norm * Math.sqrt(Math.max(0, 1 - share * share)));
  }

  private static void shift(
      double[] column, double centre, double factor, double[] rootWeights, double[] out) {
    for (int i = 0; i < column.length; i++) {
      out[i] = (column[i] - centre) * factor * rootWeights[i];
    }
  }
}
