package org.huberfl.internal.descent;

import java.util.Arrays;
import java.util.List;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.problem.Costs;
import org.huberfl.internal.problem.Problem;

/**
 * Newton steps that minimise a problem over a pattern, and over the smaller ones that they fall
 * onto. There the loss is piecewise quadratic, so one step is exact once the outliers stop
 * changing.
 */
public final class Descent {
  /** Steps in a row whose gain is lost in rounding, after which the descent has stalled. */
  private static final int MOST_IDLE_STEPS = 100;

  /** The share of the dual point's squared norm below which a gain is rounding. */
  private static final double IDLE_GAIN = 1e-15;

  /** The share of its first slope that a landing must gain to be taken whole. */
  private static final double SUFFICIENT = 0.1;

  private final Pattern pattern;
  private final Hessian<?> system;
  private final Problem problem;
  private final Workers workers;
  private final Budget budget;
  private final double noise;
  private final double exactShare;
  private final double[] influence;
  private final double[] image;
  private final LineSearch search = new LineSearch();

  /** Kept current by subtraction, which leaves X'u more exact than recomputing them would. */
  private double[] residuals;

  /** Whether the unknowns' correlations belong to the current residuals. */
  private boolean correlated;

  private boolean mayLand = true;
  private int idleSteps;
  private int kept;

  /**
   * Starts where a pattern stands.
   *
   * @param noise the rounding of a product of unit vectors
   * @param exactShare the share of an exact fit's objective at which the residuals count as 0
   */
  public Descent(
      Pattern pattern,
      Problem problem,
      Workers workers,
      Budget budget,
      double noise,
      double exactShare) {
    this.pattern = pattern;
    this.problem = problem;
    this.workers = workers;
    this.budget = budget;
    this.noise = noise;
    this.exactShare = exactShare;
    system = pattern.system();
    influence = new double[problem.design().rows()];
    image = new double[influence.length];
    restart();
  }

  /** Reads the values again, after something else has changed them. */
  public void restart() {
    residuals = pattern.residuals(problem, workers);
    correlated = false;
  }

  /** Returns the gradient of the loss in the residuals. The next step changes it. */
  public double[] dual() {
    problem.loss().influence(residuals, influence);
    return influence;
  }

  /** Notes that some moves have added unknowns, and that all correlations are set. */
  public void opened(int moves) {
    correlated = true;
    kept = moves;
    budget.spend(moves * Costs.newtonStep(image.length, system.size()) / 2);
  }

  /** Returns how many of the last moves were not undone. */
  public int kept() {
    return kept;
  }

  /** Returns whether steps have long gained nothing but rounding. */
  public boolean hasStalled() {
    return idleSteps > MOST_IDLE_STEPS;
  }

  /** Returns whether the residuals are well below what counts as an exact fit. */
  public boolean interpolates() {
    return problem.interpolates(residuals, exactShare);
  }

