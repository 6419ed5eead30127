package org.huberfl.internal.problem;

import org.huberfl.internal.kernel.Workers;

/**
 * How far to solve, and with what.
 *
 * @param tol the relative duality gap to reach, or the RelErr
 * @param maxIterations the most iterations; 0 only certifies the starting point
 * @param sigma the ADMM penalty in the design's units, or NaN to let the solver choose
 * @param rho the step length of ADMM's multipliers
 * @param relErrUnit the coefficient that is 1 in the user's units, or NaN to stop on the gap
 * @param workers threads, progress and cancellation
 */
public record Controls(
    double tol, int maxIterations, double sigma, double rho, double relErrUnit, Workers workers) {

  /** Returns these controls without the reports of progress. */
  public Controls quiet() {
    Workers silent = new Workers(workers.threads(), workers.watch().quiet());
    return new Controls(tol, maxIterations, sigma, rho, relErrUnit, silent);
  }

  /** Returns these controls with another limit on the iterations. */
  public Controls within(int iterations) {
    return new Controls(tol, iterations, sigma, rho, relErrUnit, workers);
  }

  /** Returns these controls with a tolerance that is at least this large. */
  public Controls loosenedTo(double least) {
    return new Controls(Math.max(tol, least), maxIterations, sigma, rho, relErrUnit, workers);
  }

  /** Returns whether the stop is the paper's RelErr, not the gap. */
  public boolean stopsOnRelErr() {
    return !Double.isNaN(relErrUnit);
  }

  /** Reports progress as the share of digits gained, and stops if the work is cancelled. */
  public void reached(double relativeGap) {
    workers.watch().check();
    workers.watch().report(Math.log(relativeGap) / Math.log(tol));
  }
}
