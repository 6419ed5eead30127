package org.huberfl.internal.problem;

import java.util.Arrays;
import java.util.Random;
import org.huberfl.internal.design.Design;
import org.huberfl.internal.kernel.Vectors;

/** Rising estimates of the largest eigenvalue of X'X. Safe to share between threads. */
final class PowerIteration {
  private static final int STEPS = 5;

  private final Design design;
  private double[] vector;
  private double size;
  private int steps;

  PowerIteration(Design design) {
    this.design = design;
  }

  /** Returns the last estimate, or an earlier one that has reached a bound. */
  synchronized double estimate(double enough) {
    if (steps == 0) {
      Random random = new Random(0);
      vector = new double[design.columns()];
      Arrays.setAll(vector, j -> random.nextDouble() - 0.4);
      size = Vectors.norm(vector);
      step();
    }
    while (steps < STEPS && size > 0 && size < enough) {
      step();
    }
    return size > 0 ? size : 1;
  }

  private void step() {
    double[] image = new double[design.rows()];
    design.multiply(Vectors.scaled(1 / size, vector), image);
    // For spectra the first step settles the rank, and rough rows would be made for nothing.
    if (steps == 0 && design.productsBeforeRough() > 0) {
      design.multiplyTransposed(image, vector);
    } else {
      design.multiplyTransposedRoughly(image, vector);
    }
    size = Vectors.norm(vector);
    steps++;
  }
}
