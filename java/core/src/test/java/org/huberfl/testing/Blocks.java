package org.huberfl.testing;

import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.huberfl.CvOptions;
import org.huberfl.Fit;
import org.huberfl.HuberFusedLasso;
import org.huberfl.internal.kernel.Vectors;

/**
 * Data with a known truth: 24 features, of which 6 to 11 have the effect 2 and 18 to 23 have -1.
 */
public record Blocks(double[][] x, double[] y) {
  public static final int FEATURES = 24;
  public static final double NOISE = 0.3;

  public static double[] truth() {
    return Samples.vector(FEATURES, j -> j / 6 == 1 ? 2 : j / 6 == 3 ? -1 : 0);
  }

  /** Draws independent features. */
  public static Blocks draw(int n, long seed) {
    Random random = Samples.random(seed);
    return respond(Samples.matrix(n, FEATURES, (i, j) -> random.nextGaussian()), random);
  }

  /** Draws rows like spectra: a common level, three smooth components and some noise. */
  public static Blocks spectra(int n, long seed) {
    Random random = Samples.random(seed);
    double[][] x = new double[n][];
    for (int i = 0; i < n; i++) {
      double[] amounts = Samples.gaussian(random, 3);
      x[i] =
          Samples.vector(
              FEATURES,
              j ->
                  10
                      + amounts[0]
                      + amounts[1] * Math.sin(j / 4.0)
                      + amounts[2] * Math.cos(j / 2.0)
                      + 0.1 * random.nextGaussian());
    }
    return respond(x, random);
  }

  private static Blocks respond(double[][] x, Random random) {
    double[] truth = truth();
    return new Blocks(
        x,
        Samples.vector(
            x.length, i -> 5 + Vectors.dot(x[i], truth) + NOISE * random.nextGaussian()));
  }

  /** Returns these features with a response that has nothing to do with them. */
  public Blocks noise(long seed) {
    return new Blocks(x, Samples.gaussian(Samples.random(-seed - 1), y.length));
  }

  /** Returns these features with the class that the response's side of its level 5 gives. */
  public Blocks classes() {
    return new Blocks(x, Samples.vector(y.length, i -> y[i] > 5 ? 1 : 0));
  }

  public DMatrixSparseCSC sparse() {
    return DConvertMatrixStruct.convert(new DMatrixRMaj(x), (DMatrixSparseCSC) null, 0);
  }

  public Fit tune(HuberFusedLasso.Builder model, double[] weights, CvOptions options) {
    return model.build().crossValidate(x, y, weights, options).fit();
  }

  public Fit tune(CvOptions options) {
    return tune(HuberFusedLasso.builder(), null, options);
  }

  /** Returns a fit's mean absolute error on these rows. */
  public double error(Fit fit) {
    double[] predictions = fit.predict(x);
    return IntStream.range(0, y.length).mapToDouble(i -> Math.abs(y[i] - predictions[i])).sum()
        / y.length;
  }

  /** Returns the share of these rows that a fit's intervals hold. */
  public double coverage(Fit fit, double level) {
    double[][] ends = fit.predictInterval(x, level);
    return (double)
            IntStream.range(0, y.length)
                .filter(i -> ends[i][0] <= y[i] && y[i] <= ends[i][1])
                .count()
        / y.length;
  }
}
