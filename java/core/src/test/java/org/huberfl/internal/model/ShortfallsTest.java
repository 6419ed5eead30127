package org.huberfl.internal.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.input.Names;
import org.huberfl.internal.input.Notice;
import org.huberfl.internal.problem.Stop;
import org.junit.jupiter.api.Test;

class ShortfallsTest {
  private static final String STALLED =
      "The solver stopped making progress on a problem with too many unknowns to solve exactly: "
          + "raise tol or the lambdas, or set standardize.";

  @Test
  void aStalledFitSaysHowFarItGotAndWhatToChange() {
    assertEquals(
        "The fit did not converge: "
            + "the duality gap is 0.250 for an objective of 8.00000 at iteration 40. "
            + STALLED,
        warning(fit(Stop.STALLED, 0.5, 8, 0.25)));
  }

  @Test
  void aPathGivesTheCauseForTheLargestRelativeGap() {
    assertEquals(
        "2 of 3 fits did not converge. For the worst, at lambda 0.500000, "
            + "the duality gap is 0.250 for an objective of 8.00000 at iteration 40. "
            + STALLED,
        warning(
            fit(Stop.ITERATION_LIMIT, 1, 100, 1),
            fit(Stop.STALLED, 0.5, 8, 0.25),
            fit(Stop.CONVERGED, 0.25, 4, 0)));
  }

  private static Estimate fit(Stop stop, double lambda, double objective, double gap) {
    Setting setting = Setting.mixed(lambda, 0.5, 1, 0);
    return new Estimate(null, 0, setting, objective, gap, 40, stop, null, null, null, null);
  }

  /** Returns the only warning, which must be about convergence, as a Java user reads it. */
  private static String warning(Estimate... fits) {
    List<Notice> notices = new ArrayList<>();
    Shortfalls.report(List.of(fits), 1e-6, notices::add);
    assertEquals(1, notices.size());
    assertTrue(notices.get(0).isAboutConvergence());
    return InputException.render(notices.get(0).template(), Names::java, 0);
  }
}
