package org.huberfl.internal.descent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.huberfl.internal.kernel.Cholesky;
import org.huberfl.internal.kernel.Gram;
import org.huberfl.internal.kernel.Products;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.loss.Loss;

/**
 * The generalised Hessian W'W of the loss, over the inlying rows, where W has a column per unknown.
 * Its factor is updated as unknowns and inliers change.
 *
 * <p>A tiny damping keeps it definite. Where W'W is singular, the solution is then a long step
 * along the null space, which the line search cuts at the first kink. Diagonals add up over
 * features, so unknowns merge and split by column operations on the factor.
 *
 * @param <T> segments or regions
 */
public final class Hessian<T extends Unknown> {
  /** The share of its squared norm that each feature adds to the diagonal. */
  private static final double DAMPING = 1e-11;

  /** What changing a row of the factor costs, in rows of a fresh factorisation. */
  private static final int ROW_CHANGE_COST = 6;

  /** Rows that change in one pass over the factor. They stay in cache meanwhile. */
  private static final int ROWS_AT_ONCE = 16;

  /**
   * A new unknown.
   *
   * @param <T> segments or regions
   * @param part with its column and diagonal
   * @param whole the unknown that it leaves, or null if its features were held
   * @param rest what then takes the place of the whole, which may be the same object
   */
  public record Birth<T>(T part, T whole, T rest) {}

  final Cholesky factor = new Cholesky();
  private final boolean[] inliers;
  private final int[] entering;
  private final int[] leaving;
  private final List<T> unknowns = new ArrayList<>();
  private double[][] columns = new double[16][];
  private int inlierCount;
  private boolean factored;

  /** Starts with no unknowns. */
  public Hessian(int rows) {
    inliers = new boolean[rows];
    entering = new int[rows];
    leaving = new int[rows];
  }

  /** Returns what each feature adds to the diagonal of its unknown. */
  public static double[] damping(double[] norms) {
    double least = 1;
    for (double norm : norms) {
      least = norm > 0 && norm < least ? Math.max(norm, 1e-100) : least;
    }
    double[] damping = new double[norms.length];
    for (int j = 0; j < norms.length; j++) {
      double norm = norms[j] > least ? norms[j] : least;
      damping[j] = DAMPING * norm * norm;
    }
    return damping;
  }

  /** Returns the number of unknowns. */
  public int size() {
    return unknowns.size();
  }

  /** Returns an unknown. */
  public T get(int slot) {
    return unknowns.get(slot);
  }

  /** Returns the number of inlying rows at the last solve. */
  public int inliers() {
    return inlierCount;
  }

  /** Drops every unknown. Those added next are factored together. */
  public void clear() {
    unknowns.clear();
    Arrays.fill(columns, null);
    forgetFactor();
  }

  /** Makes the next solve factor afresh, as it must after the diagonals have changed. */
  public void forgetFactor() {
    factored = false;
  }

  private boolean tracksChanges() {
    return factored && !factor.isBroken();
  }

  /** Adds an unknown whose features were held. */
  public void add(T unknown) {
    add(List.of(new Birth<>(unknown, null, null)), Workers.SERIAL);
  }

  /** Adds unknowns in one pass over the columns and the factor. No two leave the same whole. */
  public void add(List<Birth<T>> births, Workers workers) {
    int old = size();
    births.forEach(birth -> seat(birth.part));
    if (tracksChanges()) {
      double[][] products = Gram.lastColumns(columns, old, size(), inliers, workers);
      double[] diagonals = new double[births.size()];
      for (int k = 0; k < diagonals.length; k++) {
        Birth<T> birth = births.get(k);
        diagonals[k] = birth.part.diagonal;
        if (birth.whole != null) {
          products[k][birth.whole.slot] += birth.part.diagonal;
        }
      }
      factor.append(products, diagonals, workers);
    }
    for (Birth<T> birth : births) {
      if (birth.whole != null) {
        if (tracksChanges()) {
          factor.replaceByRemainder(birth.whole.slot, birth.part.slot);
        }
        unseat(birth.whole);
        seat(birth.rest);
      }
    }
  }

  /** Holds an unknown where it is. */
  public void remove(T unknown) {
    if (tracksChanges()) {
      factor.remove(unknown.slot);
    }
    unseat(unknown);
  }

  /** Replaces two unknowns by one that has the sum of their columns, and may be either of them. */
  public void merge(T a, T b, T merged) {
    T earlier = a.slot < b.slot ? a : b;
    T later = a.slot < b.slot ? b : a;
    if (tracksChanges()) {
      factor.merge(earlier.slot, later.slot);
    }
    unseat(earlier);
    merged.slot = later.slot;
    unknowns.set(merged.slot, merged);
    columns[merged.slot] = merged.column;
  }

  private void seat(T unknown) {
    unknown.slot = size();
    if (unknown.slot == columns.length) {
      columns = Arrays.copyOf(columns, 2 * unknown.slot);
    }
    unknowns.add(unknown);
    columns[unknown.slot] = unknown.column;
  }

  private void unseat(T unknown) {
    int slot = unknown.slot;
    unknowns.remove(slot);
    System.arraycopy(columns, slot + 1, columns, slot, size() - slot);
    columns[size()] = null;
    for (int later = slot; later < size(); later++) {
      get(later).slot = later;
    }
    unknown.slot = Unknown.HELD;
  }

  /** Sets each unknown's correlation with u. */
  public void correlate(double[] u, Workers workers) {
    double[] out = new double[size()];
    workers.forRanges(
        size(),
        Math.min(u.length, 1 << 16),
        (from, to) -> Products.dots(columns, from, to, u, out));
    for (int slot = 0; slot < out.length; slot++) {
      get(slot).correlation = out[slot];
    }
  }

  /** Adds W times a vector, given by slot, to {@code out}. */
  public void combine(double[] factors, double[] out, Workers workers) {
    workers.forRanges(
        out.length,
        size(),
        (from, to) -> Products.combine(columns, factors, size(), out, from, to));
  }

  /** Overwrites b, given by slot, with the solution of the system at these residuals. */
  public void solve(double[] b, Loss loss, double[] residuals, Workers workers) {
    int entered = 0;
    int left = 0;
    for (int i = 0; i < inliers.length; i++) {
      if (inliers[i] == loss.isOutlier(i, residuals[i])) {
        if (inliers[i]) {
          leaving[left++] = i;
        } else {
          entering[entered++] = i;
        }
        inliers[i] = !inliers[i];
      }
    }
    factored &= (long) (entered + left) * ROW_CHANGE_COST <= inlierCount + size();
    inlierCount += entered - left;
    // Rows enter first, so that the factor is as definite as it can be when others leave.
    changeRows(entering, entered, factor::addRows, workers);
    changeRows(leaving, left, factor::removeRows, workers);
    factor.catchUp();
    if (!tracksChanges()) {
      double[] diagonals = new double[size()];
      Arrays.setAll(diagonals, slot -> get(slot).diagonal);
      factor.factor(columns, size(), inliers, diagonals, workers);
      factored = true;
    }
    factor.solve(b);
  }

  private void changeRows(int[] rows, int count, Consumer<double[][]> change, Workers workers) {
    for (int first = 0; first < count && tracksChanges(); first += ROWS_AT_ONCE) {
      workers.watch().check();
      double[][] batch = new double[Math.min(ROWS_AT_ONCE, count - first)][size()];
      Products.gatherRows(columns, size(), rows, first, batch.length, batch);
      change.accept(batch);
    }
  }
}
