package org.huberfl.internal.validation;

import java.util.Arrays;
import org.huberfl.internal.design.SharedFeatures;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.model.Training;
import org.huberfl.internal.options.Settings;

/** One split of a cross-validation: training rows, standardised alone, and held-out rows. */
final class Fold {
  final Splits.Split split;
  final Training training;

  /** The held-out rows' weights. */
  final double[] weights;

  /** The threads for one fit. */
  final int threads;

  private final SharedFeatures x;
  private final double[] y;

  Fold(Sample sample, SharedFeatures x, Splits.Split split, Settings settings, Workers workers) {
    this.x = x;
    this.split = split;
    training = Training.viewing(sample, x, split.train(), settings, workers);
    y = Vectors.select(sample.y(), split.test());
    weights = Vectors.select(sample.weights(), split.test());
    threads = workers.threads();
  }

  /** Returns the held-out rows' predictions by the solver's coefficients, in the user's units. */
  double[] predict(double[] beta) {
    double[] coefficients = training.units().coefficientsToUser(beta);
    double intercept = training.units().intercept(beta, coefficients);
    double[] predictions = x.multiply(coefficients, split.test());
    Arrays.setAll(predictions, i -> predictions[i] + intercept);
    return predictions;
  }

  /** Returns the error of each held-out row. */
  double[] errors(double[] beta, Scoring scoring) {
    double[] errors = predict(beta);
    Arrays.setAll(errors, i -> scoring.error(y[i], errors[i]));
    return errors;
  }
}
