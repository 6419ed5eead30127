package org.huberfl.internal.solver;

import org.huberfl.internal.admm.SpAdmm;
import org.huberfl.internal.design.Design;
import org.huberfl.internal.penalty.ChainPenalty;
import org.huberfl.internal.problem.Controls;
import org.huberfl.internal.problem.Costs;
import org.huberfl.internal.problem.Problem;

/** The phase of the default solver in which spADMM looks for the segments. */
final class Exploration {
  /** Iterations between looks at the segments. */
  private static final int ROUND = 10;

  /** Rounds that give the augmented Lagrangian its start. */
  private static final int STARTING_ROUNDS = 10;

  /** The same while the segments outnumber twice the rows, which makes its systems singular. */
  private static final int STARTING_ROUNDS_IF_DENSE = 50;

  private Exploration() {}

  /**
   * Runs spADMM while a round of it changes more than Newton could for the same work, and returns
   * the iterations spent.
   *
   * @param capacity the most segments that Newton can take over
   */
  static int run(
      SpAdmm admm, Problem problem, Controls controls, double[] from, int capacity, int mostSteps) {
    Design design = problem.design();
    double roundCost = ROUND * Costs.admmStep(design);
    admm.startFrom(from);
    admm.begin(problem, controls);
    double[] before = from;
    int steps = 0;
    for (int round = 1; steps < mostSteps; round++) {
      for (int k = 0; k < ROUND && steps < mostSteps; k++, steps++) {
        controls.workers().watch().check();
        admm.step();
      }
      double[] after = admm.beta().clone();
      int segments = problem.penalty().unknowns(after);
      if (segments <= capacity) {
        double newtonCost = Costs.newtonStep(design.rows(), segments);
        // Each segment beyond the number of rows is one more that Newton has to remove.
        int left =
            changes(before, after, problem.chains("auto")) + Math.max(0, segments - design.rows());
        boolean settled = left * newtonCost < roundCost;
        boolean spent = round * roundCost > 2.0 * segments * newtonCost;
        if (round > 1 && (settled || spent)) {
          break;
        }
      } else if (round
          >= (segments > 2 * design.rows() ? STARTING_ROUNDS_IF_DENSE : STARTING_ROUNDS)) {
        break;
      }
      before = after;
    }
    return steps;
  }

  /** Counts the places where a segment starts, or stops, in one vector but not in the other. */
  private static int changes(double[] a, double[] b, ChainPenalty penalty) {
    int count = 0;
    for (int j = 0; j < a.length; j++) {
      count += startsSegment(a, j, penalty) != startsSegment(b, j, penalty) ? 1 : 0;
    }
    return count;
  }

  private static boolean startsSegment(double[] beta, int j, ChainPenalty penalty) {
    return beta[j] != (penalty.fusion(j - 1) > 0 ? beta[j - 1] : 0);
  }
}
