package org.huberfl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberfl.testing.Case;
import org.huberfl.testing.Challenger;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Samples;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantileTest {
  /** A block of effects of some strength, with lognormal noise. */
  private static Case skewed(int n, double strength, double spread, long seed) {
    Random random = Samples.random(seed);
    double[][] x = Samples.matrix(n, 12, (i, j) -> random.nextGaussian());
    return Case.of(
        x,
        Samples.vector(
            n,
            i ->
                strength * Arrays.stream(x[i], 3, 7).sum()
                    + Math.exp(spread * random.nextGaussian())));
  }

  private static double shareBelow(Fit fit, Case data) {
    double[] predictions = fit.predict(data.x());
    return IntStream.range(0, data.n()).filter(i -> data.y()[i] < predictions[i]).count()
        / (double) data.n();
  }

  @Property(seed = "1", tries = 60)
  void reachesTheOptimumOfAnIndependentSolver(@ForAll long seed) {
    Random random = Samples.random(seed);
    Case data =
        Samples.withRandomOptions(Samples.regression(25, 3 + random.nextInt(12), seed), random)
            .with(0.05 * random.nextInt(2), 0.03, Math.pow(10, -2 * random.nextDouble()))
            .with("quantile", 0.05 + 0.9 * random.nextDouble())
            .with("solver", random.nextInt(4) == 0 ? Solver.SPADMM : Solver.AUTO);
    Expect.optimal(data, data.fit(), Challenger.solve(data).objective(), 1e-6);
  }

  @Test
  void aHalfIsHuber() {
    Case data = Samples.regression(30, 8, 1).with(0.1, 0.1, 0.5);
    Expect.sameModels(List.of(data.fit()), List.of(data.with("quantile", 0.5).fit()), 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"0.1, 1, 1", "0.9, 1, 1", "0.5, 1, 2", "0.25, 300, 1", "0.75, 0, 2"})
  @Tag("slow")
  void theAutomaticTauPutsTheRightShareOfNewResponsesBelow(
      double q, double strength, double spread) {
    Case data = skewed(2000, strength, spread, 1).with("quantile", q);
    Case fresh = skewed(20_000, strength, spread, 2);
    assertEquals(q, shareBelow(data.fit(), fresh), 0.03);
    assertEquals(q, shareBelow(data.with("l1_ratio", 0.2).crossValidate().fit(), fresh), 0.03);
  }

  @Test
  void crossValidationScoresByThePinballLoss() {
    Case data =
        skewed(40, 1, 1, 1)
            .with("quantile", 0.8)
            .with("tau", 0.1)
            .with("l1_ratio", 0.5)
            .with("lambdas", 0.02);
    double sum = 0;
    for (int fold = 0; fold < 2; fold++) {
      int held = fold;
      double[] predictions =
          data.rows(IntStream.range(0, 40).filter(i -> i % 2 != held).toArray())
              .with(0.01, 0.01, 0.1)
              .fit()
              .predict(data.x());
      for (int i = fold; i < 40; i += 2) {
        sum += Math.max(0.8 * (data.y()[i] - predictions[i]), 0.2 * (predictions[i] - data.y()[i]));
      }
    }
    Expect.close(
        sum / 40,
        data.with("foldid", Samples.vector(40, i -> i % 2))
            .crossValidate()
            .candidates()
            .get(0)
            .score(),
        1e-8);
  }

  @Test
  void whatHasNoMeaningIsRefused() {
    Case data = skewed(20, 1, 1, 1).with("quantile", 0.3);
    Expect.refused(data.with("quantile", 1)::fit, "quantile", "below 1");
    Expect.refused(data.with("tau", Double.POSITIVE_INFINITY)::fit, "tau", "finite");
    Expect.refused(data.with("score", "mse")::crossValidate, "score", "pinball");
    Expect.refused(data::signal, "quantile", "signals");
  }
}
