package org.huberfl.internal.model;

import org.huberfl.internal.design.Scaling;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.input.InputException;

/**
 * The map between the user's units and the solver's, in which X and y are near 1 in size.
 *
 * @param x the centres and scales of the columns
 * @param y the centre and the unit of the response
 */
public record Units(Scaling x, ResponseScale y) {
  /** Returns the coefficient, on the penalty's scale, that the solver calls 1. */
  public double coefficientUnit() {
    return y.unit() / x.unit();
  }

  /** Returns a lambda in the solver's units. */
  public double lambdaToSolver(double lambda) {
    return Math.scalb(lambda, -Math.getExponent(y.unit()) - Math.getExponent(x.unit()));
  }

  /** Returns a lambda in the user's units, which must be able to hold it. */
  public double lambdaToUser(double lambda) {
    double mapped = Math.scalb(lambda, Math.getExponent(y.unit()) + Math.getExponent(x.unit()));
    return lambda == 0 ? 0 : representable(mapped, "The lambdas, whose unit is {y} times {x},");
  }

  /** Returns a ridge in the solver's units. */
  public double ridgeToSolver(double ridge) {
    double mapped = ridge / x.unit() / x.unit();
    Checks.that(mapped < 1e100, "ridge", "below 1e100 times the squared scale of {x}", ridge);
    return mapped;
  }

  /** Returns an objective, or a gap, in the user's units. */
  public double objectiveToUser(double objective) {
    return objective * y.unit() * y.unit();
  }

  /** Returns the user's coefficients as the solver's, with a last 0 for an intercept. */
  public double[] coefficientsToSolver(double[] coefficients) {
    double[] beta = new double[x.columns() + (x.hasIntercept() ? 1 : 0)];
    for (int j = 0; j < x.columns(); j++) {
      beta[j] = coefficients[j] * x.scale(j) / coefficientUnit();
      // Standardising again splits ties in the last digits.
      if (j > 0 && Math.abs(beta[j] - beta[j - 1]) <= 4 * Math.ulp(beta[j])) {
        beta[j] = beta[j - 1];
      }
    }
    return beta;
  }

  /** Returns the solver's coefficients in the user's units, which must be able to hold them. */
  public double[] coefficientsToUser(double[] beta) {
    double[] coefficients = new double[x.columns()];
    double unit = coefficientUnit();
    for (int j = 0; j < coefficients.length; j++) {
      if (beta[j] != 0) {
        coefficients[j] =
            representable(
                beta[j] * unit / x.scale(j), "The coefficients, whose unit is {y} over {x},");
      }
    }
    return coefficients;
  }

  /** Returns the intercept that goes with the solver's coefficients and the user's. */
  public double intercept(double[] beta, double[] coefficients) {
    double level = x.hasIntercept() ? beta[x.columns()] * y.unit() : 0;
    double intercept = y.centre() + level - x.offset(coefficients);
    return Double.isFinite(intercept) ? intercept : representable(intercept, "The predictions");
  }

  /** Returns the solver's residuals in the user's units. */
  public double[] residualsToUser(double[] residuals) {
    double[] mapped = new double[residuals.length];
    for (int i = 0; i < mapped.length; i++) {
      mapped[i] = residuals[i] / x.rootWeights()[i] * y.unit();
    }
    return mapped;
  }

  private static double representable(double value, String subject) {
    if (value == 0 || !Double.isFinite(value)) {
      throw new InputException(
          subject
              + " are too "
              + (value == 0 ? "small" : "large")
              + " for a number. Rescale {x} or {y}, and check that they were read as the numbers meant");
    }
    return value;
  }
}
