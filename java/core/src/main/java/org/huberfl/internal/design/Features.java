package org.huberfl.internal.design;

import java.util.function.IntPredicate;
import org.huberfl.internal.kernel.Workers;

/** The library's own copy of X, in the user's units. */
public interface Features {
  /** Returns the number of rows. */
  int rows();

  /** Returns the number of columns. */
  int columns();

  /** Returns the memory that the entries take. */
  long bytes();

  /**
   * Returns the first entry, in row order, that is NaN or infinite in a row that counts, or null if
   * there is none.
   */
  Entry firstNonFinite(IntPredicate counts);

  /** Returns a copy of the given rows, which may repeat. */
  Features copyRows(int[] rows);

  /** Returns the given rows. It may reuse this object's memory, which is then spent. */
  default Features keepRows(int[] rows) {
    return copyRows(rows);
  }

  /** Returns X beta. */
  double[] multiply(double[] beta);

  /**
   * Turns these features into a design in place, so that memory holds one copy of X.
   *
   * @param scaling receives each column's moments and decides how it is transformed
   */
  Design toDesign(Scaling scaling, Workers workers);

  /** One entry of X. */
  record Entry(int row, int column, double value) {}
}
