package org.huberfl.internal.solver;

import org.huberfl.internal.admm.SpAdmm;
import org.huberfl.internal.certificate.Certifier;
import org.huberfl.internal.descent.Budget;
import org.huberfl.internal.design.Design;
import org.huberfl.internal.kernel.Lazy;
import org.huberfl.internal.lagrangian.AugmentedLagrangian;
import org.huberfl.internal.newton.SegmentNewton;
import org.huberfl.internal.newton.SegmentNewton.Outcome;
import org.huberfl.internal.problem.Controls;
import org.huberfl.internal.problem.Costs;
import org.huberfl.internal.problem.Minimiser;
import org.huberfl.internal.problem.Observations;
import org.huberfl.internal.problem.Problem;
import org.huberfl.internal.problem.Solution;
import org.huberfl.internal.problem.Stop;

/**
 * The default solver on chains: Newton on the segments, with spADMM to find them where that is
 * cheaper.
 *
 * <p>Newton's cost follows the number of segments and outliers that change, and spADMM's follows
 * the conditioning of X. So Newton runs first. If it has far to go and X is well conditioned,
 * spADMM takes over until the segments settle, and Newton finishes. What Newton cannot hold, the
 * augmented Lagrangian finishes. {@link Costs} has the thresholds.
 */
final class ChainSolver implements Minimiser {
  /** Repeats of Newton's finish, each from a fresh factor and with one more digit. */
  private static final int MOST_FINISHES = 4;

  /** The approach starts from at most this multiple of the penalty. */
  private static final double HIGHEST_FACTOR = 1e6;

  /** A penalty within this multiple of the problem's is not worth a stop on the way. */
  private static final double LOWEST_FACTOR = 1.3;

  /**
   * The share of each larger penalty by which optimality may fail. The next is half as large
   * anyway.
   */
  private static final double APPROACH_SLACK = 0.05;

  private enum Phase {
    /** Halve a larger penalty and wider thresholds down to the problem's. */
    APPROACH,
    /** Run Newton for as long as handing over would take. */
    TRY_NEWTON,
    /** Run spADMM until the segments settle. */
    EXPLORE,
    /** Run Newton to its end. */
    RUN_NEWTON,
    /** Certify Newton's answer, and refine it if need be. */
    FINISH_EXACTLY,
    /** Run the augmented Lagrangian to the tolerance. */
    FINISH_ITERATIVELY
  }

  /** Who has the current coefficients. */
  private enum Holder {
    /** Nobody: they are 0. */
    NOBODY,
    NEWTON,
    /** The vector {@code held}, from the caller or from spADMM. */
    VECTOR,
    /** The same vector, with a dual point in the augmented Lagrangian. */
    LAGRANGIAN
  }

  private final Observations data;
  private final Design design;
  private final SegmentNewton newton;
  private final Lazy<SpAdmm> admm;
  private final Lazy<AugmentedLagrangian> lagrangian;
  private final Certifier certifier = new Certifier();
  private Holder holder = Holder.NOBODY;
  private double[] held = {};
  private Problem problem;
  private Controls controls;
  private int steps;

  /** Starts from 0. */
  ChainSolver(Observations data) {
    this.data = data;
    design = data.design();
    newton = new SegmentNewton(design);
    admm = new Lazy<>(() -> new SpAdmm(data, true));
    lagrangian = new Lazy<>(() -> new AugmentedLagrangian(design));
  }

  @Override
  public void startFrom(double[] beta) {
    hold(beta.clone(), Holder.VECTOR);
  }

  @Override
  public Solution solve(Problem problem, Controls controls) {
    this.problem = problem;
    this.controls = controls;
    steps = 0;
    Phase phase =
        holder == Holder.NOBODY && Costs.isWide(design) ? Phase.APPROACH : Phase.TRY_NEWTON;
    while (true) {
      switch (phase) {
        case APPROACH -> phase = approach();
        case TRY_NEWTON -> phase = tryNewton();
        case EXPLORE -> phase = explore();
        case RUN_NEWTON -> phase = after(runNewton(Double.POSITIVE_INFINITY, 0));
        case FINISH_EXACTLY -> {
          return finishExactly();
        }
        case FINISH_ITERATIVELY -> {
          return finishIteratively();
        }
      }
    }
  }

