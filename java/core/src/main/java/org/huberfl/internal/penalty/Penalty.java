package org.huberfl.internal.penalty;

import org.huberfl.internal.kernel.FeatureSets;

/** All that the certificate, spADMM and the augmented Lagrangian know of a penalty. Immutable. */
public interface Penalty {
  /** The proximal map, with exact zeros and ties. One thread at a time. */
  @FunctionalInterface
  interface Prox {
    /** Overwrites {@code out} with the minimiser of {@code |beta - z|^2 / 2 + step * penalty}. */
    void apply(double[] z, double step, double[] out);
  }

  /** Returns the penalty's value. */
  double value(double[] beta);

  /** Returns the penalty with its l1 weights and its fusion weights multiplied. */
  Penalty times(double lambda1, double lambda2);

  /** Returns a new proximal map. */
  Prox prox();

  /**
   * Returns the dual norm of v, or {@code floor} if that is larger. The caller makes v sum to 0 on
   * each free set.
   */
  double dualNorm(double[] v, double floor);

  /** Returns the sets of features whose common level costs nothing. */
  FeatureSets freeSets();

  /**
   * Returns the sets of fused, equal coefficients that the penalty does not hold at 0. The Jacobian
   * of the prox averages over each.
   */
  FeatureSets activeSets(double[] beta);

  /** Returns about how hard the penalty can pull on one coefficient. */
  double pull(int feature);
}
