package org.huberfl.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.huberfl.internal.input.Notice;
import org.huberfl.internal.problem.Stop;

/** Words the warnings for fits that are not certified. */
public final class Shortfalls {
  private Shortfalls() {}

  /** Warns of the fits that did not converge, with the cause for the worst. */
  public static void report(List<Estimate> estimates, double tol, Notice.Receiver notices) {
    List<Estimate> failed = new ArrayList<>();
    for (Estimate estimate : estimates) {
      if (!estimate.converged()) {
        failed.add(estimate);
      } else if (!Double.isFinite(estimate.objective())) {
        notices.ofData(
            "The fit is right, but its objective and gap are too large for a number. Divide {y} by a constant to see them.");
      }
    }
    if (!failed.isEmpty()) {
      Estimate worst =
          Collections.max(failed, Comparator.comparingDouble(fit -> fit.gap() / fit.objective()));
      notices.ofConvergence(
          subject(failed.size(), estimates.size(), worst)
              + account(worst, tol)
              + advice(worst.stop()));
    }
  }

  /** Returns why a solver stopped short, and what to do, in sentences. */
  public static String advice(Stop stop) {
    return switch (stop) {
      case ITERATION_LIMIT -> "Raise {max_iter}.";
      case ROUNDING ->
          "Rounding prevents a smaller gap: raise {tol} or the lambdas, or rescale the data.";
      case STALLED ->
          "The solver stopped making progress on a problem with too many unknowns to solve exactly: raise {tol} or the lambdas, or set {standardize}.";
      case CONVERGED, UNKNOWN -> "";
    };
  }

  private static String subject(int failed, int all, Estimate worst) {
    return all == 1
        ? "The fit did not converge: "
        : String.format(
            Locale.ROOT,
            "%d of %d fits did not converge. For the worst, at lambda %.6g, ",
            failed,
            all,
            worst.setting().lambda1() + worst.setting().lambda2());
  }

  private static String account(Estimate fit, double tol) {
    return String.format(
        Locale.ROOT,
        "the duality gap is %.3g for an objective of %.6g at iteration %d%s. ",
        fit.gap(),
        fit.objective(),
        fit.iterations(),
        fit.gap() <= tol * fit.objective()
            ? ", which is too large for the part of it that is not due to gross outliers"
            : "");
  }
}
