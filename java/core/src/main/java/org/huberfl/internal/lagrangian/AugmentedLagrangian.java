package org.huberfl.internal.lagrangian;

import java.util.Arrays;
import org.huberfl.internal.certificate.Certifier;
import org.huberfl.internal.design.Design;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Watch;
import org.huberfl.internal.penalty.Penalty;
import org.huberfl.internal.problem.Controls;
import org.huberfl.internal.problem.Problem;
import org.huberfl.internal.problem.Solution;
import org.huberfl.internal.problem.Stop;

/**
 * The semismooth Newton augmented Lagrangian method of Li, Sun and Toh (2018): the finish for
 * problems with too many segments or regions to factor. Its unknowns are the rows.
 *
 * <p>The Huber loss is a squared loss plus an l1-penalised vector o of outlying parts. Each round
 * solves {@code u - y + X beta(u) + o(u) = 0}, where {@code beta(u) = prox(beta + sigma X'u)} and
 * likewise for o, and then moves beta and o there. Sigma grows while rounds stay short.
 */
public final class AugmentedLagrangian {
  private static final int MOST_STEPS_A_ROUND = 40;
  private static final int MOST_FRUITLESS_ROUNDS = 15;

  /** The error that a round may leave, beside the distance that it moved. At 30 rounds fail. */
  private static final double INEXACTNESS = 5;

  /** The matrix and its factor then take 64 MB. */
  private static final int MOST_FACTORED_ROWS = 2000;

  private final Design design;

  private final double[] u;
  private final double[] response;
  private final double[] lastFit;
  private final double[] outlying;
  private final double[] nextOutlying;
  private final double[] gradient;
  private final double[] proxInput;
  private final double[] trialInput;
  private final double[] nextBeta;
  private final double[] directionImage;
  private Problem problem;
  private Controls controls;
  private Penalty.Prox prox;
  private double leastSigma;
  private double sigma;
  private int steps;

  /** Null while conjugate gradients serve. */
  private RowGram gram;

  /** The operations that conjugate gradients have cost beyond those of a factor a step. */
  private double regret;

  /** Makes room for problems on a design. */
  public AugmentedLagrangian(Design design) {
    this.design = design;
    u = new double[design.rows()];
    response = new double[u.length];
    lastFit = new double[u.length];
    outlying = new double[u.length];
    nextOutlying = new double[u.length];
    gradient = new double[u.length];
    proxInput = new double[design.columns()];
    trialInput = new double[design.columns()];
    nextBeta = new double[design.columns()];
    directionImage = new double[design.columns()];
  }

  /** Starts afresh from a dual point, which it does not keep, and the sigma that suited spADMM. */
  public void startFrom(double[] dual, double admmSigma) {
    System.arraycopy(dual, 0, u, 0, u.length);
    leastSigma = 10 * admmSigma;
    sigma = 0;
  }

  /** Solves from coefficients and from the last dual point. */
  public Solution solve(
      Problem problem, Controls controls, double[] start, Certifier certifier, int mostSteps) {
    this.problem = problem;
    this.controls = controls;
    prox = problem.penalty().prox(controls.workers().watch());
    // A large sigma suits only a point that is nearly right.
    sigma = Math.max(leastSigma, sigma / (gram == null ? 8 : 100));
    steps = 0;
    problem.loss().influence(u, u);
    Solution current = certifier.certify(problem, start, u, controls);
    Solution best = current;
    double lowest = current.objective();
    for (int fruitless = 0;
        !best.converged() && steps < mostSteps && fruitless < MOST_FRUITLESS_ROUNDS; ) {
      controls.reached(best.relativeGap());
      int before = steps;
      round(current, Math.min(mostSteps, steps + MOST_STEPS_A_ROUND));
      current = certifier.certify(problem, nextBeta.clone(), u, controls);
      int taken = steps - before;
      sigma *= growth(taken);
      boolean better = current.relativeGap() < best.relativeGap();
      fruitless = better || current.objective() < 0.99 * lowest ? 0 : fruitless + 1;
      lowest = Math.min(lowest, current.objective());
      best = better || current.objective() < best.objective() - best.gap() / 2 ? current : best;
    }
    if (steps < mostSteps) {
      best = certifier.retry(problem, best, u, controls);
    }
    return best.after(steps, steps < mostSteps ? Stop.STALLED : Stop.ITERATION_LIMIT);
  }

