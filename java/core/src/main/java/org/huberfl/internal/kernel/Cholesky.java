package org.huberfl.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An upper triangular R with R'R = W'W + diag(ridge), kept current as W gains and loses rows and
 * columns. Each change costs the square of the size. EJML's factorisations cannot be updated.
 *
 * <p>A large factor is slower to read than to compute with, so changes of one kind share a pass
 * over it. A removed column leaves a hole and a spare row until {@link #catchUp}.
 *
 * <p>A change that rounding defeats leaves the factor {@link #isBroken broken} until the next
 * {@link #factor}.
 */
public final class Cholesky {
  /** Spare rows that are rotated in together. They stay in cache meanwhile. */
  private static final int SPARES_AT_ONCE = 24;

  /** Rows of R that one sum takes in: as many as {@link Products#combine} adds at a time. */
  private static final int BLOCK = 4;

  /** In a smaller factor the rows are too short for blocks to gain. */
  private static final int LEAST_BLOCKED = 128;

  private double[][] rows = new double[0][];

  /** Where each column is, among the {@code extent} that include the holes. */
  private int[] places = new int[0];

  /** The rows of removed columns, which are 0 up to the diagonal. */
  private final List<double[]> spares = new ArrayList<>();

  private int size;
  private int extent;
  private boolean broken;

  /** Returns whether a change has failed since the last factorisation. */
  public boolean isBroken() {
    return broken;
  }

  /** Factors afresh, for the first {@code count} columns and the rows marked in {@code chosen}. */
  public void factor(
      double[][] columns, int count, boolean[] chosen, double[] ridge, Workers workers) {
    reorderRows();
    size = 0;
    extent = 0;
    reserve(count);
    size = count;
    extent = count;
    Arrays.setAll(places, k -> k);
    broken = false;
    Gram.upper(columns, count, chosen, rows, workers);
    double[] above = new double[count];
    for (int i = 0; i < count; i++) {
      workers.watch().check();
      double[] row = rows[i];
      for (int m = 0; m < i; m++) {
        above[m] = -rows[m][i];
      }
      Products.combine(rows, above, i, row, i, count);
      // In exact arithmetic the remainder is not negative; its size measures the rounding.
      row[i] = Math.sqrt(Math.abs(row[i]) + ridge[i]);
      double inverse = 1 / row[i];
      for (int j = i + 1; j < count; j++) {
        row[j] *= inverse;
      }
    }
  }

  /** Overwrites b with the solution of R'R x = b. */
  public void solve(double[] b) {
    catchUp();
    solveLower(new double[][] {b}, 0, 1);
    solveUpper(b);
  }

  /** Overwrites each of some vectors b with the solution of R'x = b. Leading zeros cost little. */
  public void solveLower(double[][] vectors, Workers workers) {
    catchUp();
    int batches = (vectors.length + SPARES_AT_ONCE - 1) / SPARES_AT_ONCE;
    workers.forRanges(
        batches,
        (long) SPARES_AT_ONCE * size * size / 2,
        (from, to) -> {
          for (int batch = from; batch < to; batch++) {
            solveLower(
                vectors,
                batch * SPARES_AT_ONCE,
                Math.min(vectors.length, (batch + 1) * SPARES_AT_ONCE));
          }
        });
  }

  private void solveLower(double[][] vectors, int from, int to) {
    if (size < LEAST_BLOCKED) {
      for (int v = from; v < to; v++) {
        substitute(vectors[v]);
      }
      return;
    }
    double[][] block = new double[BLOCK][];
    double[] factors = new double[BLOCK];
    for (int first = 0; first < size; first += BLOCK) {
      int height = Math.min(BLOCK, size - first);
      System.arraycopy(rows, first, block, 0, height);
      for (int v = from; v < to; v++) {
        double[] b = vectors[v];
        for (int i = 0; i < height; i++) {
          double sum = b[first + i];
          for (int above = 0; above < i; above++) {
            sum += factors[above] * block[above][first + i];
          }
          b[first + i] = sum == 0 ? 0 : sum / block[i][first + i];
          factors[i] = -b[first + i];
        }
        Products.combine(block, factors, height, b, first + height, size);
      }
    }
  }

  private void substitute(double[] b) {
    for (int i = 0; i < size; i++) {
      if (b[i] != 0) {
        b[i] /= rows[i][i];
        Vectors.add(-b[i], rows[i], b, i + 1, size);
      }
    }
  }

  /** Overwrites b with the solution of R x = b. */
  public void solveUpper(double[] b) {
    catchUp();
    for (int i = size - 1; i >= 0; i--) {
      b[i] = (b[i] - Vectors.dot(rows[i], b, i + 1, size)) / rows[i][i];
    }
  }

  /**
   * Appends columns.
   *
   * @param products for each, its inner products with all columns up to itself; overwritten
   */
  public void append(double[][] products, double[] ridges, Workers workers) {
    solveLower(products, workers);
    int old = size;
    reserve(old + products.length);
    for (int k = 0; k < products.length; k++) {
      double[] column = products[k];
      for (int i = old; i < old + k; i++) {
        double[] earlier = products[i - old];
        column[i] = (column[i] - Vectors.dot(earlier, column, 0, i)) / earlier[i];
      }
      double pivot = column[old + k] + ridges[k] - Vectors.dot(column, column, 0, old + k);
      broken |= !(pivot > 0);
      column[old + k] = Math.sqrt(Math.abs(pivot));
      places[size++] = extent++;
    }
    for (int i = 0; i < size; i++) {
      for (int k = Math.max(0, i - old); k < products.length; k++) {
        rows[i][old + k] = products[k][i];
      }
    }
  }

  /** Removes column {@code whole}, and appends what is left of it after taking off a later one. */
  public void replaceByRemainder(int whole, int part) {
    reserve(extent + 1);
    int from = places[whole];
    int less = places[part];
    for (int k = 0; k < size; k++) {
      double[] row = rows[places[k]];
      row[extent] = (k <= whole ? row[from] : 0) - (k <= part ? row[less] : 0);
    }
    for (double[] spare : spares) {
      spare[extent] = spare[from] - spare[less];
    }
    rows[extent][extent] = 0;
    places[size++] = extent++;
    remove(whole);
  }

  /** Adds column {@code earlier} to column {@code later} and removes it. */
  public void merge(int earlier, int later) {
    int from = places[earlier];
    int to = places[later];
    for (int k = 0; k <= earlier; k++) {
      rows[places[k]][to] += rows[places[k]][from];
    }
    for (double[] spare : spares) {
      spare[to] += spare[from];
    }
    remove(earlier);
  }

  /** Removes a column. Those after it move down by one. */
  public void remove(int column) {
    int place = places[column];
    Arrays.fill(rows[place], 0, place + 1, 0);
    spares.add(rows[place]);
    System.arraycopy(places, column + 1, places, column, size - column - 1);
    size--;
  }

  /** Closes the holes that removed columns have left. That can break the factor. */
  public void catchUp() {
    if (spares.isEmpty()) {
      return;
    }
    int[] runEnds = new int[size];
    for (int k = size - 1; k >= 0; k--) {
      runEnds[k] = k + 1 < size && places[k + 1] == places[k] + 1 ? runEnds[k + 1] : k + 1;
    }
    int firstMoved = size > 0 && places[0] == 0 ? runEnds[0] : 0;
    double[][] loose = spares.toArray(double[][]::new);
    for (double[] spare : loose) {
      close(spare, firstMoved, runEnds);
    }
    for (int k = 0; k < size; k++) {
      close(rows[places[k]], Math.max(k, firstMoved), runEnds);
    }
    reorderRows();
    for (int first = 0; first < loose.length; first += SPARES_AT_ONCE) {
      rotateIn(loose, first, Math.min(loose.length, first + SPARES_AT_ONCE), firstMoved);
    }
    for (int k = firstMoved; k < size; k++) {
      broken |= !(Math.abs(rows[k][k]) > 0);
    }
  }

  /** Moves a row's entries, from some column on, down over the holes. */
  private void close(double[] row, int from, int[] runEnds) {
    for (int k = from; k < size; k = runEnds[k]) {
      System.arraycopy(row, places[k], row, k, runEnds[k] - k);
    }
  }

  /** Puts the rows in order, and keeps the spares' arrays for columns to come. */
  private void reorderRows() {
    for (int k = 0; k < size; k++) {
      rows[k] = rows[places[k]];
      places[k] = k;
    }
    for (int k = size; k < extent; k++) {
      rows[k] = spares.get(k - size);
    }
    spares.clear();
    extent = size;
  }

  /** Adds rows to W. They are overwritten. */
  public void addRows(double[][] added) {
    catchUp();
    rotateIn(added, 0, added.length, 0);
  }

  /** Takes rows out of W, by hyperbolic rotations. They are overwritten. */
  public void removeRows(double[][] removed) {
    catchUp();
    for (int i = 0; i < size && !broken; i++) {
      double[] row = rows[i];
      for (double[] x : removed) {
        double pivot = Math.sqrt((row[i] - x[i]) * (row[i] + x[i]));
        broken |= !(pivot > 0);
        rotateOut(pivot / row[i], x[i] / row[i], row, x, i + 1, size);
        row[i] = pivot;
      }
    }
  }

  /** Rotates a range of some rows, which are 0 before column {@code first}, into R. */
  private void rotateIn(double[][] loose, int from, int to, int first) {
    for (int i = first; i < size; i++) {
      double[] row = rows[i];
      for (int k = from; k < to; k++) {
        double[] x = loose[k];
        if (x[i] != 0) {
          double pivot = Math.sqrt(row[i] * row[i] + x[i] * x[i]);
          broken |= !(pivot > 0);
          rotate(row[i] / pivot, x[i] / pivot, row, x, i + 1, size);
          row[i] = pivot;
        }
      }
    }
  }

  private static void rotate(double cos, double sin, double[] row, double[] x, int from, int to) {
    for (int j = from; j < to; j++) {
      double r = row[j];
      double v = x[j];
      row[j] = cos * r + sin * v;
      x[j] = cos * v - sin * r;
    }
  }

  private static void rotateOut(
      double cos, double sin, double[] row, double[] x, int from, int to) {
    double inverse = 1 / cos;
    for (int j = from; j < to; j++) {
      double v = x[j];
      double r = (row[j] - sin * v) * inverse;
      row[j] = r;
      x[j] = cos * v - sin * r;
    }
  }

  private void reserve(int needed) {
    if (needed > rows.length) {
      int capacity = needed + needed / 4 + 16;
      rows = Arrays.copyOf(rows, capacity);
      places = Arrays.copyOf(places, capacity);
      for (int i = 0; i < capacity; i++) {
        rows[i] = i < extent ? Arrays.copyOf(rows[i], capacity) : new double[capacity];
      }
      spares.clear();
      for (int place = 0, k = 0; place < extent; place++) {
        if (k < size && places[k] == place) {
          k++;
        } else {
          spares.add(rows[place]);
        }
      }
    }
  }
}
