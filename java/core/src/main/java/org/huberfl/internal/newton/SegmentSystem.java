package org.huberfl.internal.newton;

import java.util.Arrays;
import org.huberfl.internal.design.Design;
import org.huberfl.internal.kernel.Cholesky;
import org.huberfl.internal.kernel.Products;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.loss.Loss;

/**
 * The generalised Hessian W'W of the loss, over the inlying rows, where W has a column per segment.
 * Its factor is updated as segments and inliers change.
 *
 * <p>A tiny ridge keeps it definite. Where W'W is singular, the solution is then a long step along
 * the null space, which the line search cuts at the first kink. The ridge adds up over features, so
 * that segments merge and split by column operations on the factor.
 */
final class SegmentSystem {
  private static final double RIDGE = 1e-11;

  /** What changing a row of the factor costs, in rows of a fresh factorisation. */
  private static final int ROW_CHANGE_COST = 6;

  private final double[] featureRidges;
  private final boolean[] inliers;
  private final double[] masked;
  private final Cholesky factor = new Cholesky();
  private ActiveSegment[] segments = new ActiveSegment[16];
  private double[][] columns = new double[16][];
  private int size;
  private boolean stale = true;

  SegmentSystem(Design design) {
    inliers = new boolean[design.rows()];
    masked = new double[design.rows()];
    double[] norms = design.norms();
    double least = 1;
    for (double norm : norms) {
      least = norm > 0 ? Math.min(least, norm) : least;
    }
    featureRidges = new double[norms.length];
    for (int j = 0; j < norms.length; j++) {
      double norm = Math.max(norms[j], Math.max(least, 1e-100));
      featureRidges[j] = RIDGE * norm * norm;
    }
  }

  /** Drops every segment. Those added next are factored together. */
  void clear() {
    Arrays.fill(segments, null);
    Arrays.fill(columns, null);
    size = 0;
    stale = true;
  }

  void add(ActiveSegment segment) {
    append(segment, null);
  }

  void remove(ActiveSegment segment) {
    if (isCurrent()) {
      factor.remove(segment.slot);
    }
    vacate(segment.slot);
  }

  void merge(ActiveSegment a, ActiveSegment b, ActiveSegment merged) {
    int earlier = Math.min(a.slot, b.slot);
    int later = Math.max(a.slot, b.slot);
    if (isCurrent()) {
      factor.merge(earlier, later);
    }
    merged.ridge = a.ridge + b.ridge;
    place(merged, later);
    vacate(earlier);
  }

  void split(ActiveSegment whole, ActiveSegment a, ActiveSegment b) {
    // The larger part is found by subtraction, where it loses fewer digits.
    ActiveSegment smaller = a.norm < b.norm ? a : b;
    append(smaller, whole);
    if (isCurrent()) {
      factor.replaceByRemainder(whole.slot);
    }
    vacate(whole.slot);
    ActiveSegment larger = a.norm < b.norm ? b : a;
    setRidge(larger);
    place(larger, size++);
  }

  private void append(ActiveSegment segment, ActiveSegment whole) {
    setRidge(segment);
    if (isCurrent()) {
      for (int i = 0; i < masked.length; i++) {
        masked[i] = inliers[i] ? segment.column[i] : 0;
      }
      double[] products = new double[size];
      Products.dots(columns, 0, size, masked, products);
      if (whole != null) {
        products[whole.slot] += segment.ridge;
      }
      factor.append(products, Vectors.dot(masked, masked), segment.ridge);
    }
    place(segment, size++);
  }

  private void place(ActiveSegment segment, int slot) {
    if (slot == segments.length) {
      segments = Arrays.copyOf(segments, 2 * slot);
      columns = Arrays.copyOf(columns, 2 * slot);
    }
    segment.slot = slot;
    segments[slot] = segment;
    columns[slot] = segment.column;
  }

  private void vacate(int slot) {
    size--;
    for (int k = slot; k < size; k++) {
      place(segments[k + 1], k);
    }
    segments[size] = null;
    columns[size] = null;
  }

  private void setRidge(ActiveSegment segment) {
    segment.ridge = Vectors.sum(featureRidges, segment.first, segment.last + 1);
  }

  private boolean isCurrent() {
    return !stale && !factor.isBroken();
  }

  /** Returns the number of inlying rows at the last solve. */
  int inliers() {
    int count = 0;
    for (boolean inlier : inliers) {
      count += inlier ? 1 : 0;
    }
    return count;
  }

  /** Sets each segment's correlation with u. */
  void correlate(double[] u, Workers workers) {
    double[] out = new double[size];
    workers.forRanges(
        size, Math.min(u.length, 1 << 16), (from, to) -> Products.dots(columns, from, to, u, out));
    for (int k = 0; k < size; k++) {
      segments[k].correlation = out[k];
    }
  }

  /** Adds W times a vector, given by slot, to {@code out}. */
  void combine(double[] factors, double[] out, Workers workers) {
    workers.forRanges(
        out.length, size, (from, to) -> Products.combine(columns, factors, size, out, from, to));
  }

  /** Overwrites b, given by slot, with the solution of the system at these residuals. */
  void solve(double[] b, Loss loss, double[] residuals, Workers workers) {
    int changes = 0;

    for (int i = 0; i < inliers.length; i++) {
      changes += inliers[i] == loss.isOutlier(i, residuals[i]) ? 1 : 0;
    }
    stale |= (long) changes * ROW_CHANGE_COST > inliers() + size;
    if (changes > 0) {
      // Rows enter first, so that the factor is as definite as it can be when others leave.
      changeRows(true, loss, residuals, workers);
      changeRows(false, loss, residuals, workers);
    }
    if (!isCurrent()) {
      double[] ridges = new double[size];
      Arrays.setAll(ridges, k -> segments[k].ridge);
      factor.factor(columns, size, inliers, ridges, workers);
      stale = false;
    }
    factor.solve(b);
  }

  private void changeRows(boolean entering, Loss loss, double[] residuals, Workers workers) {
    double[] row = new double[size];
    for (int i = 0; i < inliers.length; i++) {
      if (inliers[i] == entering || loss.isOutlier(i, residuals[i]) == entering) {
        continue;
      }
      inliers[i] = entering;
      if (isCurrent()) {
        workers.watch().check();
        Products.gather(columns, 0, size, i, row);
        if (entering) {
          factor.addRow(row);
        } else {
          factor.removeRow(row);
        }
      }
    }
  }
}