  private void round(Solution from, int mostSteps) {
    double[] beta = from.beta();
    design.multiply(beta, response);
    for (int i = 0; i < u.length; i++) {
      double full = from.residuals()[i];
      double tamed = problem.tame(i, full);
      // A fit that is heading for a far response would otherwise cover one reach a round.
      double travelled = steps == 0 ? 0 : Math.abs(response[i] - lastFit[i]);
      double residual = Vectors.clip(full, Math.max(Math.abs(tamed), 4 * travelled));
      lastFit[i] = response[i];
      response[i] += residual;
      outlying[i] = residual - problem.loss().influence(i, residual);
    }
    design.multiplyTransposed(u, proxInput);
    for (int j = 0; j < beta.length; j++) {
      proxInput[j] = beta[j] + sigma * proxInput[j];
    }
    Arrays.fill(directionImage, 0);
    slopeAt(0, new double[u.length]);
    updateGradient();
    double moved;
    do {
      step();
      steps++;
      moved =
          Math.hypot(Vectors.distance(nextBeta, beta), Vectors.distance(nextOutlying, outlying));
    } while (steps < mostSteps && Vectors.norm(gradient) > INEXACTNESS * moved / Math.sqrt(sigma));
  }

  private void step() {
    double[] diagonal = new double[u.length];
    Arrays.setAll(diagonal, i -> nextOutlying[i] == 0 ? 1 : 1 + sigma);
    double[] direction = newtonDirection(diagonal);
    design.multiplyTransposed(direction, directionImage);

    // The slope along the direction rises, so secants from 0 close in on its root. An exact
    // direction is worth following until most of the slope is gone.
    double first = Vectors.dot(gradient, direction);
    double length = 1;
    double slope = slopeAt(length, direction);
    double[] below = {0, first};
    double[] above = {length, slope};
    for (int tries = 0; tries < 30; tries++) {
      if (slope > -0.2 * first) {
        above = new double[] {length, slope};
      } else if (gram != null && tries > 0 && slope < 0.3 * first) {
        below = new double[] {length, slope};
      } else {
        break;
      }
      length = below[0] + (above[0] - below[0]) * Math.max(0.2, below[1] / (below[1] - above[1]));
      slope = slopeAt(length, direction);
    }
    Vectors.add(length, direction, u);
    System.arraycopy(trialInput, 0, proxInput, 0, proxInput.length);
    updateGradient();
  }

  /**
   * Solves by conjugate gradients until they have cost more than a factor would have, and by a
   * factor from then on.
   */
  private double[] newtonDirection(double[] diagonal) {
    Watch watch = controls.workers().watch();
    if (gram != null) {
      return gram.newtonDirection(problem.penalty(), nextBeta, diagonal, sigma, gradient, watch);
    }
    DualHessian hessian = new DualHessian(problem, nextBeta, diagonal, sigma);
    double[] direction = hessian.newtonDirection(gradient, watch);
    double entries = u.length * (u.length / 2.0);
    regret = Math.max(0, regret + hessian.work() - entries * u.length);
    if (regret > entries * hessian.sets() / 2
        && hessian.sets() >= u.length
        && u.length <= MOST_FACTORED_ROWS) {
      gram = new RowGram(design);
    }
    return direction;
  }

  /** Returns what sigma is multiplied by after a round of some steps. Exact steps allow more. */
  private double growth(int taken) {
    if (gram != null && taken <= 4) {
      return taken <= 2 ? 6 : 3;
    }
    return taken <= 4
        ? 2
        : taken < MOST_STEPS_A_ROUND / 2 ? 1.5 : taken < MOST_STEPS_A_ROUND ? 0.7 : 0.25;
  }

  /** Sets beta(u) and o(u) for a point along a direction, and returns the slope there. */
  private double slopeAt(double length, double[] direction) {
    controls.workers().watch().check();
    for (int j = 0; j < proxInput.length; j++) {
      trialInput[j] = proxInput[j] + length * sigma * directionImage[j];
    }
    prox.apply(trialInput, sigma, nextBeta);
    double slope = Vectors.dot(nextBeta, directionImage);
    for (int i = 0; i < u.length; i++) {
      double trial = u[i] + length * direction[i];
      double input = outlying[i] + sigma * trial;
      nextOutlying[i] = input - Vectors.clip(input, sigma * problem.loss().threshold(i, input));
      slope += (trial - response[i] + nextOutlying[i]) * direction[i];
    }
    return slope;
  }

  private void updateGradient() {
    design.multiply(nextBeta, gradient);
    for (int i = 0; i < u.length; i++) {
      gradient[i] += u[i] - response[i] + nextOutlying[i];
    }
  }
}
