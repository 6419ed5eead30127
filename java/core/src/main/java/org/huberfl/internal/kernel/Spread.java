package org.huberfl.internal.kernel;

import java.util.Arrays;

/**
 * A robust centre and standard deviation.
 *
 * @param centre the weighted median
 * @param deviation 1.4826 times the MAD, or a fallback if {@code tied}; 0 only for constant values
 * @param tied whether most values are equal, which makes the MAD 0
 */
public record Spread(double centre, double deviation, boolean tied) {
  /** Huber's threshold, in standard deviations, for 95% efficiency under Gaussian noise. */
  public static final double HUBER = 1.345;

  /** The standard deviation of Gaussian values over their MAD. */
  public static final double MAD_TO_SD = 1.4826;

  private static final double MEAN_DEVIATION_TO_SD = Math.sqrt(Math.PI / 2);

  /**
   * Measures values, of which those within {@code resolution} of the median count as equal to it.
   *
   * <p>The fallback is the mean absolute deviation, with each unequal value moved to the median of
   * their distances, so that a huge one does not count for more than the others.
   */
  public static Spread of(double[] values, double[] weights, double resolution) {
    double centre = Median.of(values, weights);
    double[] distances = Vectors.distances(values, centre);
    double tie = Math.max(resolution, 4 * Math.ulp(centre));
    double mad = Median.of(distances, weights);
    if (mad > tie) {
      return new Spread(centre, MAD_TO_SD * mad, false);
    }
    double[] unequalWeights = new double[values.length];
    Arrays.setAll(unequalWeights, i -> distances[i] > tie ? weights[i] : 0);
    double share =
        Vectors.sum(unequalWeights, 0, values.length) / Vectors.sum(weights, 0, values.length);
    double typical = Median.of(distances, unequalWeights);
    return new Spread(centre, share > 0 ? MEAN_DEVIATION_TO_SD * share * typical : 0, true);
  }

  /** Returns a positive scale: the deviation, or for constant values their size, or 1. */
  public double scale() {
    return deviation > 0 ? deviation : centre != 0 ? Math.abs(centre) : 1;
  }
}
