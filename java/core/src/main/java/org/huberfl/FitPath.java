package org.huberfl;

import java.util.List;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.tuning.LambdaWalk;

/** Fits at a sequence of lambdas, each with its own certificate. Immutable. */
public final class FitPath {
  private static final double SAME_LAMBDA = 1e-6;

  private final double[] lambdas;
  private final double l1Ratio;
  private final List<Fit> fits;

  FitPath(LambdaWalk path, double l1Ratio) {
    this.l1Ratio = l1Ratio;
    lambdas = path.lambdas();
    fits = path.estimates().stream().map(Fit::new).toList();
  }

  /** Returns a copy of the lambdas: falling, or in the order in which they were given. */
  public double[] lambdas() {
    return lambdas.clone();
  }

  /** Returns the share of each lambda that is lambda1. The rest is lambda2. */
  public double l1Ratio() {
    return l1Ratio;
  }

  /** Returns a fit for each of {@link #lambdas}. */
  public List<Fit> fits() {
    return fits;
  }

  /**
   * Returns the fit at one of {@link #lambdas}, matched to six digits.
   *
   * @throws IllegalArgumentException for any other lambda: an interpolation has no certificate
   */
  public Fit at(double lambda) {
    int nearest = 0;
    for (int k = 1; k < lambdas.length; k++) {
      nearest = Math.abs(lambdas[k] - lambda) < Math.abs(lambdas[nearest] - lambda) ? k : nearest;
    }
    if (!(Math.abs(lambdas[nearest] - lambda) <= SAME_LAMBDA * lambdas[nearest])) {
      throw new InputException(
          "{lambda} "
              + Checks.show(lambda)
              + " is not on this path (the nearest is "
              + Checks.show(lambdas[nearest])
              + "): ask for it in {lambdas}");
    }
    return fits.get(nearest);
  }
}
