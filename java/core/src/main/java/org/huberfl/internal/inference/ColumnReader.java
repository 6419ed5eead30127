package org.huberfl.internal.inference;

import org.huberfl.internal.design.Column;
import org.huberfl.internal.design.Features;
import org.huberfl.internal.kernel.Vectors;

/**
 * One column of X at a time, centred and scaled, with a sparse column left sparse. It is {@link
 * #base} in every row, plus its stored entries. One thread at a time.
 */
final class ColumnReader {
  /** Entries that need a larger factor are so small that their shares could underflow unscaled. */
  private static final double MOST_SKIPPED_FACTOR = 1e100;

  private final Features x;
  private final boolean[] counts;
  private final int[] ignored;
  private final double[] entries;

  /** The rows of the entries, or null for all. */
  private int[] rows;

  private int from;
  private int length;
  private double base;

  /**
   * Reads X without changing it.
   *
   * @param counts whether each row's entry is read, or taken as 0
   * @param ignored the rows that do not count
   */
  ColumnReader(Features x, boolean[] counts, int[] ignored) {
    this.x = x;
    this.counts = counts;
    this.ignored = ignored;
    entries = new double[x.rows()];
  }

  void load(int j, double centre, double factor) {
    Column column = x.column(j);
    double[] values = column.values();
    rows = column.rows();
    from = column.from();
    length = column.to() - from;
    // A full column may lie far from the origin, where centring through the base would cancel.
    double shift = length == entries.length ? centre : 0;
    base = (shift - centre) * factor;
    if (rows == null) {
      for (int i = 0; i < length; i++) {
        entries[i] = (values[i] - shift) * factor;
      }
      for (int i : ignored) {
        entries[i] = 0;
      }
    } else {
      for (int k = 0; k < length; k++) {
        entries[k] = counts[rows[from + k]] ? (values[from + k] - shift) * factor : 0;
      }
    }
  }

  /** Returns a column's mean under shares that sum to 1, given a power of two to scale it by. */
  double mean(int j, double[] shares, double factor) {
    Column column = x.column(j);
    if (column.rows() == null && ignored.length == 0 && factor < MOST_SKIPPED_FACTOR) {
      return Vectors.dot(column.values(), shares);
    }
    load(j, 0, factor);
    return dot(shares) / factor;
  }

  double base() {
    return base;
  }

  /** Returns the inner product of the entries, without the base, and u. */
  double dot(double[] u) {
    if (rows == null) {
      return Vectors.dot(entries, u);
    }
    double sum = 0;
    for (int k = 0; k < length; k++) {
      sum += entries[k] * u[rows[from + k]];
    }
    return sum;
  }

  /** Adds a multiple of the entries, without the base, to their rows. */
  void addTo(double factor, double[] out) {
    if (rows == null) {
      Vectors.add(factor, entries, out);
    } else {
      for (int k = 0; k < length; k++) {
        out[rows[from + k]] += factor * entries[k];
      }
    }
  }

  /** Adds the squares of a multiple of the column, less that of its base, which it returns. */
  double addSquaresTo(double factor, double[] out) {
    double level = base * factor;
    if (rows == null) {
      for (int i = 0; i < length; i++) {
        double z = entries[i] * factor;
        out[i] += z * z;
      }
    } else {
      for (int k = 0; k < length; k++) {
        double z = entries[k] * factor;
        out[rows[from + k]] += z * (z + 2 * level);
      }
    }
    return level * level;
  }

  /** Returns the root mean square, under shares that sum to 1. */
  double size(double[] shares) {
    double variance = 0;
    double unstored = 1;
    for (int k = 0; k < length; k++) {
      double share = shares[rows == null ? k : rows[from + k]];
      variance += share * (entries[k] + base) * (entries[k] + base);
      unstored -= share;
    }
    return Math.sqrt(variance + Math.max(0, unstored) * base * base);
  }
}
