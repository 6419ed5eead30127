package org.huberfl.internal.admm;

import java.util.Arrays;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.penalty.Penalty;
import org.huberfl.internal.problem.Controls;
import org.huberfl.internal.problem.Observations;
import org.huberfl.internal.problem.Problem;

/**
 * Shi and Xiao's semi-proximal ADMM on the dual (their Algorithm 1).
 *
 * <p>The design's rows are divided by the root of n, which leaves sigma as in the paper and turns
 * its {@code eta >= n + sigma |X|^2} into {@code eta >= 1 + sigma |X|^2}.
 */
public final class SpAdmm extends Admm {
  /** Power iteration underestimates the norm of X. */
  private static final double MARGIN = 1.1;

  private final Observations data;
  private final boolean rough;
  private final double[] u;

  /** The u to which rough correlations belong. */
  private final double[] correlatedU;

  private final double[] increments;
  private final double[] correlations;
  private final double[] multiplier;
  private final double[] beta;
  private final double[] proxInput;
  private final double[] fit;
  private final double[] multiplierFit;
  private final double[] extrapolatedFit;
  private final double[] markedU;
  private final double[] markedCorrelations;
  private final double[] markedMultiplier;

  private Problem problem;
  private Penalty.Prox prox;
  private double squaredNorm;
  private double sigma = Double.NaN;
  private double rho;
  private boolean adaptive;
  private boolean dualIsStale;
  private Reviews reviews;

  /**
   * Starts from 0.
   *
   * @param rough whether products by X' may be rough, as is enough to find the segments
   */
  public SpAdmm(Observations data, boolean rough) {
    this.data = data;
    this.rough = rough;
    int n = data.design().rows();
    int p = data.design().columns();
    u = new double[n];
    correlatedU = new double[rough ? n : 0];
    increments = new double[rough ? p : 0];
    fit = new double[n];
    multiplierFit = new double[n];
    extrapolatedFit = new double[n];
    markedU = new double[n];
    correlations = new double[p];
    multiplier = new double[p];
    beta = new double[p];
    proxInput = new double[p];
    markedCorrelations = new double[p];
    markedMultiplier = new double[p];
    squaredNorm = MARGIN * data.spectralEstimate();
  }

  @Override
  public void startFrom(double[] start) {
    System.arraycopy(start, 0, beta, 0, beta.length);
    dualIsStale = true;
  }

  @Override
  public void begin(Problem problem, Controls controls) {
    this.problem = problem;
    prox = problem.penalty().prox(controls.workers().watch());
    adaptive = Double.isNaN(controls.sigma());
    sigma = !adaptive ? controls.sigma() : Double.isNaN(sigma) ? firstSigma() : sigma;
    rho = controls.rho();
    System.arraycopy(beta, 0, multiplier, 0, beta.length);
    data.design().multiply(multiplier, multiplierFit);
    System.arraycopy(multiplierFit, 0, extrapolatedFit, 0, u.length);
    if (dualIsStale) {
      problem.loss().influence(data.residuals(beta), u);
      Arrays.fill(correlatedU, 0);
      Arrays.fill(correlations, 0);
      correlate();
      dualIsStale = false;
    }
    reviews = new Reviews();
    mark();
  }

  /** Guesses the balanced sigma from the sizes that y and the penalty allow beta and u. */
  private double firstSigma() {
    double response = 0;
    double influence = 0;
    for (int i = 0; i < u.length; i++) {
      double tamed = problem.tame(i, data.response()[i]);
      response += tamed * tamed;
      influence += Math.pow(problem.loss().influence(i, tamed), 2);
    }
    double pull = 0;
    for (int j = 0; j < beta.length; j++) {
      pull += Math.pow(problem.penalty().pull(j), 2);
    }
    double energy = Vectors.dot(data.design().norms(), data.design().norms());
    // Only a wide X can bring the residuals, and so u, as near 0 as the penalty lets it.
    double dual = pull > 0 && beta.length > u.length ? pull * u.length / energy : influence;
    double primal = response * beta.length / energy;
    double guess = 0.15 * Math.sqrt(primal / (Math.min(dual, influence) * squaredNorm));
    return Math.max(Double.isFinite(guess) ? guess : 0, 5 / squaredNorm);
  }

  /**
   * One iteration, with one product by X' and one by X. The paper's v is never formed: Step 2 gives
   * {@code sigma (X'u - v) = beta - w}, where beta is the output of the prox.
   */
  @Override
  public void step() {
    // Step 1: u = clip(u + (y - u - X (w + sigma (X'u - v))) / eta)
    double inverseEta = 1 / (1 + sigma * squaredNorm);
    for (int i = 0; i < u.length; i++) {
      double ascent = data.response()[i] - u[i] - extrapolatedFit[i];
      u[i] = problem.loss().influence(i, u[i] + ascent * inverseEta);
    }

    // Step 2: beta = prox(w + sigma X'u)
    correlate();
    for (int j = 0; j < beta.length; j++) {
      proxInput[j] = multiplier[j] + sigma * correlations[j];
    }
    prox.apply(proxInput, sigma, beta);

    // Step 3: w = w + rho (beta - w), and the same for X w
    for (int j = 0; j < beta.length; j++) {
      multiplier[j] += rho * (beta[j] - multiplier[j]);
    }
    data.design().multiply(beta, fit);
    for (int i = 0; i < u.length; i++) {
      double change = fit[i] - multiplierFit[i];
      multiplierFit[i] += rho * change;
      extrapolatedFit[i] = multiplierFit[i] + change;
    }

    if (reviews.isDue()) {
      review();
    }
  }

  /** Rough products take only the change in u, which is 0 in the rows that stay outliers. */
  private void correlate() {
    if (rough) {
      data.design().multiplyTransposedRoughly(Vectors.plus(u, -1, correlatedU), increments);
      Vectors.add(1, increments, correlations);
      System.arraycopy(u, 0, correlatedU, 0, u.length);
    } else {
      data.design().multiplyTransposed(u, correlations);
    }
  }

  /**
   * Raises the norm of X if the last moves showed it to be too low, and moves sigma toward the
   * value at which u and w travel about equally far in the method's own metric.
   */
  private void review() {
    double dualMove = Vectors.distance(u, markedU);
    double primalMove = Vectors.distance(multiplier, markedMultiplier);
    if (dualMove > 1e-8 * Vectors.norm(u)) {
      double gain = Vectors.distance(correlations, markedCorrelations) / dualMove;
      squaredNorm = Math.max(squaredNorm, MARGIN * gain * gain);
      if (adaptive && primalMove > 0) {
        double balanced = primalMove / 2 / (dualMove * Math.sqrt(squaredNorm));
        sigma = Reviews.toward(balanced, sigma);
      }
    }
    mark();
  }

  private void mark() {
    System.arraycopy(u, 0, markedU, 0, u.length);
    System.arraycopy(correlations, 0, markedCorrelations, 0, beta.length);
    System.arraycopy(multiplier, 0, markedMultiplier, 0, beta.length);
  }

  /** Returns the current sigma. */
  public double sigma() {
    return sigma;
  }

  @Override
  public double[] beta() {
    return beta;
  }

  @Override
  double[] iterate() {
    return multiplier;
  }

  @Override
  public double[] dual() {
    return u;
  }
}
