package org.huberfl.internal.problem;

/** Why a solver stopped. */
public enum Stop {
  /** It met its tolerance. */
  CONVERGED,
  /** It used up its iterations. */
  ITERATION_LIMIT,
  /** It is at the optimum as nearly as it can compute, but the gap is above the tolerance. */
  ROUNDING,
  /** An iterative method no longer gained. */
  STALLED,
  /** It fell short, and nothing says why: it is still running, or the fit comes from a file. */
  UNKNOWN
}
