package org.huberfl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.huberfl.CrossValidation.Candidate;
import org.huberfl.CvOptions.Rule;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.testing.Case;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Samples;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The search on an X of over 262,144 entries, beside certified fits at every lambda. */
@Tag("slow")
class ThriftySearchTest {
  private static final int N = 270;
  private static final int P = 1000;

  private static Case draw(String truth) {
    Random random = Samples.random(1);
    double[][] x = Samples.matrix(N, P, (i, j) -> random.nextGaussian());
    double[] beta =
        Samples.vector(
            P,
            j ->
                switch (truth) {
                  case "blocks" -> j / 100 == 3 ? 1 : 0;
                  case "scattered" -> j % 50 == 7 ? 1 : 0;
                  case "spikes" -> j % 200 == 7 ? 4 : j / 250 == 1 ? 0.2 : 0;
                  default -> 0;
                });
    return Case.of(x, Samples.vector(N, i -> Vectors.dot(x[i], beta) + random.nextGaussian()))
        .with("tau", 3)
        .with("nfolds", 3);
  }

  @ParameterizedTest
  @CsvSource({"blocks, 0.02", "scattered, 0.9"})
  void choosesAsTheWholeGridDoes(String truth, double ratio) {
    Case data = draw(truth);
    CrossValidation thrifty = data.crossValidate();
    Candidate best = thrifty.chosen(Rule.MIN);
    assertEquals(ratio, best.l1Ratio());
    double first =
        thrifty.candidates().stream()
            .filter(it -> it.l1Ratio() == ratio)
            .findFirst()
            .orElseThrow()
            .lambda();
    CrossValidation whole =
        data.with("l1_ratio", ratio)
            .with("lambdas", Samples.vector(20, k -> first * Math.pow(1e-5, k / 39.0)))
            .crossValidate();
    assertEquals(20, whole.candidates().size());
    // Neighbouring lambdas can tie, so the choice is judged by its certified score.
    double certified =
        whole.candidates().stream()
            .filter(it -> Math.abs(it.lambda() / best.lambda() - 1) < 1e-9)
            .findFirst()
            .orElseThrow()
            .score();
    Expect.close(whole.chosen(Rule.MIN).score(), certified, 1e-3);
    Expect.close(certified, best.score(), 0.01);
    Expect.close(whole.chosen(Rule.ONE_SE).lambda(), thrifty.chosen(Rule.ONE_SE).lambda(), 1e-9);
    Case chosen = data.at(thrifty.fit());
    Expect.optimal(chosen, thrifty.fit(), chosen.fit().objective(), 1e-9);
  }

  /** The lasso finds the spikes first, and only later does fusion pay for the weak block. */
  @Test
  void aCurveThatStartsBehindIsNotGivenUpEarly() {
    Case data = draw("spikes").with("tau", 30);
    List<Double> alone =
        Stream.of(0.2, 0.9)
            .map(ratio -> data.with("l1_ratio", ratio).crossValidate().chosen(Rule.MIN).score())
            .toList();
    assertTrue(alone.get(0) < alone.get(1), alone::toString);
    Expect.atMost(data.crossValidate().chosen(Rule.MIN).score(), alone.get(0), "the best score");
  }

  @Test
  void pureNoiseGivesNextToNothing() {
    Expect.atMost(
        Vectors.norm(draw("none").crossValidate().fit().coefficients()),
        0.2,
        "the norm of the coefficients");
  }

  @Test
  void threadsChangeNothing() {
    Case data = draw("blocks").with("tau", null);
    CrossValidation one = data.with("threads", 1).crossValidate();
    CrossValidation three = data.with("threads", 3).crossValidate();
    assertEquals(one.candidates(), three.candidates());
    Expect.identical(List.of(one.fit()), List.of(three.fit()));
  }

  @Test
  void relaxingFindsTheTrueBlockAndCertifiesItsValue() {
    Case data = draw("blocks");
    CvOptions options = CvOptions.defaults().folds(3).relax(true);
    Fit fit =
        HuberFusedLasso.builder()
            .tau(3)
            .build()
            .crossValidate(data.x(), data.y(), null, options)
            .fit();
    double[][] sums = Samples.matrix(N, 1, (i, j) -> Vectors.sum(data.x()[i], 300, 400));
    double value = Case.of(sums, data.y()).with(0, 0, 3).fit().coefficients()[0];
    Expect.close(Samples.vector(P, j -> j / 100 == 3 ? value : 0), fit.coefficients(), 1e-6);
    assertTrue(fit.converged());
  }
}
