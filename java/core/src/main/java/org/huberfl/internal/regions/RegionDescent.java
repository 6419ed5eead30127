package org.huberfl.internal.regions;

import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.problem.Problem;

/**
 * Newton steps that minimise a problem over the values of a partition's regions, which merge and
 * come to rest at kinks on the way. One step is exact once the regions and outliers stop changing.
 */
final class RegionDescent {
  /** Steps in a row whose gain is lost in rounding, after which the descent has stalled. */
  private static final int MOST_IDLE_STEPS = 100;

  /** The share of the dual point's squared norm below which a gain is rounding. */
  private static final double IDLE_GAIN = 1e-15;

  private final Partition partition;
  private final RegionSystem system;
  private final Problem problem;
  private final Workers workers;
  private final double noise;
  private final double exactFit;
  private final double[] influence;
  private final double[] image;

  /** Kept current by subtraction, which leaves X'u more exact than recomputing them would. */
  private double[] residuals;

  private int stepsLeft;
  private int idleSteps;
  private int undone;

  /**
   * Starts where a partition stands. {@code noise} is the rounding of a product of unit vectors.
   */
  RegionDescent(Partition partition, Problem problem, Workers workers, double noise, int steps) {
    this.partition = partition;
    this.problem = problem;
    this.workers = workers;
    this.noise = noise;
    system = partition.system;
    stepsLeft = steps;
    exactFit = problem.exactFitObjective();
    influence = new double[problem.design().rows()];
    image = new double[influence.length];
    restart();
  }

  /** Reads the values again, after something else has changed them. */
  void restart() {
    residuals = problem.data().residuals(partition.beta());
  }

  /** Returns the gradient of the loss in the residuals. The next step changes it. */
  double[] dual() {
    problem.loss().influence(residuals, influence);
    return influence;
  }

  int stepsLeft() {
    return stepsLeft;
  }

  /** Returns how many new regions the last run put back unmoved. */
  int undone() {
    return undone;
  }

  boolean hasStalled() {
    return idleSteps > MOST_IDLE_STEPS;
  }

  /** Returns whether the residuals are far below what counts as an exact fit. */
  boolean interpolates() {
    double loss = 0;
    for (int i = 0; i < residuals.length && loss <= exactFit; i++) {
      loss += problem.loss().value(i, problem.tame(i, residuals[i]));
    }
    return loss <= 1e-8 * exactFit;
  }

  /**
   * Descends, and returns false if the steps ran out first.
   *
   * @param precise whether to go on to the limit of rounding, rather than to the first full step
   * @param correlated whether the regions' correlations belong to the current residuals
   */
  boolean run(boolean precise, boolean correlated) {
    undone = 0;
    boolean known = correlated && !precise;
    double[] previous = null;
    double previousDecrement = 0;
    boolean ended = true;
    while (!hasStalled()) {
      workers.watch().check();
      if (!known) {
        system.correlate(dual());
        known = true;
      }
      double[] descent = partition.descent();
      if (isStationary(descent)) {
        idleSteps++;
        break;
      }
      if (stepsLeft == 0) {
        ended = false;
        break;
      }
      stepsLeft--;
      double[] direction = descent.clone();
      system.solve(direction, problem.loss(), residuals, workers);
      int opposed = partition.undoOpposed(direction);
      undone += opposed;
      if (opposed > 0) {
        continue;
      }
      double decrement = Vectors.dot(descent, direction);
      if (previous != null) {
        // On one quadratic, conjugate directions make up for the damping and a worn factor.
        Vectors.add(decrement / previousDecrement, previous, direction);
      }
      double slope = -Vectors.dot(descent, direction);
      if (!(slope < 0)) {
        idleSteps++;
        break;
      }
      system.image(direction, image);
      Ray ray = new Ray(partition, problem.loss(), residuals, direction, image, slope);
      boolean gained = -slope * ray.step() > IDLE_GAIN * Vectors.dot(influence, influence);
      idleSteps = gained ? 0 : idleSteps + 1;
      known = !precise && !ray.crossedRows() && ray.step() < 2;
      boolean full = take(ray, descent, direction);
      if (full && !precise) {
        break;
      }
      previous = full ? direction : null;
      previousDecrement = decrement;
    }
    partition.settle();
    return ended;
  }

  /** Takes a step, and returns whether it stayed on one quadratic. */
  private boolean take(Ray ray, double[] descent, double[] direction) {
    // While the inliers stay, the system's own equation says how the correlations change.
    for (int slot = 0; slot < direction.length; slot++) {
      ActiveRegion region = system.region(slot);
      region.correlation -= ray.step() * (descent[slot] - region.diagonal * direction[slot]);
    }
    ray.move(system, direction);
    Vectors.add(-ray.step(), image, residuals);
    partition.settle();
    return ray.isSmooth() && system.size() == direction.length;
  }

  private boolean isStationary(double[] descent) {
    double size = Vectors.norm(influence);
    boolean small = true;
    boolean unpenalised = true;
    for (int slot = 0; slot < descent.length && (small || unpenalised); slot++) {
      ActiveRegion region = system.region(slot);
      double rounding = region.norm * size + region.l1 + region.ridge * Math.abs(region.value);
      small &= Math.abs(descent[slot]) <= noise * rounding;
      unpenalised &= descent[slot] == region.correlation;
    }
    return small || (unpenalised && interpolates());
  }
}
