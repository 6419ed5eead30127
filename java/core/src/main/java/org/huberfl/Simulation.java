package org.huberfl;

import java.util.Arrays;
import java.util.Random;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.input.Heap;
import org.huberfl.internal.kernel.Products;
import org.huberfl.internal.kernel.Seeds;
import org.huberfl.internal.kernel.Vectors;

/**
 * Data from the paper's simulation: rows of X that are Gaussian with correlation 0.5 to the power
 * of the distance between features, and coefficients in two blocks, of 1 and of -1.5. Immutable.
 *
 * <p>Only {@link Random} and {@link StrictMath} are used, so a seed gives the same data everywhere.
 */
public final class Simulation {
  private static final double CORRELATION = 0.5;
  private static final double DEGREES_OF_FREEDOM = 1.5;

  private final double[][] x;
  private final double[] noise;

  private Simulation(double[][] x, double[] noise) {
    this.x = x;
    this.noise = noise;
  }

  static Simulation draw(int n, int p, Noise kind, long seed) {
    Checks.atLeast("n", 1, n);
    Checks.atLeast("p", 1, p);
    Checks.given("noise", kind);
    Heap.require(24.0 * n * (p + 4.0), "Simulating a " + n + " x " + p + " matrix", "");
    Random random = Seeds.random(seed);
    double innovation = Math.sqrt(1 - CORRELATION * CORRELATION);
    double[][] x = new double[n][p];
    for (double[] row : x) {
      row[0] = random.nextGaussian();
      for (int j = 1; j < p; j++) {
        row[j] = CORRELATION * row[j - 1] + innovation * random.nextGaussian();
      }
    }
    double[] noise = new double[n];
    for (int i = 0; i < n; i++) {
      noise[i] = drawNoise(kind, random);
    }
    return new Simulation(x, noise);
  }

  private static double drawNoise(Noise kind, Random random) {
    return switch (kind) {
      case GAUSSIAN -> 0.05 * random.nextGaussian();
      case T -> {
        // Bailey's polar method: a coordinate of a bivariate t with uniform angle.
        double tail = StrictMath.pow(1 - random.nextDouble(), -2 / DEGREES_OF_FREEDOM);
        double angle = 2 * Math.PI * random.nextDouble();
        yield Math.sqrt(DEGREES_OF_FREEDOM * (tail - 1)) * StrictMath.cos(angle);
      }
      case LOGNORMAL -> StrictMath.exp(2 * random.nextGaussian());
      case LAPLACE -> {
        double numerator = 1 - random.nextDouble();
        yield StrictMath.log(numerator / (1 - random.nextDouble()));
      }
    };
  }

  /**
   * Returns these data with each column of X, and the noise, scaled to norm 1. The paper's residual
   * errors can be met only on such data.
   */
  public Simulation scaled() {
    double[][] columns = Products.transpose(x);
    for (double[] column : columns) {
      Vectors.scale(1 / Vectors.norm(column), column);
    }
    return new Simulation(
        Products.transpose(columns), Vectors.scaled(1 / Vectors.norm(noise), noise));
  }

  /** Returns a copy of X, as rows. */
  public double[][] x() {
    return Arrays.stream(x).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns the response: X times the coefficients, plus the noise. */
  public double[] y() {
    double[] coefficients = coefficients();
    double[] y = new double[x.length];
    Arrays.setAll(y, i -> Vectors.dot(x[i], coefficients) + noise[i]);
    return y;
  }

  /** Returns the true coefficients. */
  public double[] coefficients() {
    double[] coefficients = new double[x[0].length];
    Arrays.fill(coefficients, ceiling(1, 5), ceiling(2, 5), 1);
    Arrays.fill(coefficients, ceiling(3, 5), ceiling(3, 4), -1.5);
    return coefficients;
  }

  /** Returns a fraction of p, rounded up. */
  private int ceiling(long numerator, int denominator) {
    return (int) ((numerator * x[0].length + denominator - 1) / denominator);
  }
}
