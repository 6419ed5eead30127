package org.huberfl.internal.validation;

import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.huberfl.internal.kernel.Watch;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.model.Setting;
import org.huberfl.internal.problem.Controls;
import org.huberfl.internal.problem.Minimiser;
import org.huberfl.internal.problem.Problem;
import org.huberfl.internal.problem.Solution;
import org.huberfl.internal.problem.Stop;
import org.huberfl.internal.solver.RankingSolver;

/** One fold's way along one curve: a solver that carries over from lambda to lambda. */
final class Lane {
  /** A gap that rounding leaves this small changes no score, whatever tolerance was asked for. */
  private static final double HARMLESS_GAP = 1e-8;

  private final Fold fold;
  private final boolean ranksOnly;
  private final Consumer<Stop> stops;

  /**
   * Solves a problem from where the last ended, or is null if the next starts from {@code start}.
   */
  private BiFunction<Problem, Controls, double[]> solver;

  /** Null for a cold start. */
  private Runs start;

  /**
   * Starts cold.
   *
   * @param ranksOnly whether the fits may stop a little short, with no certificate
   * @param stops receives each fit's reason for stopping
   */
  Lane(Fold fold, boolean ranksOnly, Consumer<Stop> stops) {
    this.fold = fold;
    this.ranksOnly = ranksOnly;
    this.stops = stops;
  }

  /** Frees the solver. The next fit starts from these coefficients. */
  void restartFrom(Runs beta) {
    solver = null;
    start = beta;
  }

  /** Returns the coefficients at a setting, in the solver's units. */
  double[] solve(Setting setting, Watch watch) {
    Problem problem = fold.training.problem(setting);
    if (solver == null) {
      solver = ranksOnly ? rankingSolver(problem) : certifyingSolver();
    }
    return solver.apply(problem, fold.training.controls(new Workers(fold.threads, watch)));
  }

  private BiFunction<Problem, Controls, double[]> rankingSolver(Problem like) {
    RankingSolver ranking =
        new RankingSolver(
            like, start == null ? new double[like.design().columns()] : start.expand());
    return (problem, controls) -> ranking.solve(problem, controls, stops);
  }

  private BiFunction<Problem, Controls, double[]> certifyingSolver() {
    Minimiser minimiser = fold.training.solver();
    if (start != null) {
      minimiser.startFrom(start.expand());
    }
    return (problem, controls) -> {
      Solution solution = minimiser.solve(problem, controls);
      boolean harmless = solution.stop() == Stop.ROUNDING && solution.relativeGap() <= HARMLESS_GAP;
      stops.accept(harmless ? Stop.CONVERGED : solution.stop());
      return solution.beta();
    };
  }
}
