package org.huberfl.internal.validation;

import java.util.Arrays;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.kernel.Spread;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.model.Training;
import org.huberfl.internal.options.Settings;
import org.huberfl.internal.problem.Solution;

/** One split of a cross-validation: training rows, standardised alone, and held-out rows. */
final class Fold {
  final Training training;

  /** The held-out rows' total weight. */
  final double weight;

  /** The unit of errors, which keeps their squares in range. */
  final double unit;

  final int threads;
  final Splits.Split split;
  private final Sample test;
  private final Distance distance;

  Fold(Sample sample, Splits.Split split, Settings settings, Spread spread, Workers workers) {
    training = Training.of(sample.copyRows(split.train()), settings, workers);
    test = sample.copyRows(split.test());
    threads = workers.threads();
    this.split = split;
    weight = Vectors.sum(test.weights(), 0, split.test().length);
    unit = Vectors.powerOfTwoNear(spread.scale());
    distance = new Distance(spread);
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
      errors[i] = distance.between(test.y()[i], errors[i] + intercept) / unit;
    }
    return errors;
  }

  double[] predict(double[] coefficients, double intercept) {
    double[] predictions = test.x().multiply(coefficients);
    Arrays.setAll(predictions, i -> predictions[i] + intercept);
    return predictions;
  }
}
