package org.huberfl.internal.solver;

import java.util.function.Consumer;
import org.huberfl.internal.descent.Budget;
import org.huberfl.internal.kernel.Lazy;
import org.huberfl.internal.newton.SegmentNewton;
import org.huberfl.internal.newton.SegmentNewton.Outcome;
import org.huberfl.internal.problem.Controls;
import org.huberfl.internal.problem.Minimiser;
import org.huberfl.internal.problem.Problem;
import org.huberfl.internal.problem.Solution;
import org.huberfl.internal.problem.Stop;

/**
 * Finds coefficients that are only to be ranked by their predictions, as in a fold of a large
 * search. It stops Newton a little short of the optimum, and certifies nothing. What Newton cannot
 * take goes to the default solver.
 */
public final class RankingSolver {
  /**
   * The share of the penalty by which optimality may fail. Neighbouring lambdas differ by a third.
   */
  private static final double SLACK = 0.02;

  private final SegmentNewton newton;
  private final Lazy<Minimiser> fallback;
  private boolean fallenBack;

  /** Starts from some coefficients, for problems like the given one. */
  public RankingSolver(Problem like, double[] start) {
    newton = new SegmentNewton(like.design());
    fallback = new Lazy<>(() -> new AutoSolver(like.data()));
    if (!SegmentNewton.takes(like) || !newton.load(start, like)) {
      fallBack(start);
    }
  }

  /**
   * Returns coefficients near the optimum, from where the last call ended.
   *
   * @param stops receives the reason for stopping
   */
  public double[] solve(Problem problem, Controls controls, Consumer<Stop> stops) {
    if (!fallenBack) {
      Budget budget = new Budget(controls.maxIterations(), Double.POSITIVE_INFINITY);
      Outcome outcome = newton.approach(problem, controls, budget, SLACK);
      if (outcome != Outcome.TOO_MANY_SEGMENTS) {
        stops.accept(outcome == Outcome.OPTIMAL ? Stop.CONVERGED : Stop.ITERATION_LIMIT);
        return newton.beta();
      }
      fallBack(newton.beta());
    }
    Solution solution = fallback.get().solve(problem, controls.loosenedTo(SLACK * SLACK));
    stops.accept(solution.stop());
    return solution.beta();
  }

  private void fallBack(double[] start) {
    fallenBack = true;
    fallback.get().startFrom(start);
  }
}
