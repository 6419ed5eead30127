package org.huberfl.internal.tuning;

import java.util.Arrays;
import org.huberfl.internal.input.Job;
import org.huberfl.internal.model.Training;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;

/**
 * The lambdas of a path: the user's own, or a geometric sequence down from the null model's.
 *
 * @param given the user's lambdas, in any order, or null
 * @param count the length of an automatic sequence
 * @param minRatio its last value over its first
 */
public record LambdaGrid(double[] given, int count, double minRatio) {
  /** Reads a grid from the options that declare it. */
  public static LambdaGrid of(Settings settings, Options.Grid options) {
    return new LambdaGrid(
        settings.get(options.lambdas()),
        settings.get(options.length()),
        settings.get(options.minRatio()));
  }

  /** Returns the lambdas for an l1 ratio and a tau. The caller must not change them. */
  public double[] lambdas(Training training, double l1Ratio, double tau, Job job) {
    if (given != null) {
      return given;
    }
    double nullLambda = NullModel.lambda(training, l1Ratio, 1 - l1Ratio, tau, job);
    // Where every lambda gives the null model, any positive ones will do.
    double first = nullLambda > 0 ? nullLambda : training.units().lambdaToUser(1);
    double[] lambdas = new double[count];
    Arrays.setAll(lambdas, k -> first * StrictMath.pow(minRatio, k / Math.max(1.0, count - 1)));
    return lambdas;
  }

  /** Returns the number of lambdas. */
  public int size() {
    return given != null ? given.length : count;
  }
}
