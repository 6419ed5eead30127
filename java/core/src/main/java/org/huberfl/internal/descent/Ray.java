package org.huberfl.internal.descent;

import java.util.List;
import org.huberfl.internal.loss.Loss;

/**
 * The objective along a direction from the unknowns' values. Nobody changes the arrays.
 *
 * @param direction by slot
 * @param image W times the direction
 * @param slope the derivative at step 0, before any kink
 * @param ridgeCurvature the second derivative of the ridge
 */
record Ray(
    Loss loss,
    double[] residuals,
    List<Kink> kinks,
    double[] direction,
    double[] image,
    double slope,
    double ridgeCurvature) {

  /** Returns the objective's change over a step of 1, to which an outlier adds no rounding. */
  double change() {
    double change = slope + ridgeCurvature / 2;
    for (int i = 0; i < image.length; i++) {
      change += loss.gap(i, residuals[i] - image[i], loss.influence(i, residuals[i]));
    }
    for (Kink kink : kinks) {
      double beyond = kink.approach(direction) - kink.distance();
      change += beyond > 0 ? 2 * kink.weight() * beyond : 0;
    }
    return change;
  }
}
