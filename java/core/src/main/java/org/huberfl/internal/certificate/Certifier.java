package org.huberfl.internal.certificate;

import org.huberfl.internal.kernel.FeatureSets;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Watch;
import org.huberfl.internal.loss.Loss;
import org.huberfl.internal.penalty.Penalty;
import org.huberfl.internal.problem.Controls;
import org.huberfl.internal.problem.Problem;
import org.huberfl.internal.problem.Solution;
import org.huberfl.internal.problem.Stop;

/**
 * Bounds the distance to the optimum by a duality gap.
 *
 * <p>Any u becomes dual feasible once it is projected off the unpenalised directions and shrunk
 * into the thresholds and the penalty's dual ball. The gap is then a sum of terms that are each at
 * least 0: one per row, and {@code penalty(beta) - beta . X'u}.
 *
 * <p>A huge outlier would swamp a relative gap, so the stop must also hold with outliers tamed.
 */
public final class Certifier {
  /** Added to the gap, as a share of the objective, for the rounding of both. */
  private static final double ROUNDING = 8 * Math.ulp(1.0);

  private FeatureSets freeSets;
  private FreeSpace freeSpace;
  private double[] correlations;

  /** Certifies beta, which it keeps, with a guess at the dual solution, which it does not. */
  public Solution certify(Problem problem, double[] beta, double[] dual, Controls controls) {
    return certify(problem, beta, dual, problem.penalty(), controls);
  }

  /**
   * Tries for a smaller gap where a lambda is lost in the rounding of X'u. A dual point that is
   * feasible without that part of the penalty is feasible with it.
   */
  public Solution retry(Problem problem, Solution solution, double[] dual, Controls controls) {
    Solution best = solution;
    int[][] kept = {{0, 1}, {1, 0}, {0, 0}};
    for (int k = 0; k < kept.length && !best.converged(); k++) {
      Penalty relaxed = problem.penalty().times(kept[k][0], kept[k][1]);
      best = best.orBetter(certify(problem, solution.beta(), dual, relaxed, controls));
    }
    return best;
  }

  private Solution certify(
      Problem problem, double[] beta, double[] dual, Penalty feasibleFor, Controls controls) {
    Loss loss = problem.loss();
    double[] u = dual.clone();
    project(problem, feasibleFor, u, controls.workers().watch());
    if (correlations == null) {
      correlations = new double[beta.length];
    }
    problem.design().multiplyTransposed(u, correlations);
    double excess = 1;
    for (int i = 0; i < u.length; i++) {
      if (Math.abs(u[i]) > excess * loss.threshold(i, u[i])) {
        excess = Math.abs(u[i]) / loss.threshold(i, u[i]);
      }
    }
    double shrink = Double.isFinite(excess) ? 1 / feasibleFor.dualNorm(correlations, excess) : 0;

    double[] residuals = problem.data().residuals(beta);
    double objective = problem.penalty().value(beta);
    double gap = Math.abs(objective - shrink * Vectors.dot(correlations, beta));
    double tamedObjective = objective;
    double tamedGap = gap;
    for (int i = 0; i < u.length; i++) {
      double tamed = problem.tame(i, residuals[i]);
      objective += loss.value(i, residuals[i]);
      gap += loss.gap(i, residuals[i], shrink * u[i]);
      tamedObjective += loss.value(i, tamed);
      tamedGap += loss.gap(i, tamed, shrink * u[i]);
    }
    // The optimum is never negative, so the objective bounds the gap too.
    gap = gap < objective ? Math.min(objective, gap + ROUNDING * objective) : objective;
    // An objective that is all rounding has no digits for a relative gap.
    boolean exact = objective <= problem.exactFitObjective(beta);
    double relative =
        exact
            ? 0
            : Math.max(gap / objective, share(Math.min(tamedGap, tamedObjective), tamedObjective));
    return new Solution(
        beta,
        residuals,
        objective,
        gap,
        relative,
        exact,
        0,
        relative <= controls.tol() ? Stop.CONVERGED : Stop.UNKNOWN);
  }

  private static double share(double part, double whole) {
    return part <= 0 ? 0 : part / whole;
  }

  private void project(Problem problem, Penalty penalty, double[] u, Watch watch) {
    FeatureSets sets = penalty.freeSets();
    if (!sets.sameAs(freeSets)) {
      freeSpace = new FreeSpace(problem.design(), sets, watch);
      freeSets = sets;
    }
    freeSpace.projectOff(u, problem.loss().isOneSided(), watch);
  }
}
