package org.huberfl.internal.newton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.huberfl.internal.descent.Budget;
import org.huberfl.internal.descent.Descent;
import org.huberfl.internal.design.Design;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.penalty.ChainPenalty;
import org.huberfl.internal.problem.Controls;
import org.huberfl.internal.problem.Costs;
import org.huberfl.internal.problem.Problem;

/**
 * Semismooth Newton on the segments.
 *
 * <p>It alternates two things: Newton steps, which merge segments and drop them, and a pass over
 * all features, which splits segments and starts new ones. The objective falls at every step, and
 * the factorisation carries over from step to step and from problem to problem.
 */
public final class SegmentNewton {
  /** Why a run ended. */
  public enum Outcome {
    OPTIMAL,
    OUT_OF_STEPS,
    OUT_OF_WORK,
    TOO_MANY_SEGMENTS
  }

  /** The rounding of an inner product, relative to its vectors' norms. */
  private static final double NOISE = 1e-14;

  /** The share of the penalty by which optimality may fail in an exact run. */
  private static final double EXACT_SLACK = 1e-10;

  /** The share of an exact fit's objective at which the residuals count as 0. */
  private static final double EXACT_SHARE = 0.25;

  /** A working set takes in the moves that this much less penalty would make worthwhile. */
  private static final double NEARLY = 0.3;

  private final Design design;
  private final Face face;
  private final double[] correlations;
  private final boolean usesWorkingSets;

  private Problem problem;
  private Controls controls;
  private Budget budget;
  private Descent descent;
  private double noise;
  private double slack;
  private long passesBeforeRough;

  /** Starts from 0. */
  public SegmentNewton(Design design) {
    this(design, Costs.suitsWorkingSets(design));
  }

  private SegmentNewton(Design design, boolean usesWorkingSets) {
    this.design = design;
    this.usesWorkingSets = usesWorkingSets;
    passesBeforeRough = design.productsBeforeRough();
    face = new Face(design);
    correlations = new double[design.columns()];
  }

  /** Returns whether this method can solve a problem. */
  public static boolean takes(Problem problem) {
    return problem.penalty() instanceof ChainPenalty;
  }

  /** Searches with rough products from now on, since others have paid for them. */
  public void priceRoughly() {
    passesBeforeRough = 0;
  }

  /** Returns the number of non-zero segments. */
  public int segments() {
    return face.size();
  }

  /**
   * Moves to other coefficients and returns true, unless they have more segments than it can hold.
   */
  public boolean load(double[] beta, Problem of) {
    ChainPenalty penalty = of.chains("auto");
    int count = 0;
    for (int first = 0; first < beta.length; first = penalty.segmentEnd(beta, first) + 1) {
      count += beta[first] != 0 ? 1 : 0;
    }
    if (count > Costs.mostSegments(design)) {
      return false;
    }
    face.load(beta, penalty);
    return true;
  }

  /** Sums the segments' columns afresh, and drops the factor with its accumulated rounding. */
  public void refactor() {
    face.load(beta(), face.penalty());
  }

  /** Returns a new vector of the coefficients. */
  public double[] beta() {
    return face.beta();
  }

  /** Returns the gradient of the loss after a run. The next run changes it. */
  public double[] dual() {
    return descent.dual();
  }

  /**
   * Runs from the current segments.
   *
   * @param extraDigits 0 to solve only the last face to the limit of rounding; above that, every
   *     face, with this many more digits
   */
  public Outcome run(Problem problem, Controls controls, Budget budget, int extraDigits) {
    begin(problem, controls, budget, extraDigits, Math.min(EXACT_SLACK, controls.tol() / 100));
    Outcome outcome = improve(extraDigits > 0);
    return outcome == Outcome.OPTIMAL ? polish() : outcome;
  }

  /**
   * Runs from the current segments until optimality fails by at most a share of the penalty's
   * weights.
   */
  public Outcome approach(Problem problem, Controls controls, Budget budget, double share) {
    begin(problem, controls, budget, 0, share);
    return improve(false);
  }

  private void begin(
      Problem problem, Controls controls, Budget budget, int extraDigits, double slack) {
    this.problem = problem;
    this.controls = controls;
    this.budget = budget;
    this.slack = slack;
    noise = extraDigits > 0 ? NOISE / 30 : NOISE;
    face.setPenalty(problem.chains("auto"));
    descent =
        new Descent(
            face,
            problem,
            controls.workers(),
            budget,
            NOISE / Math.pow(10, extraDigits),
            EXACT_SHARE);
  }

