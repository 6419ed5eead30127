package org.huberfl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.huberfl.CvOptions.Rule;
import org.huberfl.testing.Case;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Samples;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Results do not depend on threads, to the bit. */
class ThreadsTest {
  @Test
  void crossValidationIsTheSameOnAnyNumberOfThreads() {
    Case data = Samples.regression(40, 30, 1).with("seed", 3);
    CrossValidation expected = data.crossValidate();
    for (int threads : new int[] {2, 3, -1}) {
      CrossValidation actual = data.with("threads", threads).crossValidate();
      assertEquals(expected.candidates(), actual.candidates());
      Expect.identical(
          List.of(expected.fit(), expected.fit(Rule.ONE_SE)),
          List.of(actual.fit(), actual.fit(Rule.ONE_SE)));
    }
  }

  /** The matrices are large enough for their products to be split. */
  @ParameterizedTest
  @CsvSource({"50, 50000, false", "50000, 50, false", "50000, 50, true"})
  @Tag("slow")
  void aLargeFitIsTheSameOnAnyNumberOfThreads(int n, int p, boolean sparse) {
    Random random = Samples.random(1);
    double[][] x = Samples.matrix(n, p, (i, j) -> random.nextDouble());
    Case data =
        Case.of(x, Samples.vector(n, i -> 5 * x[i][7] + random.nextDouble()))
            .with(0.05, 0.01, 0.5)
            .with("sparse", sparse);
    Expect.identical(
        List.of(data.with("threads", 1).fit()), List.of(data.with("threads", 3).fit()));
  }

  @Test
  void oneModelServesManyThreads() throws Exception {
    HuberFusedLasso model = HuberFusedLasso.builder().standardize(true).build();
    List<Case> samples =
        IntStream.range(0, 64).mapToObj(seed -> Samples.regression(30, 40, seed)).toList();
    ExecutorService pool = Executors.newFixedThreadPool(8);
    try {
      List<Future<Fit>> fits =
          samples.stream().map(data -> pool.submit(() -> model.fit(data.x(), data.y()))).toList();
      for (int k = 0; k < samples.size(); k++) {
        Case data = samples.get(k);
        Expect.identical(List.of(model.fit(data.x(), data.y())), List.of(fits.get(k).get()));
      }
    } finally {
      pool.shutdownNow();
    }
  }
}
