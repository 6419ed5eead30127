package org.huberfl.internal.penalty;

import org.huberfl.internal.kernel.FeatureSets;
import org.huberfl.internal.kernel.Watch;

/**
 * All that the certificate, spADMM and the augmented Lagrangian know of a penalty. Immutable. The
 * default methods are those of a penalty with no ridge and no limits.
 */
public interface Penalty {
  /** The proximal map, with exact zeros, ties and limits. One thread at a time. */
  @FunctionalInterface
  interface Prox {
    /** Overwrites {@code out} with the minimiser of {@code |beta - z|^2 / 2 + step * penalty}. */
    void apply(double[] z, double step, double[] out);
  }

  /** Returns the penalty's value, which is infinite outside its limits. */
  double value(double[] beta);

  /** Returns a feature's l1 weight. */
  double l1(int feature);

  /** Returns a feature's ridge. */
  default double ridge(int feature) {
    return 0;
  }

  /** Returns the penalty with its l1 weights and its fusion weights multiplied. */
  Penalty times(double lambda1, double lambda2);

  /** Returns the same penalty in the form that takes a ridge and limits. */
  GraphPenalty general();

  /** Returns a new proximal map. */
  Prox prox(Watch watch);

  /**
   * Returns the dual norm of v, or {@code floor} if that is larger. It looks only in the directions
   * that neither a ridge nor a limit closes. The caller makes v sum to 0 on each free set.
   */
  double dualNorm(double[] v, double floor, Watch watch);

  /** Returns the sets of features that positive fusion weights connect. */
  FeatureSets components();

  /** Returns the sets of features whose common level costs nothing. */
  FeatureSets freeSets();

  /**
   * Returns the sets of fused, equal coefficients that the penalty holds neither at 0 nor at a
   * limit. The Jacobian of the prox averages over each.
   */
  FeatureSets activeSets(double[] beta);

  /** Returns the number of {@link #activeSets}. */
  default int unknowns(double[] beta) {
    return activeSets(beta).count();
  }

  /**
   * Returns a penalty that is nowhere larger, and nearly the same about beta: it lacks the limits
   * that beta does not attain.
   */
  default Penalty around(double[] beta) {
    return this;
  }

  /**
   * Returns this penalty without the limits of each set whose common level costs nothing in just
   * the direction in which v pulls it. Those sets become free. If there are none, it returns this.
   */
  default Penalty freedAlong(double[] v) {
    return this;
  }

  /**
   * Returns a bound from above on {@code v . x - penalty(x)} over all x, for a v whose dual norm is
   * at most 1. It is tight where x = beta attains the maximum.
   */
  default double conjugate(double[] v, double[] beta, Watch watch) {
    return 0;
  }

  /** Returns about how hard the penalty can pull on one coefficient. */
  double pull(int feature);

  /** Returns the segments and regions of the first p coefficients. */
  Layout layout(double[] beta, int p);
}
