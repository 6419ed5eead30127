package org.huberfl.internal.inference;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import java.util.stream.IntStream;
import org.huberfl.internal.input.Matrices;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Watch;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.testing.Case;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CloudTest {
  // Enough for four uneven blocks of columns, on several threads.
  private static final int N = 260;
  private static final int P = 1031;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void itsSumsAreThoseOfTheStandardisedMatrixOnAnyNumberOfThreads(boolean sparse) {
    Random random = Samples.random(1);
    Case data = Samples.regression(N, P, 0.5, 1);
    double[] weights = Samples.vector(N, i -> i % 4);
    double[][] z = standardised(data.x(), weights);
    double[] v = Samples.gaussian(random, P);
    double[] u = Samples.vector(N, i -> weights[i] * random.nextGaussian());
    double[][] expected = {
      Samples.vector(N, i -> Vectors.dot(z[i], z[i])),
      Samples.vector(N, i -> Vectors.dot(z[i], v)),
      Samples.vector(P, j -> Vectors.dot(Samples.vector(N, i -> z[i][j]), u))
    };

    Sample sample =
        new Sample(
            sparse ? Matrices.copy(data.sparse()) : Matrices.copy(data.x()), data.y(), weights);
    double[][] found = sums(sample, v, u, 1);
    IntStream.range(0, 3).forEach(k -> Expect.close(expected[k], found[k], 1e-11));
    assertArrayEquals(found, sums(sample, v, u, 3));
  }

  private static double[][] sums(Sample sample, double[] v, double[] u, int threads) {
    Cloud cloud = new Cloud(sample, true, new Workers(threads, Watch.NONE));
    return new double[][] {
      cloud.centreOn(sample.weights()),
      cloud.times(new double[][] {v})[0],
      cloud.transposedTimes(new double[][] {u})[0]
    };
  }

  private static double[][] standardised(double[][] x, double[] weights) {
    double[] shares = Vectors.scaled(1 / Vectors.sum(weights, 0, N), weights);
    double[] means = Samples.vector(P, j -> Vectors.dot(shares, Samples.vector(N, i -> x[i][j])));
    double[] variances =
        Samples.vector(
            P, j -> Vectors.dot(shares, Samples.vector(N, i -> Math.pow(x[i][j] - means[j], 2))));
    return Samples.matrix(
        N, P, (i, j) -> weights[i] > 0 ? (x[i][j] - means[j]) / Math.sqrt(variances[j]) : 0);
  }
}
