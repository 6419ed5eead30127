package org.huberfl.internal.inference;

import java.util.BitSet;
import org.huberfl.internal.model.Setting;
import org.huberfl.internal.model.Training;
import org.huberfl.internal.problem.Minimiser;
import org.huberfl.internal.problem.Solution;
import org.huberfl.internal.solver.AutoSolver;

/** One set of training rows on its way through the stages of relaxing. One thread at a time. */
final class Track {
  private final Subset rows;
  private final Factors factors;
  private double[] beta;
  private Training adapted;
  private Minimiser walker;

  private BitSet refitted;
  private Solution refit;

  /** Starts from a fit to these rows, in the user's units. */
  Track(Subset rows, double[] coefficients) {
    this.rows = rows;
    factors = new Factors(rows.training());
    beta = rows.training().units().coefficientsToSolver(coefficients);
  }

  Subset rows() {
    return rows;
  }

  /** Returns the latest penalised fit, in the solver's units. */
  double[] beta() {
    return beta;
  }

  /** Begins a stage, whose factors come from the latest fit, and returns its model. */
  Training adapt() {
    adapted = factors.adaptedTo(beta);
    walker = rows.solver(null);
    return adapted;
  }

  /** Fits under the stage's factors. */
  Solution fit(Setting setting) {
    Solution solution = rows.solve(walker, adapted, setting);
    beta = solution.beta();
    return solution;
  }

  /** Returns the number of values that the latest fit estimates. */
  int unknowns() {
    return rows.training().unitPenalty().unknowns(beta);
  }

  /** Returns the best fit, with no charge for sizes or steps, among the latest one's segments. */
  Solution refit(Setting setting) {
    BitSet pattern = factors.pattern(beta);
    if (!pattern.equals(refitted)) {
      Minimiser refitter = new AutoSolver(rows.training().data());
      refitter.startFrom(beta);
      Training held = factors.holding(beta);
      refit =
          rows.solveExactly(
              refitter,
              held,
              setting.withLambdas(forbid(setting.lambda1()), forbid(setting.lambda2())));
      refitted = pattern;
    }
    return refit;
  }

  private static double forbid(double lambda) {
    return lambda > 0 ? Double.POSITIVE_INFINITY : 0;
  }
}
