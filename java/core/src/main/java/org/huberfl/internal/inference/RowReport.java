package org.huberfl.internal.inference;

import org.huberfl.internal.model.Misfits;

/** For each of the user's rows: its residual, robust z-score, distance in X and verdict. */
public record RowReport(
    double[] residuals, double[] scores, double[] distances, Verdict[] verdicts) {
  /** Reports on rows, given the verdict of each that was dropped and null for the others. */
  static RowReport of(Misfits residuals, double[] distances, Verdict[] dropped) {
    int n = distances.length;
    double[] values = new double[n];
    double[] scores = new double[n];
    Verdict[] verdicts = dropped.clone();
    for (int row : residuals.flagged()) {
      verdicts[row] = dropped[row] == null ? Verdict.FLAGGED : dropped[row];
    }
    for (int i = 0; i < n; i++) {
      boolean unweighted = Double.isNaN(distances[i]);
      values[i] = unweighted ? Double.NaN : residuals.values()[i];
      scores[i] = unweighted ? Double.NaN : residuals.scoreOf(i);
      if (verdicts[i] == null) {
        verdicts[i] =
            unweighted ? Verdict.UNWEIGHTED : distances[i] > 1 ? Verdict.FAR : Verdict.REGULAR;
      }
    }
    return new RowReport(values, scores, distances, verdicts);
  }
}
