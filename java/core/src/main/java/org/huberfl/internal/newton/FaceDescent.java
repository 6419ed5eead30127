package org.huberfl.internal.newton;

import java.util.Arrays;
import java.util.List;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.problem.Costs;
import org.huberfl.internal.problem.Problem;

/**
 * Newton steps that minimise a problem over a face, and over the smaller faces that they fall onto.
 * On a face the penalty is linear and the loss piecewise quadratic, so one step is exact once the
 * outliers stop changing.
 */
final class FaceDescent {
  /** Steps in a row whose gain is lost in rounding, after which the descent has stalled. */
  private static final int MOST_IDLE_STEPS = 100;

  private final Face face;
  private final Problem problem;
  private final Workers workers;
  private final Budget budget;
  private final double noise;
  private final double exactFit;
  private final double[] influence;
  private final double[] image;

  /** Kept current by subtraction, which leaves X'u more exact than recomputing them would. */
  private double[] residuals;

  /** Whether the segments' correlations belong to the current residuals. */
  private boolean correlated;

  private int idleSteps;
  private int kept;

  /** Starts where the face stands. {@code noise} is the rounding of a product of unit vectors. */
  FaceDescent(Face face, Problem problem, Workers workers, Budget budget, double noise) {
    this.face = face;
    this.problem = problem;
    this.workers = workers;
    this.budget = budget;
    this.noise = noise;
    exactFit = problem.exactFitObjective();
    influence = new double[problem.design().rows()];
    image = new double[influence.length];
    restart();
  }

  /** Reads the face again, after something else has changed it. */
  void restart() {
    face.setPenalty(problem.chains("auto"));
    double[] values = new double[face.size()];
    for (int k = 0; k < values.length; k++) {
      values[face.segment(k).slot] = -face.segment(k).value;
    }
    residuals = problem.data().response().clone();
    face.system.combine(values, residuals, workers);
    correlated = false;
  }

  /** Returns the gradient of the loss in the residuals. The next step changes it. */
  double[] dual() {
    problem.loss().influence(residuals, influence);
    return influence;
  }

  /** Makes moves that were found from these correlations of the features. */
  void open(List<Move> moves, double[] correlations) {
    face.open(moves);
    face.sumCorrelations(correlations);
    correlated = true;
    kept = moves.size();
    budget.spend(moves.size() * Costs.newtonStep(image.length, face.size()) / 2);
  }

  /** Returns how many of the last moves were not undone. */
  int kept() {
    return kept;
  }

  boolean hasStalled() {
    return idleSteps > MOST_IDLE_STEPS;
  }

  /** Returns whether the residuals are well below what counts as an exact fit. */
  boolean interpolates() {
    double loss = 0;
    for (int i = 0; i < residuals.length; i++) {
      loss += problem.loss().value(i, problem.tame(i, residuals[i]));
    }
    return loss <= exactFit / 4;
  }

  /**
   * Descends, and returns false if the budget ran out first.
   *
   * @param precise whether to go on to the limit of rounding, rather than to the first full step
   */
  boolean run(boolean precise) {
    double[] previous = null;
    double previousDecrement = 0;
    correlated &= !precise;
    while (!hasStalled()) {
      workers.watch().check();
      if (!correlated) {
        face.system.correlate(dual(), workers);
        correlated = true;
      }
      double[] descent = face.descent();
      if (isStationary(descent)) {
        idleSteps++;
        break;
      }
      if (!budget.takeStep(Costs.newtonStep(image.length, face.size()))) {
        face.settle();
        return false;
      }
      double[] direction = descent.clone();
      face.system.solve(direction, problem.loss(), residuals, workers);
      int undone = face.undoOpposed(direction);
      if (undone > 0) {
        kept -= undone;
        continue;
      }
      double decrement = Vectors.dot(descent, direction);
      if (previous != null) {
        // On one quadratic, conjugate directions make up for the ridge and a worn factor.
        Vectors.add(decrement / previousDecrement, previous, direction);
      }
      if (!(Vectors.dot(descent, direction) > 0)) {
        idleSteps++;
        break;
      }
      boolean full = step(descent, direction, precise);
      if (full && !precise) {
        break;
      }
      previous = full ? direction : null;
      previousDecrement = decrement;
    }
    face.settle();
    return true;
  }

  /** Moves along a direction, and returns whether the step stayed on one quadratic. */
  private boolean step(double[] descent, double[] direction, boolean precise) {
    double slope = -Vectors.dot(descent, direction);
    Arrays.fill(image, 0);
    face.system.combine(direction, image, workers);
    LineSearch search = new LineSearch(face, problem.loss(), residuals, direction, image, slope);
    double gain = -slope * search.step();
    idleSteps = gain > 1e-15 * Vectors.dot(influence, influence) ? 0 : idleSteps + 1;

    // While the inliers stay, the system's own equation says what W'W does to the direction.
    int size = face.size();
    correlated = !precise && !search.crossedRows() && search.step() < 2;
    for (int k = 0; correlated && k < size; k++) {
      ActiveSegment segment = face.segment(k);
      segment.correlation -=
          search.step() * (descent[segment.slot] - segment.ridge * direction[segment.slot]);
    }
    search.apply();
    return search.isSmooth() && face.size() == size;
  }

  private boolean isStationary(double[] descent) {
    double size = Vectors.norm(influence);
    boolean small = true;
    boolean unpenalised = true;
    for (int k = 0; k < descent.length && (small || unpenalised); k++) {
      ActiveSegment segment = face.segment(k);
      small &= Math.abs(descent[segment.slot]) <= noise * segment.norm * size;
      unpenalised &= descent[segment.slot] == segment.correlation;
    }
    return small || (unpenalised && interpolates());
  }
}
