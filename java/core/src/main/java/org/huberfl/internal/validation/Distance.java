package org.huberfl.internal.validation;

import org.huberfl.internal.kernel.Spread;

/**
 * The absolute error of a prediction, shortened for a response that is beyond a fence.
 *
 * <p>Such a response may be a fill value, whose error would round away every difference between
 * candidates, or a real effect that dwarfs the noise. So the error is true near the response, is
 * the distance to the fence for predictions near the bulk of y, and rises steadily in between.
 */
final class Distance {
  /** The fence's distance from the median, in robust deviations. */
  private static final double FENCE = 1e6;

  private final double centre;
  private final double fence;

  Distance(Spread spread) {
    centre = spread.centre();
    fence = FENCE * spread.scale();
  }

  double between(double y, double prediction) {
    double miss = Math.abs(y - prediction);
    double height = Math.abs(y - centre);
    if (height <= fence || miss <= fence / 4) {
      return miss;
    }
    double climbed = y > centre ? prediction - centre : centre - prediction;
    return climbed <= fence / 2
        ? fence - climbed
        : fence / 4 * (1 + (miss - fence / 4) / (height - 3 * fence / 4));
  }
}
