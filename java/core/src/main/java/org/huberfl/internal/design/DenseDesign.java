package org.huberfl.internal.design;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.huberfl.internal.kernel.FeatureSets;
import org.huberfl.internal.kernel.Lazy;
import org.huberfl.internal.kernel.Products;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;

/**
 * A dense design, one array per column.
 *
 * <p>The JIT vectorises sums of arrays but not inner products. So a small matrix that is used often
 * also keeps its rows, and X'u becomes a sum of rows, with the same bits.
 */
public final class DenseDesign implements Design {
  /** An X of up to 16 MB keeps its exact rows, and Newton's method then needs no rough ones. */
  private static final long SMALL_ENTRIES = 1 << 21;

  private static final long ROW_COPY_ENTRIES =
      Math.min(SMALL_ENTRIES, Runtime.getRuntime().maxMemory() / 512);

  /** Rough rows may take 64 MB. */
  private static final long MOST_ROUGH_ENTRIES = 1 << 24;

  /** Making either copy costs about as much as it saves in this many products. */
  private static final int PRODUCTS_BEFORE_ROW_COPY = 8;

  private static final int PRODUCTS_BEFORE_ROUGH = 4;

  private final double[][] columns;
  private final Lazy<RoughRows> rough;
  private final double[] norms;
  private final Workers workers;
  private final AtomicInteger products = new AtomicInteger();
  private volatile double[][] rowCopy;

  DenseDesign(double[][] columns, double[] norms, Workers workers) {
    this.columns = columns;
    this.norms = norms;
    this.workers = workers;
    rough = new Lazy<>(() -> new RoughRows(columns, new double[columns.length], norms, workers));
  }

  /** Returns the design that has one or more columns, which it keeps. */
  public static Design of(double[][] columns, Workers workers) {
    double[] norms = new double[columns.length];
    for (int j = 0; j < norms.length; j++) {
      norms[j] = Vectors.norm(columns[j]);
    }
    return new DenseDesign(columns, norms, workers);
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
  public long productCost() {
    return (long) rows() * columns();
  }

  @Override
  public double[] norms() {
    return norms;
  }

  @Override
  public void multiply(double[] beta, double[] out) {
    Arrays.fill(out, 0);
    // Slices of short columns would cost more in memory traffic than threads gain.
    workers.forRanges(
        rows(),
        Math.min(columns.length, 1024),
        (from, to) -> Products.combine(columns, beta, columns.length, out, from, to));
  }

  @Override
  public void multiplyTransposed(double[] u, double[] out) {
    if (productCost() <= ROW_COPY_ENTRIES
        && products.incrementAndGet() == PRODUCTS_BEFORE_ROW_COPY) {
      rowCopy = Products.transpose(columns);
    }
    double[][] rows = rowCopy;
    if (rows != null) {
      Arrays.fill(out, 0);
      Products.combine(rows, u, rows.length, out, 0, out.length);
    } else {
      workers.forRanges(
          columns.length,
          Math.min(rows(), 1 << 16),
          (from, to) -> Products.dots(columns, from, to, u, out));
    }
  }

  @Override
  public int productsBeforeRough() {
    return productCost() > SMALL_ENTRIES && productCost() <= MOST_ROUGH_ENTRIES
        ? PRODUCTS_BEFORE_ROUGH
        : Integer.MAX_VALUE;
  }

  @Override
  public void multiplyTransposedRoughly(double[] u, double[] out) {
    if (productCost() > MOST_ROUGH_ENTRIES) {
      multiplyTransposed(u, out);
    } else {
      rough.get().multiplyTransposed(u, out, workers);
    }
  }

  @Override
  public Design sumSets(FeatureSets sets) {
    return ofSums(this, sets, workers);
  }

  static Design ofSums(Design design, FeatureSets sets, Workers workers) {
    double[][] sums = new double[sets.count()][];
    workers.forRanges(
        sums.length,
        design.productCost() / sums.length,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            sums[k] = design.sumColumns(sets.set(k));
          }
        });
    return of(sums, workers);
  }

  @Override
  public double[] sumColumns(int... chosen) {
    double[][] terms = new double[chosen.length][];
    for (int k = 0; k < terms.length; k++) {
      terms[k] = columns[chosen[k]];
    }
    return sum(terms);
  }

  @Override
  public double[] sumRange(int first, int last) {
    return sum(Arrays.copyOfRange(columns, first, last + 1));
  }

  private double[] sum(double[][] terms) {
    if (terms.length == 1) {
      return terms[0];
    }
    double[] sum = new double[rows()];
    Products.combine(terms, Vectors.filled(terms.length, 1), terms.length, sum, 0, sum.length);
    return sum;
  }
}
