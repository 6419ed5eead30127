package org.huberfl.internal.inference;

/** What became of a row, in the order of the facade's {@code Diagnostics.Status}. */
public enum Verdict {
  REGULAR,
  FAR,
  FLAGGED,
  DROPPED_RESIDUAL,
  DROPPED_FAR,
  UNWEIGHTED
}
