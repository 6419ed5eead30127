package org.huberfl.internal.problem;

/**
 * Coefficients and their certificate, in the design's units.
 *
 * @param beta the coefficients
 * @param residuals y - X beta
 * @param objective the objective at beta
 * @param gap a bound on how far the objective lies above the optimum
 * @param relativeGap what the stop compares with the tolerance
 * @param isExact whether the objective is 0 but for rounding
 * @param iterations the iterations spent
 * @param stop why the solver stopped
 */
public record Solution(
    double[] beta,
    double[] residuals,
    double objective,
    double gap,
    double relativeGap,
    boolean isExact,
    int iterations,
    Stop stop) {
  /** Returns whether the stop was met. */
  public boolean converged() {
    return stop == Stop.CONVERGED;
  }

  /**
   * Returns this solution as the last of some iterations, with the cause if it has not converged.
   */
  public Solution after(int spent, Stop otherwise) {
    return new Solution(
        beta,
        residuals,
        objective,
        gap,
        relativeGap,
        isExact,
        spent,
        converged() ? stop : otherwise);
  }

  /** Returns this solution as one that has met a stop other than its gap's. */
  public Solution accepted(int spent) {
    return after(spent, Stop.CONVERGED);
  }

  /** Returns the solution with the smaller relative gap: this one, if they tie. */
  public Solution orBetter(Solution other) {
    return other.relativeGap < relativeGap ? other : this;
  }
}
