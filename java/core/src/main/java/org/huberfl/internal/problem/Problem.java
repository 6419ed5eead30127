package org.huberfl.internal.problem;

import org.huberfl.internal.design.Design;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.loss.Loss;
import org.huberfl.internal.penalty.ChainPenalty;
import org.huberfl.internal.penalty.Penalty;

/** Minimise {@code loss(y - X beta) + penalty(beta)}. */
public record Problem(Observations data, Loss loss, Penalty penalty) {
  /** Residuals beyond their threshold by this many spreads of y are cut back when tamed. */
  private static final double REACH = 10;

  /** Residuals below this share of y are what rounding leaves of an exact fit. */
  private static final double EXACT = 8 * Math.ulp(1.0);

  /** The most by which terms of X beta that cancel may raise that share. */
  private static final double MOST_CANCELLATION = 5e7;

  /** Returns X. */
  public Design design() {
    return data.design();
  }

  /** Returns the penalty for a solver that takes only chains, or refuses the model in its name. */
  public ChainPenalty chains(String solver) {
    if (penalty instanceof ChainPenalty chains) {
      return chains;
    }
    throw new InputException(
        "{solver} \""
            + solver
            + "\" takes only a fused lasso along chains. Use \"auto\" or \"spadmm\" for this model");
  }

  /** Returns the objective at beta. */
  public double objective(double[] beta) {
    double[] residuals = data.residuals(beta);
    double sum = penalty.value(beta);
    for (int i = 0; i < residuals.length; i++) {
      sum += loss.value(i, residuals[i]);
    }
    return sum;
  }

  /** Returns this problem with its penalty multiplied. */
  public Problem withPenaltyTimes(double factor) {
    return new Problem(data, loss, penalty.times(factor, factor));
  }

  /** Returns a residual with a huge outlier moved closer, which does not move the optimum. */
  public double tame(int row, double residual) {
    double bound = loss.threshold(row, residual) + REACH * data.rootWeights()[row];
    return Math.abs(residual) > bound ? Math.copySign(bound, residual) : residual;
  }

  /**
   * Returns whether residuals, once tamed, lose at most a share, up to 1, of what an exact fit may.
   */
  public boolean interpolates(double[] residuals, double share) {
    double bound = exactFitBound();
    double sum = 0;
    for (int i = 0; i < residuals.length && sum <= bound; i++) {
      sum += loss.value(i, tame(i, residuals[i]));
    }
    return sum <= bound && sum <= share * exactFitObjective();
  }

  /**
   * Returns whether the objective at beta is that of an exact fit, allowing for the rounding of X
   * beta where its terms are far larger than y.
   */
  public boolean isExactFit(double objective, double[] beta) {
    if (objective > exactFitBound() * MOST_CANCELLATION * MOST_CANCELLATION) {
      return false;
    }
    double terms = 0;
    for (int j = 0; j < beta.length; j++) {
      terms += Math.abs(beta[j]) * design().norms()[j];
    }
    double least = exactFitObjective();
    double rounding = Math.pow(Math.ulp(1.0) * terms, 2);
    return objective <= least + Math.min(rounding, least * MOST_CANCELLATION * MOST_CANCELLATION);
  }

  /** Returns the objective below which a fit counts as exact. */
  private double exactFitObjective() {
    double sum = 0;
    for (int i = 0; i < data.response().length; i++) {
      sum += loss.value(i, EXACT * tame(i, data.response()[i]));
    }
    return sum;
  }

  /** Returns twice or more of that objective, whatever the loss, without a pass over the rows. */
  private double exactFitBound() {
    return EXACT * EXACT * data.responseSquares();
  }
}
