package org.huberfl.internal.regions;

import java.util.Arrays;
import org.huberfl.internal.kernel.Cholesky;
import org.huberfl.internal.kernel.Products;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.loss.Loss;

/**
 * The regions that are free to move, and the factor of their Hessian: the inner products of their
 * columns over the inlying rows, plus their diagonals. Diagonals add up over features, so regions
 * merge and split by column operations on the factor.
 */
final class RegionSystem {
  /** What changing a row of the factor costs, in rows of a fresh factorisation. */
  private static final int ROW_CHANGE_COST = 6;

  private final Cholesky factor = new Cholesky();
  private final boolean[] inliers;
  private final double[] masked;
  private ActiveRegion[] regions = new ActiveRegion[16];
  private double[][] columns = new double[16][];
  private int size;
  private int inlierCount;
  private boolean factored;

  RegionSystem(int rows) {
    inliers = new boolean[rows];
    masked = new double[rows];
  }

  int size() {
    return size;
  }

  ActiveRegion region(int slot) {
    return regions[slot];
  }

  /** Returns the number of inlying rows at the last solve. */
  int inliers() {
    return inlierCount;
  }

  /** Makes the next solve factor afresh, as it must after the diagonals have changed. */
  void forgetFactor() {
    factored = false;
  }

  private boolean tracksChanges() {
    return factored && !factor.isBroken();
  }

  /** Adds a region whose features come from a parent, which keeps some if it is not held. */
  void add(ActiveRegion region, ActiveRegion parent) {
    boolean splits = parent != null && !parent.isHeld();
    if (tracksChanges()) {
      for (int i = 0; i < masked.length; i++) {
        masked[i] = inliers[i] ? region.column[i] : 0;
      }
      double[] products = new double[size];
      Products.dots(columns, 0, size, masked, products);
      if (splits) {
        products[parent.slot] += region.diagonal;
      }
      factor.append(products, Vectors.dot(masked, masked), region.diagonal);
    }
    seat(region, size++);
    if (splits) {
      if (tracksChanges()) {
        factor.replaceByRemainder(parent.slot);
      }
      parent.setColumn(sum(parent.column, -1, region.column));
      unseat(parent);
      seat(parent, size++);
    }
  }

  /** Holds a region where it is. */
  void hold(ActiveRegion region) {
    if (tracksChanges()) {
      factor.remove(region.slot);
    }
    unseat(region);
    region.column = null;
    region.heading = 0;
  }

  /** Merges two regions of equal value. If either is held, both are. */
  void merge(ActiveRegion a, ActiveRegion b) {
    ActiveRegion earlier = a.slot < b.slot ? a : b;
    ActiveRegion later = a.slot < b.slot ? b : a;
    if (earlier.isHeld()) {
      hold(later);
      earlier.absorb(later);
      return;
    }
    if (tracksChanges()) {
      factor.merge(earlier.slot, later.slot);
    }
    later.setColumn(sum(later.column, 1, earlier.column));
    later.absorb(earlier);
    unseat(earlier);
  }

  private static double[] sum(double[] a, double factor, double[] b) {
    double[] sum = a.clone();
    Vectors.add(factor, b, sum);
    return sum;
  }

  private void seat(ActiveRegion region, int slot) {
    if (slot == regions.length) {
      regions = Arrays.copyOf(regions, 2 * slot);
      columns = Arrays.copyOf(columns, 2 * slot);
    }
    region.slot = slot;
    regions[slot] = region;
    columns[slot] = region.column;
  }

  private void unseat(ActiveRegion region) {
    for (int slot = region.slot + 1; slot < size; slot++) {
      seat(regions[slot], slot - 1);
    }
    regions[--size] = null;
    columns[size] = null;
    region.slot = ActiveRegion.HELD;
  }

  /** Sets each region's correlation with u. */
  void correlate(double[] u) {
    double[] products = new double[size];
    Products.dots(columns, 0, size, u, products);
    for (int slot = 0; slot < size; slot++) {
      regions[slot].correlation = products[slot];
    }
  }

  /** Overwrites {@code out} with the change of the fit along a direction. */
  void image(double[] direction, double[] out) {
    Arrays.fill(out, 0);
    Products.combine(columns, direction, size, out, 0, out.length);
  }

  /** Overwrites b with the solution of the system at these residuals. */
  void solve(double[] b, Loss loss, double[] residuals, Workers workers) {
    // Rows that enter come first, so that the factor is as definite as it can be when others leave.
    int[] changed = new int[inliers.length];
    int entering = 0;
    int leaving = changed.length;
    for (int i = 0; i < inliers.length; i++) {
      if (inliers[i] == loss.isOutlier(i, residuals[i])) {
        changed[inliers[i] ? --leaving : entering++] = i;
        inliers[i] = !inliers[i];
      }
    }
    int left = changed.length - leaving;
    inlierCount += entering - left;
    factored &= (long) (entering + left) * ROW_CHANGE_COST <= inlierCount + size;
    double[] row = new double[size];
    for (int k = 0; k < entering + left && tracksChanges(); k++) {
      workers.watch().check();
      Products.gather(columns, 0, size, changed[k < entering ? k : leaving + k - entering], row);
      if (k < entering) {
        factor.addRow(row);
      } else {
        factor.removeRow(row);
      }
    }
    if (!tracksChanges()) {
      Arrays.setAll(row, slot -> regions[slot].diagonal);
      factor.factor(columns, size, inliers, row, workers);
      factored = true;
    }
    factor.solve(b);
  }
}
