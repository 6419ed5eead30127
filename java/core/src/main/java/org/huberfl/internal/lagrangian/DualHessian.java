package org.huberfl.internal.lagrangian;

import java.util.Arrays;
import org.huberfl.internal.design.Design;
import org.huberfl.internal.kernel.ConjugateGradients;
import org.huberfl.internal.kernel.FeatureSets;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Watch;
import org.huberfl.internal.problem.Problem;

/**
 * {@code diag + sigma X P X'}, never formed. P, the Jacobian of the prox, averages over each active
 * set, so only those columns are read.
 */
final class DualHessian {
  private static final int MOST_ITERATIONS = 500;

  /** The residual wanted, beside the gradient. The next step changes the matrix anyway. */
  private static final double ACCURACY = 0.3;

  private final Design active;
  private final double[] factors;
  private final double[] diagonal;

  private final double[] wide;

  /** The mean diagonal entry of sigma X P X'. */
  private final double typicalEntry;

  private int products;

  DualHessian(Problem problem, double[] beta, double[] diagonal, double sigma) {
    this.diagonal = diagonal;

    FeatureSets sets = problem.penalty().activeSets(beta);
    active = sets.count() == 0 ? null : problem.design().sumSets(sets);
    wide = new double[sets.count()];
    factors = new double[wide.length];
    double trace = 0;
    for (int k = 0; k < factors.length; k++) {
      double ridge = problem.penalty().ridge(sets.members()[sets.offsets()[k]]);
      factors[k] = sigma / (1 + sigma * ridge) / sets.size(k);
      trace += factors[k] * active.norms()[k] * active.norms()[k];
    }
    typicalEntry = trace / diagonal.length;
  }

  /** Returns minus the inverse times a gradient, roughly, by preconditioned conjugate gradients. */
  double[] newtonDirection(double[] gradient, Watch watch) {
    double[] scales = new double[gradient.length];
    Arrays.setAll(scales, i -> 1 / (diagonal[i] + typicalEntry));
    return ConjugateGradients.solve(
        this::multiply,
        Vectors.scaled(-1, gradient),
        scales,
        ACCURACY * Vectors.norm(gradient),
        MOST_ITERATIONS,
        watch);
  }

  /** Returns the operations spent so far. */
  double work() {
    return active == null ? 0 : (2.0 * products + 1) * active.productCost();
  }

  /** Returns the number of active sets. */
  int sets() {
    return factors.length;
  }

  private void multiply(double[] vector, double[] out) {
    products++;
    if (active == null) {
      Arrays.fill(out, 0);
    } else {
      active.multiplyTransposed(vector, wide);
      for (int k = 0; k < wide.length; k++) {
        wide[k] *= factors[k];
      }
      active.multiply(wide, out);
    }
    for (int i = 0; i < out.length; i++) {
      out[i] += diagonal[i] * vector[i];
    }
  }
}
