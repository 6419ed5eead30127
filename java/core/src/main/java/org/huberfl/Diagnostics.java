package org.huberfl;

import java.util.Arrays;
import java.util.List;
import org.huberfl.internal.inference.RowReport;
import org.huberfl.internal.inference.Verdict;
import org.huberfl.internal.model.Misfits;

/**
 * How each training row stands to a fit. Immutable. The arrays have an entry for each row, which is
 * NaN for a row of weight 0.
 */
public final class Diagnostics {
  /** What became of a row. */
  public enum Status {
    /** Nothing stands out. */
    REGULAR,
    /** Far from the other rows in X, but well predicted, and kept. */
    FAR,
    /** Its residual is beyond 3.5 robust standard deviations. It was kept. */
    FLAGGED,
    /** Screening dropped it for its residual. */
    DROPPED_RESIDUAL,
    /** Screening dropped it as far from the other rows in X, and badly predicted. */
    DROPPED_FAR,
    /** Its weight is 0. */
    UNWEIGHTED
  }

  private final RowReport report;

  Diagnostics(RowReport report) {
    this.report = report;
  }

  /**
   * Returns y minus the prediction: out of fold after cross-validation, the fit's own otherwise.
   */
  public double[] residuals() {
    return report.residuals().clone();
  }

  /** Returns each residual's distance from their median, in robust standard deviations. */
  public double[] zScores() {
    return report.scores().clone();
  }

  /**
   * Returns each row's distance in X over its cutoff, so that a row above 1 is far. It is measured
   * from robust principal components after cross-validation, and from the mean row otherwise.
   */
  public double[] distances() {
    return report.distances().clone();
  }

  /** Returns what became of each row. */
  public List<Status> statuses() {
    return Arrays.stream(report.verdicts()).map(it -> Status.valueOf(it.name())).toList();
  }

  /** Returns the rows that screening dropped, counting from 0. */
  public int[] dropped() {
    Verdict[] verdicts = report.verdicts();
    return Misfits.where(
        verdicts.length,
        i -> verdicts[i] == Verdict.DROPPED_FAR || verdicts[i] == Verdict.DROPPED_RESIDUAL);
  }
}
