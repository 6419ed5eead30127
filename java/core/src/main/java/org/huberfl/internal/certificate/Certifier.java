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
 * least 0: one per row, and {@code penalty(beta) - beta . X'u + conjugate(X'u)}, where the
 * penalty's conjugate is 0 but for a ridge or limits. A point that is feasible for a smaller
 * penalty serves too.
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
    Penalty penalty = problem.penalty();
    Solution solution = certify(problem, beta, dual, penalty, controls);
    if (!solution.converged() && penalty.ridge(0) > 0) {
      // The conjugate divides by the ridge, so one too small to matter may serve better left out.
      Penalty plain = penalty.general().withRidge(0, 0);
      if (penalty.value(beta) - plain.value(beta) <= controls.tol() * solution.objective()) {
        return solution.orBetter(certify(problem, beta, dual, plain, controls));
      }
    }
    return solution;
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
    Watch watch = controls.workers().watch();
    double[] u = dual.clone();
    Penalty relaxed = makeFeasible(problem, feasibleFor.around(beta), u, watch);
    double conjugate = relaxed.conjugate(correlations, beta, watch);

    double[] residuals = problem.data().residuals(beta);
    double objective = problem.penalty().value(beta);
    double gap = Math.abs(objective - Vectors.dot(correlations, beta) + conjugate);
    double tamedObjective = objective;
    double tamedGap = gap;
    for (int i = 0; i < u.length; i++) {
      double tamed = problem.tame(i, residuals[i]);
      objective += loss.value(i, residuals[i]);
      gap += loss.gap(i, residuals[i], u[i]);
      tamedObjective += loss.value(i, tamed);
      tamedGap += loss.gap(i, tamed, u[i]);
    }
    // The optimum is never negative, so the objective bounds the gap too.
    gap = gap < objective ? Math.min(objective, gap + ROUNDING * objective) : objective;
    // An objective that is all rounding has no digits for a relative gap.
    boolean exact = problem.isExactFit(objective, beta);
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

  /**
   * Makes u feasible for a penalty, or for a smaller one that it returns, and leaves X'u in {@link
   * #correlations}.
   */
  private Penalty makeFeasible(Problem problem, Penalty penalty, double[] u, Watch watch) {
    if (correlations == null) {
      correlations = new double[problem.design().columns()];
    }
    for (int i = 0; i < u.length; i++) {
      // No shrinking brings an entry back across a threshold of 0.
      u[i] = problem.loss().threshold(i, u[i]) == 0 ? 0 : u[i];
    }
    Penalty freed = penalty;
    for (Penalty projected = null; !freed.equals(projected); ) {
      projected = freed;
      project(problem, projected, u, watch);
      problem.design().multiplyTransposed(u, correlations);
      freed = projected.freedAlong(correlations);
    }
    double excess = 1;
    for (int i = 0; i < u.length; i++) {
      if (Math.abs(u[i]) > excess * problem.loss().threshold(i, u[i])) {
        excess = Math.abs(u[i]) / problem.loss().threshold(i, u[i]);
      }
    }
    double shrink = Double.isFinite(excess) ? 1 / freed.dualNorm(correlations, excess, watch) : 0;
    Vectors.scale(shrink, u);
    Vectors.scale(shrink, correlations);
    return freed;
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