  /** Alternates descents and passes until no move is left. */
  private Outcome improve(boolean preciseThroughout) {
    boolean precise = preciseThroughout;
    boolean exact = false;
    boolean opened = false;
    double topScore = 0;
    for (int passes = 0; descent.run(precise); passes++) {
      // Moves that all fail were found from a face that was not solved well enough.
      boolean failed = opened && descent.kept() <= 0;
      if (descent.hasStalled()
          || (failed && precise)
          || (face.size() > 0 && descent.interpolates())) {
        return Outcome.OPTIMAL;
      }
      precise |= failed;
      boolean rough = !exact && !precise && passesBeforeRough-- <= 0;
      List<Move> moves = price(rough);
      if (moves.isEmpty()) {
        if (!rough || isRoughEnough()) {
          return Outcome.OPTIMAL;
        }
        exact = true;
        opened = false;
        descent.restart();
        continue;
      }
      if (face.size() + moves.size() > Costs.mostSegments(design)) {
        return Outcome.TOO_MANY_SEGMENTS;
      }
      topScore = Math.max(topScore, Collections.max(moves).score());
      controls.reached(Collections.max(moves).score() / topScore);
      opened = !(usesWorkingSets && passes >= 2 && !precise && solveWorkingSet(moves));
      if (opened) {
        face.open(moves, controls.workers());
        face.sumCorrelations(correlations);
        descent.opened(moves.size());
      }
    }
    return budget.hasSteps() ? Outcome.OUT_OF_WORK : Outcome.OUT_OF_STEPS;
  }

  /**
   * Returns whether the errors of a rough pass, summed over all features, are within the slack of a
   * typical one.
   */
  private boolean isRoughEnough() {
    double error =
        Design.ROUGHNESS
            * Vectors.norm(descent.dual())
            * Vectors.sum(design.norms(), 0, design.columns());
    double pull = 0;
    for (int j = 0; j < design.columns(); j++) {
      pull += face.penalty().pull(j) / design.columns();
    }
    return error < slack * pull;
  }

  private List<Move> price(boolean rough) {
    double[] u = descent.dual();
    if (rough) {
      design.multiplyTransposedRoughly(u, correlations);
    } else {
      design.multiplyTransposed(u, correlations);
    }
    double passCost = Costs.pricing(design);
    budget.spend(passCost);
    // Enough moves that their steps cost as much as this pass; more while they last and have room.
    double balanced = passCost / Costs.newtonStep(design.rows(), face.size() + 1);
    int least = (int) Math.max(4, Math.min(balanced, face.size() / 2.0 + 2));
    int eager = Math.min(2 * descent.kept(), (face.system.inliers() - face.size()) / 2);
    int limit = Math.min(Math.max(least, eager), design.rows() / 2 + 1);
    return new Pricing(
            face,
            problem,
            correlations,
            (rough ? Design.ROUGHNESS : noise) * Vectors.norm(u),
            slack,
            limit)
        .moves();
  }

  /** Solves the problem on a working set around the moves. Returns whether anything changed. */
  private boolean solveWorkingSet(List<Move> moves) {
    List<Move> nearby = new ArrayList<>(moves);
    int limit = Math.min(10 * design.rows(), design.columns() / 40 + 1);
    nearby.addAll(new Pricing(face, problem, correlations, 0, -NEARLY, limit).moves());
    WorkingSet set = new WorkingSet(problem, face, nearby);
    Problem small = set.problem();
    double[] before = set.restrict(beta());
    SegmentNewton inner = new SegmentNewton(small.design(), false);
    inner.face.load(before, small.chains("auto"));
    inner.approach(small, controls.quiet(), budget, slack);
    double[] after = inner.beta();
    if (Arrays.equals(before, after)) {
      return false;
    }
    face.load(set.expand(after), face.penalty());
    descent.restart();
    return true;
  }

  private Outcome polish() {
    budget.allowAnyWork();
    boolean ended = descent.run(true);
    if (ended && face.dropNegligible(slack)) {
      descent.restart();
      ended = descent.run(true);
    }
    return ended ? Outcome.OPTIMAL : Outcome.OUT_OF_STEPS;
  }
}
