package org.huberfl.internal.validation;

import org.huberfl.internal.input.Sample;
import org.huberfl.internal.kernel.Spread;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.model.Training;
import org.huberfl.internal.options.Settings;
import org.huberfl.internal.problem.Solution;

/** One split of a cross-validation: training rows, standardised alone, and held-out rows. */
final class Fold {
  /**
   * A held-out y is scored as if it lay at most this many robust deviations from the median. That
   * changes no difference between absolute errors, which a fill value would round away.
   */
  private static final double FENCE = 1e6;

  final Training training;

  /** The held-out rows' total weight. */
  final double weight;

  /** The unit of errors, which keeps their squares in range. */
  final double unit;

  final int threads;
  private final Sample test;

  Fold(Sample sample, Splits.Split split, Settings settings, Spread spread, Workers workers) {
    training = Training.of(sample.copyRows(split.train()), settings, workers);
    test = sample.copyRows(split.test());
    threads = workers.threads();
    weight = Vectors.sum(test.weights(), 0, split.test().length);
    unit = Vectors.powerOfTwoNear(spread.scale());
    double fence = FENCE * spread.scale();
    for (int i = 0; i < test.y().length; i++) {
      test.y()[i] =
          Math.max(spread.centre() - fence, Math.min(spread.centre() + fence, test.y()[i]));
    }
  }

  double[] weights() {
    return test.weights();
  }

  /** Returns the absolute error of each held-out row, in {@link #unit}. */
  double[] errors(Solution solution) {
    double[] coefficients = training.units().coefficientsToUser(solution.beta());
    double intercept = training.units().intercept(solution.beta(), coefficients);
    double[] errors = test.x().multiply(coefficients);
    for (int i = 0; i < errors.length; i++) {
      errors[i] = Math.abs(test.y()[i] - (errors[i] + intercept)) / unit;
    }
    return errors;
  }
}
