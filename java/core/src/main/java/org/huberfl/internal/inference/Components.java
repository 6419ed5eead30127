package org.huberfl.internal.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.huberfl.internal.kernel.Products;
import org.huberfl.internal.kernel.Seeds;
import org.huberfl.internal.kernel.Vectors;

/**
 * The leading principal components of weighted rows, by randomised subspace iteration (Halko,
 * Martinsson and Tropp 2011).
 *
 * @param scores each component's value in every row, the largest component first
 * @param variances each component's weighted sum of squares
 */
record Components(double[][] scores, double[] variances) {
  /** A direction that shrinks to this share when made orthogonal is rounding. */
  private static final double DEPENDENT = 1e-7;

  /** Returns a first estimate of some components. */
  static Components guess(Cloud cloud, double[] weights, int count) {
    Random random = Seeds.random(0);
    double[][] mixes = new double[count][weights.length];
    for (int i = 0; i < weights.length; i++) {
      for (int c = 0; weights[i] > 0 && c < count; c++) {
        mixes[c][i] = Math.sqrt(weights[i]) * (random.nextDouble() - 0.5);
      }
    }
    return spannedBy(mixes, cloud, weights);
  }

  /** Returns a better estimate. The weights and the cloud's centre may have changed. */
  Components refined(Cloud cloud, double[] weights) {
    return spannedBy(weighted(scores, weights), cloud, weights);
  }

  private static double[][] weighted(double[][] scores, double[] weights) {
    double[][] products = new double[scores.length][weights.length];
    for (int c = 0; c < scores.length; c++) {
      for (int i = 0; i < weights.length; i++) {
        products[c][i] = weights[i] > 0 ? weights[i] * scores[c][i] : 0;
      }
    }
    return products;
  }

  /** Returns the components within the span of some combinations of the rows. */
  private static Components spannedBy(double[][] mixes, Cloud cloud, double[] weights) {
    double[][] scores = cloud.times(orthonormal(cloud.transposedTimes(mixes)));
    int count = scores.length;
    double[][] products = weighted(scores, weights);
    DMatrixRMaj covariance = new DMatrixRMaj(count, count);
    for (int a = 0; a < count; a++) {
      for (int b = 0; b <= a; b++) {
        double sum = Vectors.dot(products[a], scores[b]);
        covariance.set(a, b, sum);
        covariance.set(b, a, sum);
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(count, true, true);
    if (count == 0
        || !Double.isFinite(Vectors.norm(covariance.data))
        || !eigen.decompose(covariance)) {
      return new Components(new double[0][], new double[0]);
    }
    Integer[] order = new Integer[count];
    Arrays.setAll(order, c -> c);
    Arrays.sort(order, Comparator.comparingDouble(c -> -eigen.getEigenvalue(c).real));
    double[][] rotated = new double[count][weights.length];
    double[] variances = new double[count];
    for (int c = 0; c < count; c++) {
      variances[c] = eigen.getEigenvalue(order[c]).real;
      Products.combine(
          scores, eigen.getEigenVector(order[c]).data, count, rotated[c], 0, weights.length);
    }
    return new Components(rotated, variances);
  }

  /** Gram-Schmidt, twice over and in place. It leaves out the vectors that add nothing. */
  private static double[][] orthonormal(double[][] vectors) {
    List<double[]> basis = new ArrayList<>();
    for (double[] vector : vectors) {
      double before = Vectors.norm(vector);
      for (int pass = 0; pass < 2; pass++) {
        for (double[] earlier : basis) {
          Vectors.add(-Vectors.dot(earlier, vector), earlier, vector);
        }
      }
      double after = Vectors.norm(vector);
      if (after > DEPENDENT * before) {
        Vectors.scale(1 / after, vector);
        basis.add(vector);
      }
    }
    return basis.toArray(double[][]::new);
  }

  /** Returns the scores of the fewest components, up to a limit, that hold some variance. */
  double[][] holding(double variance, int limit) {
    int count = 0;
    for (double held = 0; held < variance && count < Math.min(limit, scores.length); count++) {
      held += variances[count];
    }
    return Arrays.copyOf(scores, count);
  }

  double variance() {
    return Vectors.sum(variances, 0, variances.length);
  }
}
