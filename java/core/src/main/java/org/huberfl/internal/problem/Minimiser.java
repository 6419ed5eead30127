package org.huberfl.internal.problem;

/** Solves problems on one {@link Observations}, each from where the last ended. One thread only. */
public interface Minimiser {
  /** Makes the next solve start from the given coefficients, which it does not keep. */
  void startFrom(double[] beta);

  /** Solves a problem. */
  Solution solve(Problem problem, Controls controls);
}
