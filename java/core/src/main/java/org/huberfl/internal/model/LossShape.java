package org.huberfl.internal.model;

import org.huberfl.internal.input.InputException;
import org.huberfl.internal.loss.Loss;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;
import org.huberfl.internal.problem.Observations;

/**
 * The loss that the user's options describe, as each row's two thresholds in units of tau.
 *
 * @param quantile the quantile, or NaN
 * @param binary whether y is -1 or +1, and the loss a hinge
 */
public record LossShape(double quantile, boolean binary) {
  /**
   * The default for two classes. It gives Zhang's (2004) modified Huber loss, whose best score is
   * twice the probability less 1.
   */
  public static final double HINGE_TAU = 2;

  /** Reads the options, and refuses those that do not go together. */
  public static LossShape of(Settings settings) {
    LossShape shape =
        new LossShape(settings.number(Options.QUANTILE), settings.is(Options.FAMILY, "binary"));
    if (shape.binary && shape.isQuantile()) {
      throw new InputException("{quantile} has no meaning for two classes");
    }
    if (!shape.binary && (settings.has(Options.CLASS_WEIGHT) || settings.get(Options.BALANCED))) {
      throw new InputException("{class_weight} needs {family} \"binary\"");
    }
    return shape;
  }

  /** Returns whether the loss aims at a quantile. */
  public boolean isQuantile() {
    return !Double.isNaN(quantile);
  }

  /**
   * Returns whether the loss is Huber's, with the automatic tau that follows the residuals' spread.
   */
  public boolean isHuber() {
    return !binary && !isQuantile();
  }

  /**
   * Returns the threshold, over tau, for a residual of the sign of {@code side} and a response y.
   */
  public double factor(double side, double y) {
    if (binary) {
      return (side > 0) == (y > 0) ? 1 : 0;
    }
    return isQuantile() ? 2 * (side > 0 ? quantile : 1 - quantile) : 1;
  }

  /** Returns whether a residual lies where the loss grows linearly. */
  public boolean isOutlier(double residual, double y, double tau) {
    double factor = factor(residual, y);
    return factor > 0 && Math.abs(residual) > factor * tau;
  }

  /** Returns the loss for a tau in the solver's units. */
  Loss at(double tau, Observations data) {
    if (isHuber()) {
      return Loss.huber(tau, data.rootWeights());
    }
    if (isQuantile() && Double.isInfinite(tau)) {
      throw new InputException(
          "{tau} must be finite beside {quantile}: infinity gives least squares at every quantile");
    }
    return new Loss(thresholds(-1, tau, data), thresholds(1, tau, data));
  }

  private double[] thresholds(int side, double tau, Observations data) {
    double[] thresholds = new double[data.response().length];
    for (int i = 0; i < thresholds.length; i++) {
      double factor = factor(side, data.response()[i]) * data.rootWeights()[i];
      thresholds[i] = factor > 0 ? factor * tau : 0;
    }
    return thresholds;
  }
}
