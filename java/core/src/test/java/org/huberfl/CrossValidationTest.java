package org.huberfl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberfl.CrossValidation.Candidate;
import org.huberfl.CvOptions.Rule;
import org.huberfl.CvOptions.Score;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.testing.Case;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Recorder;
import org.huberfl.testing.Samples;
import org.huberfl.testing.Task;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrossValidationTest {
  private static final int FOLDS = 3;

  /** Has no gross error, which the standard error would cap. The folds are of unequal size. */
  private static Case sample() {
    Case data =
        Samples.regression(46, 10, 1).rows(IntStream.range(Samples.OUTLIER + 1, 46).toArray());
    return data.withX((i, j) -> data.x()[i][j] * (1 + j % 3))
        .with("foldid", Samples.vector(42, i -> i % 7 % FOLDS))
        .with("l1_ratio", new double[] {0.1, 0.8})
        .with("tau", new double[] {0.2, 2})
        .with("lambdas", new double[] {0.003, 1, 0.1, 0.06, 0.03, 0.3, 0.01});
  }

  private static Fit fitAt(Case data, Candidate at) {
    return data.with(at.lambda() * at.l1Ratio(), at.lambda() * (1 - at.l1Ratio()), at.tau()).fit();
  }

  private static int[] rows(Case data, int fold, boolean inside) {
    return IntStream.range(0, data.n())
        .filter(i -> (data.numbers("foldid")[i] == fold) == inside)
        .toArray();
  }

  /** Scores a candidate by single fits, with glmnet's weighted standard error. */
  private static Candidate byHand(Case data, Candidate at, int power) {
    double[] errors = new double[FOLDS];
    double[] weights = new double[FOLDS];
    for (int fold = 0; fold < FOLDS; fold++) {
      double[] predictions = fitAt(data.rows(rows(data, fold, false)), at).predict(data.x());
      for (int i : rows(data, fold, true)) {
        weights[fold] += data.factor("weights", i);
        errors[fold] +=
            data.factor("weights", i) * Math.pow(Math.abs(data.y()[i] - predictions[i]), power);
      }
    }
    double total = DoubleStream.of(weights).sum();
    double mean = DoubleStream.of(errors).sum() / total;
    double variance =
        IntStream.range(0, FOLDS)
            .mapToDouble(f -> weights[f] / total * Math.pow(errors[f] / weights[f] - mean, 2))
            .sum();
    return new Candidate(
        at.lambda(), at.l1Ratio(), at.tau(), mean, Math.sqrt(variance / (FOLDS - 1)));
  }

  @ParameterizedTest
  @CsvSource({"MAE, false", "MAE, true", "MSE, false", "MSE, true"})
  void scoresAndChoicesEqualALoopOfSingleFits(Score score, boolean weightedAndStandardised) {
    Case data =
        sample()
            .with("score", score)
            .with("standardize", weightedAndStandardised)
            .with(
                "weights",
                weightedAndStandardised ? Samples.factors(Samples.random(1), 42, 0.1) : null);
    CrossValidation validation = data.crossValidate();
    assertEquals(2 * 2 * 7, validation.candidates().size());
    List<Candidate> expected = new ArrayList<>();
    for (Candidate candidate : validation.candidates()) {
      Candidate scored = byHand(data, candidate, score == Score.MSE ? 2 : 1);
      Expect.close(scored.score(), candidate.score(), 1e-5);
      Expect.close(scored.standardError(), candidate.standardError(), 1e-4);
      expected.add(scored);
    }
    Candidate best = Collections.min(expected, Comparator.comparingDouble(Candidate::score));
    Candidate simplest =
        expected.stream()
            .filter(it -> it.l1Ratio() == best.l1Ratio() && it.tau() == best.tau())
            .filter(it -> it.score() <= best.score() + best.standardError())
            .max(Comparator.comparingDouble(Candidate::lambda))
            .orElseThrow();
    assertEquals(
        expected.indexOf(best), validation.candidates().indexOf(validation.chosen(Rule.MIN)));
    assertEquals(
        expected.indexOf(simplest),
        validation.candidates().indexOf(validation.chosen(Rule.ONE_SE)));
    Expect.sameModels(
        List.of(fitAt(data, best), fitAt(data, simplest)),
        List.of(validation.fit(), validation.fit(Rule.ONE_SE)),
        1e-6);
  }

  @Test
  void theRuleSelectsTheFit() {
    CrossValidation validation = sample().with("rule", Rule.ONE_SE).crossValidate();
    assertSame(validation.fit(Rule.ONE_SE), validation.fit());
  }

  @Test
  void aGrossErrorCountsInTheScoreButDoesNotEmptyTheOneErrorModel() {
    Case clean = sample();
    Case data = clean.withY(i -> i == 0 ? 1e4 : clean.y()[i]);
    CrossValidation validation = data.crossValidate();
    Candidate best = validation.chosen(Rule.MIN);
    Expect.close(byHand(data, best, 1).score(), best.score(), 1e-8);
    assertTrue(validation.chosen(Rule.ONE_SE).lambda() < 1);
  }

  @Test
  void aSentinelDoesNotSpoilLeaveOneOut() {
    Case data =
        Samples.regression(30, 6, 1).with("nfolds", 30).with("l1_ratio", 0.5).with("tau", 0.5);
    List<Fit> near = Task.CV.run(data.withY(i -> i == Samples.OUTLIER ? 1e4 : data.y()[i]));
    List<Fit> far = Task.CV.run(data.withY(i -> i == Samples.OUTLIER ? 9.97e36 : data.y()[i]));
    Expect.close(Expect.coefficients(near), Expect.coefficients(far), 1e-6);
    assertEquals(2, far.get(1).coefficients()[2], 0.5);
  }

  @Test
  void explicitSplitsEqualFoldLabels() {
    Case data = sample().with("tau", null).with("lambdas", null).with("l1_ratio", null);
    int[][] train =
        IntStream.range(0, FOLDS).mapToObj(f -> rows(data, f, false)).toArray(int[][]::new);
    int[][] test =
        IntStream.range(0, FOLDS).mapToObj(f -> rows(data, f, true)).toArray(int[][]::new);
    CvOptions options = CvOptions.defaults().splits(train, test);
    assertEquals(
        data.crossValidate().candidates(),
        data.model().crossValidate(data.x(), data.y(), null, options).candidates());
  }

  @Test
  void theSeedDealsTheFolds() {
    Case data = sample().with("foldid", null).with("nfolds", 4);
    List<Candidate> first = data.with("seed", 1).crossValidate().candidates();
    assertEquals(first, data.with("seed", 1).crossValidate().candidates());
    assertNotEquals(first, data.with("seed", 2).crossValidate().candidates());
  }

  @Test
  void asManyFoldsAsRowsLeavesOneOut() {
    Case data =
        sample().rows(IntStream.range(0, 12).toArray()).with("tau", 1).with("l1_ratio", 0.5);
    List<Candidate> labelled =
        data.with("foldid", Samples.vector(12, i -> i)).crossValidate().candidates();
    List<Candidate> dealt =
        data.with("foldid", null).with("nfolds", 12).crossValidate().candidates();
    Expect.close(
        labelled.stream().mapToDouble(Candidate::score).toArray(),
        dealt.stream().mapToDouble(Candidate::score).toArray(),
        1e-12);
  }

  @Test
  void theModelsTauIsHeldAndOtherwiseTausAreSearched() {
    Case data = Samples.regression(30, 8, 1);
    List<Candidate> held =
        data.with("tau", 0.7).model().crossValidate(data.x(), data.y()).candidates();
    assertEquals(List.of(0.7), held.stream().map(Candidate::tau).distinct().toList());
    List<Candidate> searched = data.crossValidate().candidates();
    assertTrue(searched.stream().map(Candidate::tau).distinct().count() > 1);
    assertTrue(searched.stream().anyMatch(it -> it.l1Ratio() <= 0.02));
  }

  @Test
  void unconvergedFoldsAreReported() {
    Recorder monitor = new Recorder();
    sample().with("max_iter", 1).with("monitor", monitor).crossValidate();
    Expect.contains(String.join("\n", monitor.warnings), "folds did not converge");
  }

  /** A sum of five features times a strength, plus unit noise, with some rows shifted by 15. */
  private static Case shifted(double strength, int rows) {
    Random random = Samples.random(1);
    double[][] x = Samples.matrix(200, 20, (i, j) -> random.nextGaussian());
    double[] y =
        Samples.vector(
            200,
            i ->
                strength * Arrays.stream(x[i], 0, 5).sum()
                    + random.nextGaussian()
                    + (i < rows ? 15 : 0));
    return Case.of(x, y);
  }

  @Test
  void tauFollowsTheNoiseHoweverStrongTheSignal() {
    Fit fit = shifted(1e4, 20).crossValidate().fit();
    assertEquals(20, Arrays.stream(fit.outliers()).filter(row -> row < 20).count());
    // Least squares would put the intercept at 1.5.
    Expect.atMost(Math.abs(fit.intercept()), 0.75, "the intercept");
  }

  @Test
  void cleanDataKeepEveryRatioAndMostRows() {
    CrossValidation search = shifted(0.3, 0).crossValidate();
    assertEquals(3, search.candidates().stream().map(Candidate::l1Ratio).distinct().count());
    Expect.atMost(search.fit().outliers().length, 100, "the outliers");
  }

  @ParameterizedTest
  @CsvSource({"GAUSSIAN, 0.005", "T, 0.05", "LOGNORMAL, 0.05", "LAPLACE, 0.04"})
  @Tag("slow")
  void theDefaultsRecoverTheSimulatedCoefficients(Noise noise, double target) {
    // The median of five draws meets the target as soon as three of them do.
    List<Double> errors = new ArrayList<>();
    int met = 0;
    for (int seed = 1; seed <= 5 && met < 3; seed++) {
      Simulation drawn = HuberFusedLasso.simulate(200, 500, noise, seed);
      Fit fit = Case.of(drawn.x(), drawn.y()).with("threads", -1).crossValidate().fit();
      double error = Metrics.rlne(drawn.coefficients(), fit.coefficients());
      errors.add(error);
      met += error <= target ? 1 : 0;
    }
    assertEquals(3, met, "the draws that meet the target, of " + errors);
  }

  @Test
  void givenRidgesAreEachScoredAsIfAlone() {
    Case data = sample().with("tau", null).with("lambdas", null);
    CvOptions options = CvOptions.defaults().taus(1).l1Ratios(0.5).lambdas(0.1, 0.01);
    CrossValidation both =
        data.model().crossValidate(data.x(), data.y(), null, options.ridges(0, 3));
    assertArrayEquals(new double[] {0, 0, 3, 3}, both.ridges());
    assertEquals(
        data.with("ridge", 3).model().crossValidate(data.x(), data.y(), null, options).candidates(),
        both.candidates().subList(2, 4));
  }

  @Test
  void theAutomaticRidgeFindsManySmallUnorderedEffects() {
    Random random = Samples.random(1);
    double[] truth = Samples.gaussian(random, 40);
    double[][] x = Samples.matrix(60, 40, (i, j) -> random.nextGaussian());
    double[] y = Samples.vector(60, i -> Vectors.dot(x[i], truth) + 4 * random.nextGaussian());
    Fit fit =
        HuberFusedLasso.builder()
            .tau(100)
            .build()
            .crossValidate(x, y, null, CvOptions.defaults().nLambda(10).autoRidge())
            .fit();
    // The posterior mean has the ridge 16 / 60: the noise's variance over the effects', per row.
    assertEquals(Math.log10(16.0 / 60), Math.log10(fit.ridge()), 1.1);
  }
}