  /**
   * Descends, and returns false if the budget ran out first.
   *
   * @param precise whether to go on to the limit of rounding, rather than to the first full step
   */
  public boolean run(boolean precise) {
    double[] previous = null;
    double previousDecrement = 0;
    correlated &= !precise;
    while (!hasStalled()) {
      workers.watch().check();
      if (!correlated) {
        system.correlate(dual(), workers);
        correlated = true;
      }
      double[] descent = pattern.descent();
      if (isStationary(descent)) {
        idleSteps++;
        break;
      }
      if (!budget.takeStep(Costs.newtonStep(image.length, system.size()))) {
        pattern.settle();
        return false;
      }
      double[] direction = descent.clone();
      system.solve(direction, problem.loss(), residuals, workers);
      if (!precise && land(descent, direction)) {
        continue;
      }
      int undone = pattern.undoOpposed(direction);
      if (undone > 0) {
        kept -= undone;
        continue;
      }
      double decrement = Vectors.dot(descent, direction);
      if (previous != null) {
        // On one quadratic, conjugate directions make up for the damping and a worn factor.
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
    pattern.settle();
    return true;
  }

  /** Tries a step onto many kinks at once, and returns whether it moved. */
  private boolean land(double[] descent, double[] newton) {
    if (!mayLand
        || !Costs.suitsLanding(image.length, system.size())
        || system.inliers() < system.size()) {
      return false;
    }
    List<Kink> kinks = pattern.kinks();
    int crossed = 0;
    for (Kink kink : kinks) {
      crossed += kink.isCrossedBy(newton) ? 1 : 0;
    }
    if (crossed > Costs.mostKinks(system.inliers() - system.size())) {
      return false;
    }
    double[] targets = Landing.targets(system, kinks, newton, workers);
    if (targets == null) {
      return false;
    }
    double[] direction = new double[targets.length];
    Arrays.setAll(direction, slot -> targets[slot] - system.get(slot).value);
    Ray ray = ray(kinks, descent, direction);
    int unmoved = 0;
    for (Kink kink : kinks) {
      unmoved += kink.distance() == 0 && kink.approach(direction) == 0 ? 1 : 0;
    }
    if (-SUFFICIENT * ray.slope() > idleGain() && ray.change() <= SUFFICIENT * ray.slope()) {
      for (int slot = 0; slot < targets.length; slot++) {
        system.get(slot).value = targets[slot];
      }
      Vectors.add(-1, image, residuals);
      pattern.settle();
    } else {
      mayLand = false;
      if (!(ray.slope() < 0)) {
        return false;
      }
      search.run(ray);
      if (!(-ray.slope() * search.step() > idleGain())) {
        return false;
      }
      move(direction);
    }
    kept -= unmoved;
    idleSteps = 0;
    correlated = false;
    return true;
  }

  /** Moves along a direction, and returns whether the step stayed on one quadratic. */
  private boolean step(double[] descent, double[] direction, boolean precise) {
    Ray ray = ray(pattern.kinks(), descent, direction);
    search.run(ray);
    idleSteps = -ray.slope() * search.step() > idleGain() ? 0 : idleSteps + 1;
    mayLand = search.landing() != null || search.step() > 0.5;

    // While the inliers stay, the system's own equation says what W'W does to the direction.
    correlated = !precise && !search.crossedRows() && search.step() < 2;
    for (int slot = 0; correlated && slot < direction.length; slot++) {
      Unknown unknown = system.get(slot);
      unknown.correlation -= search.step() * (descent[slot] - unknown.diagonal * direction[slot]);
    }
    move(direction);
    return search.isSmooth() && system.size() == direction.length;
  }

  private double idleGain() {
    return IDLE_GAIN * Vectors.dot(influence, influence);
  }

  private Ray ray(List<Kink> kinks, double[] descent, double[] direction) {
    Arrays.fill(image, 0);
    system.combine(direction, image, workers);
    double curvature = 0;
    for (int slot = 0; slot < direction.length; slot++) {
      curvature += system.get(slot).ridge * direction[slot] * direction[slot];
    }
    double slope = -Vectors.dot(descent, direction);
    return new Ray(problem.loss(), residuals, kinks, direction, image, slope, curvature);
  }

  /** Takes the step that the line search has found. */
  private void move(double[] direction) {
    for (int slot = 0; slot < direction.length; slot++) {
      system.get(slot).value += search.step() * direction[slot];
    }
    if (search.landing() != null) {
      search.landing().land();
    }
    Vectors.add(-search.step(), image, residuals);
    pattern.settle();
  }

  private boolean isStationary(double[] descent) {
    double size = Vectors.norm(influence);
    boolean small = true;
    boolean unpenalised = true;
    for (int slot = 0; slot < descent.length && (small || unpenalised); slot++) {
      Unknown unknown = system.get(slot);
      small &= Math.abs(descent[slot]) <= noise * unknown.gradientScale(size);
      unpenalised &= descent[slot] == unknown.correlation;
    }
    return small || (unpenalised && interpolates());
  }
}