  /**
   * Started cold on wide data, Newton would fit the rows with the wrong segments and then have to
   * exchange them one at a time. The thresholds start wide too: while most rows are outliers, each
   * step brings in only one.
   */
  private Phase approach() {
    double[] u = new double[design.rows()];
    double[] v = new double[design.columns()];
    double widest = widestFactor();
    problem.loss().widened(widest).influence(data.response(), u);
    design.multiplyTransposed(u, v);
    double top =
        Math.min(HIGHEST_FACTOR, problem.penalty().dualNorm(v, 0, controls.workers().watch()));
    for (double factor = top / 2; factor > LOWEST_FACTOR; factor /= 2) {
      Budget budget = new Budget(stepsLeft(), Double.POSITIVE_INFINITY);
      Problem easier =
          new Problem(
              data,
              problem.loss().widened(Math.min(factor, widest)),
              problem.penalty().times(factor, factor));
      newton.approach(easier, controls.quiet(), budget, APPROACH_SLACK);
      steps += budget.steps();
      controls.workers().watch().report(0.9 * (1 - Math.log(factor) / Math.log(top)));
    }
    return Phase.TRY_NEWTON;
  }

  /** Returns the factor, at least 1, that takes the thresholds to the spread of y. */
  private double widestFactor() {
    double threshold = Math.max(problem.loss().threshold(0, 1), problem.loss().threshold(0, -1));
    return Math.max(1, data.rootWeights()[0] / threshold);
  }

  private Phase tryNewton() {
    boolean cold = holder == Holder.NOBODY;
    if (!handToNewton()) {
      return holder == Holder.LAGRANGIAN ? Phase.FINISH_ITERATIVELY : Phase.EXPLORE;
    }
    Outcome outcome =
        runNewton(
            cold ? Costs.coldPatience(design) : Costs.warmPatience(design, newton.segments()), 0);
    if (outcome == Outcome.OUT_OF_WORK) {
      return Costs.suitsAdmm(data) ? Phase.EXPLORE : Phase.RUN_NEWTON;
    }
    return after(outcome);
  }

  private Phase after(Outcome outcome) {
    return outcome == Outcome.TOO_MANY_SEGMENTS ? Phase.EXPLORE : Phase.FINISH_EXACTLY;
  }

  private Phase explore() {
    steps +=
        Exploration.run(
            admm.get(), problem, controls, coefficients(), Costs.mostSegments(design), stepsLeft());
    hold(admm.get().beta().clone(), Holder.VECTOR);
    newton.priceRoughly();
    if (handToNewton() && runNewton(Double.POSITIVE_INFINITY, 0) != Outcome.TOO_MANY_SEGMENTS) {
      return Phase.FINISH_EXACTLY;
    }
    hold(admm.get().beta().clone(), Holder.LAGRANGIAN);
    lagrangian.get().startFrom(admm.get().dual(), admm.get().sigma());
    return Phase.FINISH_ITERATIVELY;
  }

  private Solution finishExactly() {
    Solution best = certifier.certify(problem, newton.beta(), newton.dual(), controls);
    for (int extraDigits = 1; !best.converged() && stepsLeft() > 0; extraDigits++) {
      if (extraDigits > MOST_FINISHES) {
        return certifier.retry(problem, best, newton.dual(), controls).after(steps, Stop.ROUNDING);
      }
      newton.refactor();
      runNewton(Double.POSITIVE_INFINITY, extraDigits);
      best = best.orBetter(certifier.certify(problem, newton.beta(), newton.dual(), controls));
    }
    return best.after(steps, Stop.ITERATION_LIMIT);
  }

  private Solution finishIteratively() {
    Solution solution = lagrangian.get().solve(problem, controls, held, certifier, stepsLeft());
    steps += solution.iterations();
    held = solution.beta();
    // A finish that has stalled may by now have few enough segments to factor.
    if (solution.stop() == Stop.STALLED && handToNewton()) {
      runNewton(Double.POSITIVE_INFINITY, 0);
      solution = solution.orBetter(finishExactly());
    }
    return solution.after(steps, stepsLeft() > 0 ? solution.stop() : Stop.ITERATION_LIMIT);
  }

  /** Gives Newton the coefficients, unless it cannot take so many segments. */
  private boolean handToNewton() {
    boolean outside = holder == Holder.VECTOR || holder == Holder.LAGRANGIAN;
    if (outside && !newton.load(held, problem)) {
      return false;
    }
    hold(new double[0], Holder.NEWTON);
    return true;
  }

  private void hold(double[] beta, Holder by) {
    held = beta;
    holder = by;
  }

  private double[] coefficients() {
    return switch (holder) {
      case NOBODY -> new double[design.columns()];
      case NEWTON -> newton.beta();
      case VECTOR, LAGRANGIAN -> held;
    };
  }

  private int stepsLeft() {
    return controls.maxIterations() - steps;
  }

  private Outcome runNewton(double mostWork, int extraDigits) {
    Budget budget = new Budget(stepsLeft(), mostWork);
    Outcome outcome = newton.run(problem, controls, budget, extraDigits);
    steps += budget.steps();
    return outcome;
  }
}
