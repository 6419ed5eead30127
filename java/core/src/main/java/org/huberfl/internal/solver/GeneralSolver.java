package org.huberfl.internal.solver;

import java.util.Arrays;
import org.huberfl.internal.certificate.Certifier;
import org.huberfl.internal.design.Design;
import org.huberfl.internal.graph.NodeTerms;
import org.huberfl.internal.kernel.Lazy;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.lagrangian.AugmentedLagrangian;
import org.huberfl.internal.penalty.GraphPenalty;
import org.huberfl.internal.problem.Controls;
import org.huberfl.internal.problem.Costs;
import org.huberfl.internal.problem.Minimiser;
import org.huberfl.internal.problem.Observations;
import org.huberfl.internal.problem.Problem;
import org.huberfl.internal.problem.Solution;
import org.huberfl.internal.problem.Stop;
import org.huberfl.internal.regions.RegionNewton;
import org.huberfl.internal.regions.RegionNewton.Outcome;

/**
 * The default solver for graphs, ridge and limits: Newton on the regions while they are few, and
 * the augmented Lagrangian, whose unknowns are the rows, once they are many.
 */
final class GeneralSolver implements Minimiser {
  /** Repeats of Newton's finish, each from a fresh factor and with one more digit. */
  private static final int MOST_FINISHES = 4;

  /** The approach starts from at most this multiple of the penalty. */
  private static final double HIGHEST_FACTOR = 1e6;

  /** The ratio of one penalty to the next on the approach. */
  private static final double STRIDE = 2;

  /** With a ridge, the regions beyond the rows from which the rows make the smaller system. */
  private static final int SPARE_REGIONS = 32;

  private enum Holder {
    /** Nobody: the coefficients are 0. */
    NOBODY,
    NEWTON,
    CALLER,
    LAGRANGIAN
  }

  private final Observations data;
  private final Design design;
  private final RegionNewton newton;
  private final Lazy<AugmentedLagrangian> lagrangian;
  private final Certifier certifier = new Certifier();
  private Holder holder = Holder.NOBODY;
  private double[] beta;
  private Problem problem;
  private Controls controls;
  private int steps;

  GeneralSolver(Observations data) {
    this.data = data;
    design = data.design();
    newton = new RegionNewton(design);
    lagrangian = new Lazy<>(() -> new AugmentedLagrangian(design));
    beta = new double[design.columns()];
  }

  @Override
  public void startFrom(double[] start) {
    beta = start.clone();
    holder = Vectors.norm(start) == 0 ? Holder.NOBODY : Holder.CALLER;
  }

  @Override
  public Solution solve(Problem problem, Controls controls) {
    this.problem = problem;
    this.controls = controls;
    steps = 0;
    if (holder == Holder.CALLER) {
      NodeTerms terms = problem.penalty().general().terms();
      Arrays.setAll(beta, j -> Math.max(terms.lower()[j], Math.min(terms.upper()[j], beta[j])));
    }
    Solution solution = byNewton(capacity());
    if (solution == null) {
      solution = byLagrangian();
      // One that has stalled may be near enough for Newton, even with more regions than suit it.
      Solution exact = solution.stop() == Stop.STALLED ? byNewton(mostRegions()) : null;
      solution = exact == null ? solution : solution.orBetter(exact);
    } else if (solution.stop() == Stop.ROUNDING) {
      // Newton can stall short of the optimum, where a method that needs no partition may not.
      beta = solution.beta();
      Solution other = byLagrangian();
      solution = other.converged() ? other : solution;
    }
    beta = solution.beta();
    return solution.after(steps, stepsLeft() > 0 ? solution.stop() : Stop.ITERATION_LIMIT);
  }

  /** Returns the most regions that suit Newton. With a ridge they can far outnumber the rows. */
  private int capacity() {
    return problem.penalty().ridge(0) > 0
        ? Math.min(mostRegions(), design.rows() + SPARE_REGIONS)
        : mostRegions();
  }

  private int mostRegions() {
    return Costs.mostSegments(design);
  }

  /** Returns Newton's certified answer, or null if it needs more regions than a capacity. */
  private Solution byNewton(int capacity) {
    GraphPenalty penalty = problem.penalty().general();
    if (holder != Holder.NEWTON) {
      int regions = penalty.unknowns(beta);
      if (regions > (holder == Holder.LAGRANGIAN ? capacity * 3 / 4 : capacity)) {
        return null;
      }
      newton.load(beta, penalty);
    }
    boolean cold = holder == Holder.NOBODY;
    holder = Holder.NEWTON;
    if ((cold && !approach(capacity)) || !runNewton(problem, controls, capacity, 0)) {
      beta = newton.beta();
      return null;
    }
    Solution best = certifyNewton(penalty);
    for (int care = 1; !best.converged() && stepsLeft() > 0 && care <= MOST_FINISHES; care++) {
      newton.load(newton.beta(), penalty);
      runNewton(problem, controls, mostRegions(), care);
      best = best.orBetter(certifyNewton(penalty));
    }
    return stepsLeft() > 0
        ? certifier.retry(problem, best, newton.dual(), controls).after(steps, Stop.ROUNDING)
        : best;
  }

  private Solution certifyNewton(GraphPenalty penalty) {
    Problem hinted = new Problem(data, problem.loss(), penalty.withHint(newton.flow()));
    return certifier.certify(hinted, newton.beta(), newton.dual(), controls);
  }

  /**
   * Shrinks a larger penalty down to the problem's, and returns whether Newton could hold the
   * regions. From 0, it would fit the rows with the wrong ones and then have to exchange them.
   */
  private boolean approach(int capacity) {
    double[] u = new double[design.rows()];
    double[] v = new double[design.columns()];
    problem.loss().influence(data.response(), u);
    design.multiplyTransposed(u, v);
    GraphPenalty norm = problem.penalty().general().withRidge(0, 0);
    double top = Math.min(HIGHEST_FACTOR, norm.dualNorm(v, 0, controls.workers().watch()));
    for (double factor = top / STRIDE; factor > Math.sqrt(STRIDE); factor /= STRIDE) {
      if (!runNewton(problem.withPenaltyTimes(factor), controls.quiet(), capacity, 0)) {
        return false;
      }
      controls.workers().watch().report(0.9 * (1 - Math.log(factor) / Math.log(top)));
    }
    return true;
  }

  private boolean runNewton(Problem on, Controls under, int capacity, int care) {
    Outcome outcome = newton.run(on, under.within(stepsLeft()), capacity, care);
    steps += newton.steps();
    return outcome != Outcome.TOO_MANY_REGIONS;
  }

  private Solution byLagrangian() {
    if (holder != Holder.LAGRANGIAN) {
      lagrangian.get().startFrom(data.residuals(beta), 10 / data.spectralEstimate());
      holder = Holder.LAGRANGIAN;
    }
    Solution solution = lagrangian.get().solve(problem, controls, beta, certifier, stepsLeft());
    steps += solution.iterations();
    beta = solution.beta();
    return solution;
  }

  private int stepsLeft() {
    return controls.maxIterations() - steps;
  }
}
