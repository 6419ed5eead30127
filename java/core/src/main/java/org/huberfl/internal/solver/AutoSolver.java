package org.huberfl.internal.solver;

import org.huberfl.internal.penalty.ChainPenalty;
import org.huberfl.internal.problem.Controls;
import org.huberfl.internal.problem.Minimiser;
import org.huberfl.internal.problem.Observations;
import org.huberfl.internal.problem.Problem;
import org.huberfl.internal.problem.Solution;

/** The default solver. It gives each problem to the solver for its kind of penalty. */
public final class AutoSolver implements Minimiser {
  private final Observations data;
  private Minimiser solver;

  /** Where a new solver starts, or null for 0. */
  private double[] beta;

  /** Starts from 0. */
  public AutoSolver(Observations data) {
    this.data = data;
  }

  @Override
  public void startFrom(double[] start) {
    beta = start.clone();
    if (solver != null) {
      solver.startFrom(beta);
    }
  }

  @Override
  public Solution solve(Problem problem, Controls controls) {
    boolean chains = problem.penalty() instanceof ChainPenalty;
    if (solver == null || chains != solver instanceof ChainSolver) {
      solver = chains ? new ChainSolver(data) : new GeneralSolver(data);
      if (beta != null) {
        solver.startFrom(beta);
      }
    }
    Solution solution = solver.solve(problem, controls);
    beta = solution.beta();
    return solution;
  }
}
