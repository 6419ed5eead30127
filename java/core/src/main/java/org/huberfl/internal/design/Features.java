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

  /** Returns the first entry, in row order, that is NaN or infinite, or null if there is none. */
  Entry firstNonFinite();

  /** Returns a copy of the given rows, which may repeat. */
  Features copyRows(int[] rows);

  /** Returns the given rows. It may reuse this object's memory, which is then spent. */
  default Features keepRows(int[] rows) {
    return copyRows(rows);
  }

  /** Sets the entries of some rows to 0. */
  void clearRows(IntPredicate which);

  /** Returns a view of a column. */
  Column column(int index);

  /** Returns X beta. */
  double[] multiply(double[] beta);

  /**
   * Turns these features into a design in place, so that memory holds one copy of X.
   *
   * @param scaling receives each column's moments and decides how it is transformed
   */
  default Design toDesign(Scaling scaling, Workers workers) {
    measure(scaling.weights, scaling, workers);
    return transform(scaling, scaling.complete(), workers);
  }

  /**
   * Gives a scaling each column's moments, for a weight per row. The weights sum to 1, and may be
   * 0.
   */
  void measure(double[] weights, Scaling scaling, Workers workers);

  /** Applies a completed scaling in place, and returns the result as a design with these norms. */
  Design transform(Scaling scaling, double[] norms, Workers workers);

  /** Returns the operations that one product costs. */
  long productCost();

  /**
   * Adds {@code amounts[k]} times column {@code chosen[k]}, less its centre, to {@code out}, for
   * {@code k < count}.
   */
  void addCentred(int[] chosen, double[] amounts, int count, double[] centres, double[] out);

  /**
   * Overwrites the first entries of {@code out} with the product of u and each column, less its
   * centre.
   */
  void centredProducts(double[] u, double[] centres, double[] out, Workers workers);

  /** One entry of X. */
  record Entry(int row, int column, double value) {}
}
