package org.huberfl.internal.model;

import java.util.Arrays;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;

/** Codes a response of two classes, and weighs them. */
public final class Classes {
  private Classes() {}

  /**
   * Returns a regression's sample as it is. For two classes it codes y as -1 and +1, and applies
   * the class weights, in place.
   */
  public static Sample coded(Sample sample, Settings settings) {
    if (!LossShape.of(settings).binary()) {
      return sample;
    }
    double[] y = sample.y();
    double[] weights = sample.weights();
    int[] rows = sample.weightedRows();
    double[] labels =
        Arrays.stream(rows).mapToDouble(i -> y[i] + 0.0).distinct().sorted().toArray();
    if (labels.length != 2) {
      throw new InputException(
          labels.length == 1
              ? "{y} has only one class among the rows of positive weight, and needs two"
              : "{y} has "
                  + labels.length
                  + " classes, and {family} \"binary\" takes two. For more, fit each class against the rest (one-versus-rest)");
    }
    double[] totals = new double[2];
    for (int i = 0; i < y.length; i++) {
      y[i] = y[i] == labels[1] ? 1 : -1;
      totals[y[i] > 0 ? 1 : 0] += weights[i];
    }
    double[] factors =
        settings.has(Options.CLASS_WEIGHT)
            ? settings.get(Options.CLASS_WEIGHT).clone()
            : new double[] {1, 1};
    for (int k = 0; k < 2 && settings.get(Options.BALANCED); k++) {
      factors[k] *= totals[1 - k];
    }
    Vectors.normalise(factors);
    Arrays.setAll(weights, i -> weights[i] * factors[y[i] > 0 ? 1 : 0]);
    return sample;
  }
}
