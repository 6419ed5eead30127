package org.huberfl.internal.tuning;

import org.huberfl.internal.input.Job;
import org.huberfl.internal.model.Setting;
import org.huberfl.internal.model.Training;
import org.huberfl.internal.penalty.Penalty;
import org.huberfl.internal.problem.Problem;
import org.huberfl.internal.problem.Solution;
import org.huberfl.internal.solver.AutoSolver;

/**
 * The best fit whose l1 and fusion penalties are 0, from which the automatic lambdas are measured.
 */
public final class NullModel {
  /** The gap to aim for, so that the first fit of a path is the null model exactly. */
  private static final double TOL = 1e-9;

  /** A larger gap can move the lambdas by a per cent. */
  private static final double USABLE = 1e-4;

  private NullModel() {}

  /**
   * Returns the smallest L for which {@code lambda1 = L * share1, lambda2 = L * share2} gives the
   * null model: 0 if no feature could improve on it.
   */
  public static double lambda(
      Training training, double share1, double share2, double tau, Job job) {
    double forbidden = Double.POSITIVE_INFINITY;
    Problem problem =
        training.problem(
            new Setting(
                share1 > 0 ? forbidden : 0, share2 > 0 ? forbidden : 0, tau, training.ridge()));
    Solution fit =
        new AutoSolver(training.data())
            .solve(problem, training.automaticControls(TOL, job.workers()).quiet());
    if (fit.isExact()) {
      return 0;
    }
    if (!(fit.relativeGap() <= USABLE)) {
      job.notices()
          .ofConvergence(
              "The automatic lambdas are approximate: the fit of the unpenalised features alone, from which they are measured, did not converge. Give the lambdas, penalise more features, or centre and rescale the data.");
    }
    double[] u = new double[problem.design().rows()];
    double[] v = new double[problem.design().columns()];
    problem.loss().influence(fit.residuals(), u);
    problem.design().multiplyTransposed(u, v);
    for (int j = 0; j < v.length; j++) {
      v[j] -= problem.penalty().ridge(j) * fit.beta()[j];
    }
    Penalty norm = training.unitPenalty().times(share1, share2).around(fit.beta());
    return training.units().lambdaToUser(norm.dualNorm(v, 0, job.watch()));
  }
}
