package org.huberfl.internal.certificate;

import java.util.Arrays;
import org.huberfl.internal.design.DenseDesign;
import org.huberfl.internal.design.Design;
import org.huberfl.internal.kernel.ConjugateGradients;
import org.huberfl.internal.kernel.FeatureSets;
import org.huberfl.internal.kernel.Products;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Watch;
import org.huberfl.internal.kernel.Workers;

/**
 * The fitted values that cost no penalty: the span of the free sets' column sums. A dual point must
 * be orthogonal to it.
 *
 * <p>The projection uses an orthonormal basis where that is no larger than X, and conjugate
 * gradients otherwise.
 */
final class FreeSpace {
  /** A direction this small beside the columns that it sums is rounding, and counts as absent. */
  private static final double RANK_TOLERANCE = 1e-12;

  private static final double ORTHOGONAL = 1e-14;
  private static final long SMALL_BASIS = 1 << 20;
  private static final int MOST_ITERATIONS = 5000;

  /** Solves after which what their rounding leaves is itself rounding. */
  private static final int MOST_REFINEMENTS = 4;

  private final double[][] basis;

  /** Columns that span the space, or null if it holds only 0. */
  private final Design span;

  FreeSpace(Design design, FeatureSets sets, Watch watch) {
    int most = Math.min(sets.count(), design.rows());
    if (most <= 1 || (long) most * design.rows() <= Math.max(SMALL_BASIS, design.productCost())) {
      basis = orthonormalBasis(design, sets, most, watch);
      span = basis.length == 0 ? null : DenseDesign.of(basis, Workers.SERIAL);
    } else {
      basis = null;
      span = design.sumSets(sets);
    }
  }

  private static double[][] orthonormalBasis(
      Design design, FeatureSets sets, int most, Watch watch) {
    double[][] basis = new double[most][];
    int rank = 0;
    for (int k = 0; k < sets.count() && rank < most; k++) {
      watch.check();
      double[] column = design.sumColumns(sets.set(k)).clone();
      subtract(basis, rank, column);
      double norm = Vectors.norm(column);
      if (norm > RANK_TOLERANCE * sets.sum(k, design.norms())) {
        Vectors.scale(1 / norm, column);
        basis[rank++] = column;
      }
    }
    return Arrays.copyOf(basis, rank);
  }

  /** Gram-Schmidt, twice, which restores the orthogonality that cancellation loses. */
  private static void subtract(double[][] basis, int rank, double[] u) {
    double[] parts = new double[rank];
    for (int pass = 0; pass < 2; pass++) {
      Products.dots(basis, 0, rank, u, parts);
      Vectors.scale(-1, parts);
      Products.combine(basis, parts, rank, u, 0, u.length);
    }
  }

  /**
   * Makes u orthogonal to the space. If that cannot be done accurately, it makes u zero.
   *
   * @param keepSigns whether each entry moves in proportion to its size, so that zeros stay and a
   *     small correction changes no sign
   */
  void projectOff(double[] u, boolean keepSigns, Watch watch) {
    if (span == null) {
      return;
    }
    if (basis != null && !keepSigns) {
      subtract(basis, basis.length, u);
      return;
    }
    double[] mobility = new double[u.length];
    Arrays.setAll(mobility, i -> keepSigns ? Math.abs(u[i]) : 1);
    if (!subtractByLeastSquares(u, mobility, watch)) {
      Arrays.fill(u, 0);
    }
  }

  /** Subtracts {@code M F c}, where {@code F'M F c = F'u} for the span's columns F at norm 1. */
  private boolean subtractByLeastSquares(double[] u, double[] mobility, Watch watch) {
    double target = ORTHOGONAL * Vectors.norm(u);
    double[] image = new double[u.length];
    double[] parts = new double[span.columns()];
    double[] ones = Vectors.filled(parts.length, 1);
    ConjugateGradients.Operator normal =
        (vector, out) -> {
          move(vector, mobility, image);
          correlate(image, out);
        };
    for (int round = 0; round < MOST_REFINEMENTS; round++) {
      correlate(u, parts);
      if (Vectors.norm(parts) <= target) {
        return true;
      }
      move(
          ConjugateGradients.solve(normal, parts, ones, target / 2, MOST_ITERATIONS, watch),
          mobility,
          image);
      Vectors.add(-1, image, u);
    }
    return false;
  }

  private void move(double[] parts, double[] mobility, double[] out) {
    double[] scaled = parts.clone();
    divideByNorms(scaled);
    span.multiply(scaled, out);
    for (int i = 0; i < out.length; i++) {
      out[i] *= mobility[i];
    }
  }

  private void correlate(double[] u, double[] out) {
    span.multiplyTransposed(u, out);
    divideByNorms(out);
  }

  private void divideByNorms(double[] parts) {
    double[] norms = span.norms();
    for (int k = 0; k < parts.length; k++) {
      parts[k] = norms[k] > 0 ? parts[k] / norms[k] : 0;
    }
  }
}
