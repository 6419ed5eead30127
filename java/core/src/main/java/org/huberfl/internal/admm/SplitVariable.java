package org.huberfl.internal.admm;

import java.util.function.IntToDoubleFunction;
import org.huberfl.internal.kernel.Vectors;

/**
 * A variable that {@link FhAdmm} constrains to equal a linear image of beta, and its multiplier.
 *
 * <p>The augmented Lagrangian holds {@code multiplier . (image - value)} and {@code sigma / 2 * sum
 * weights * (image - value)^2}. An entry of weight 0 is not constrained.
 */
final class SplitVariable {
  final double[] weights;
  final double[] image;
  final double[] value;
  final double[] multiplier;

  private final double[] markedValue;
  private final double[] markedMultiplier;

  SplitVariable(int size) {
    weights = new double[size];
    image = new double[size];
    value = new double[size];
    multiplier = new double[size];
    markedValue = new double[size];
    markedMultiplier = new double[size];
  }

  /** Returns minus the Lagrangian's slope in an entry of the image, over sigma. */
  double pull(int k, double sigma) {
    return weights[k] * (value[k] - image[k]) - multiplier[k] / sigma;
  }

  /** Minimises the Lagrangian plus a weighted l1 norm of the value, by soft thresholding. */
  void shrink(IntToDoubleFunction l1, double sigma) {
    for (int k = 0; k < value.length; k++) {
      if (weights[k] > 0) {
        double step = 1 / (sigma * weights[k]);
        double target = image[k] + step * multiplier[k];
        value[k] = target - Vectors.clip(target, step * l1.applyAsDouble(k));
      }
    }
  }

  /** Moves the multiplier along the constraint's violation. */
  void ascend(double step) {
    for (int k = 0; k < value.length; k++) {
      multiplier[k] += step * weights[k] * (image[k] - value[k]);
    }
  }

  /** Remembers the present point, from which moves are measured. */
  void mark() {
    System.arraycopy(value, 0, markedValue, 0, value.length);
    System.arraycopy(multiplier, 0, markedMultiplier, 0, value.length);
  }

  /** Returns the value's squared move, in the metric of the weights. */
  double primalMove() {
    double sum = 0;
    for (int k = 0; k < value.length; k++) {
      double move = value[k] - markedValue[k];
      sum += move * move * weights[k];
    }
    return sum;
  }

  /** Returns the multiplier's squared move, in the inverse metric. */
  double dualMove() {
    double sum = 0;
    for (int k = 0; k < value.length; k++) {
      double move = multiplier[k] - markedMultiplier[k];
      sum += weights[k] > 0 ? move * move / weights[k] : 0;
    }
    return sum;
  }
}
