package org.huberfl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberfl.internal.input.Matrices;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.validation.Splits;
import org.huberfl.testing.Case;
import org.huberfl.testing.Challenger;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Recorder;
import org.huberfl.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassifierTest {
  private static double probability(double[] row, double strength, double offset) {
    return 1 / (1 + Math.exp(-offset - strength * Arrays.stream(row, 0, 3).sum()));
  }

  /** Labels of -1 and +1 from a logistic model of the first three features. */
  private static Case classes(int n, int p, double strength, double offset, long seed) {
    Random random = Samples.random(seed);
    double[][] x = Samples.matrix(n, p, (i, j) -> random.nextGaussian());
    double[] y =
        Samples.vector(
            n,
            i ->
                i < 2
                    ? 2 * i - 1
                    : random.nextDouble() < probability(x[i], strength, offset) ? 1 : -1);
    return Case.of(x, y).with("family", "binary");
  }

  @Property(seed = "1", tries = 100)
  void reachesTheOptimumOfAnIndependentSolver(@ForAll long seed) {
    Random random = Samples.random(seed);
    Case data =
        classes(30, 3 + random.nextInt(40), 1.5, random.nextGaussian(), seed)
            .with(
                0.02 * random.nextInt(2),
                Math.pow(10, -1 - 2 * random.nextDouble()),
                random.nextBoolean() ? 2 : 0.3)
            .with("weights", Samples.factors(random, 30, 0))
            .with("standardize", random.nextBoolean())
            .with("sparse", random.nextBoolean())
            .with("solver", random.nextInt(4) == 0 ? Solver.SPADMM : Solver.AUTO);
    double optimum = Challenger.solve(data).objective();
    Fit fit = data.fit();
    if (optimum > 1e-10) {
      Expect.optimal(data, fit, optimum, 1e-6);
    } else {
      Expect.atMost(fit.objective(), 1e-10, "the objective of classes that a free level separates");
    }
  }

  @Test
  void anyTwoLabelsGiveOneFitAndClassWeightsAreRowWeights() {
    Case data = classes(60, 8, 1, -1, 1).with(0.01, 0.01, 2);
    Expect.identical(
        List.of(data.fit()),
        List.of(data.withY(i -> data.y()[i] > 0 ? 7 : 3).with("tau", null).fit()));
    double positives = (double) Arrays.stream(data.y()).filter(y -> y > 0).count();
    Fit expected =
        data.with("weights", Samples.vector(60, i -> data.y()[i] > 0 ? 60 - positives : positives))
            .fit();
    Fit balanced =
        HuberFusedLasso.builder()
            .family(Family.BINARY)
            .autoClassWeight()
            .lambda1(0.01)
            .lambda2(0.01)
            .build()
            .fit(data.x(), data.y());
    Fit given = data.with("class_weight", new double[] {positives, 60 - positives}).fit();
    Expect.sameModels(List.of(expected, expected), List.of(balanced, given), 1e-9);
  }

  @Test
  void everyFoldGetsItsShareOfARareClass() {
    double[] y = Samples.vector(50, i -> i % 10 == 0 ? 1 : -1);
    Sample sample = Sample.of(Matrices.copy(new double[50][1]), y, null);
    for (int seed = 0; seed < 10; seed++) {
      for (Splits.Split split : Splits.stratified(5, seed).of(sample)) {
        assertEquals(10, split.test().length);
        assertEquals(1, Arrays.stream(split.test()).filter(i -> y[i] > 0).count());
      }
    }
  }

  @Test
  void otherNumbersOfClassesAreRefused() {
    Case data = classes(20, 4, 1, 0, 1);
    Expect.refused(data.withY(i -> i % 3)::fit, "3 classes", "one-versus-rest");
    Expect.refused(data.withY(i -> 1)::crossValidate, "only one class");
    Expect.refused(data.with("quantile", 0.2)::fit, "quantile", "two classes");
    Expect.refused(
        data.with("family", null).with("class_weight", new double[] {1, 2})::fit,
        "classWeight",
        "binary");
  }

  @ParameterizedTest
  @CsvSource({"1.5, 0", "1, -2.5", "0, -1.5"})
  void probabilitiesAreNearTheTrueOnes(double strength, double offset) {
    CrossValidation search =
        classes(1500, 10, strength, offset, 1).with("l1_ratio", 0.2).crossValidate();
    double[][] fresh = classes(2000, 10, strength, offset, 2).x();
    double[] found = search.probabilities(search.fit().predict(fresh));
    Expect.atMost(
        Metrics.mae(Samples.vector(2000, i -> probability(fresh[i], strength, offset)), found),
        0.04,
        "the mean error of a probability");
  }

  @Test
  void separatedClassesGetBoundedOddsWhateverTheScaleOfTheWeights() {
    Case drawn =
        classes(40, 3, 0, 0, 1)
            .with("foldid", Samples.vector(40, i -> i % 4))
            .with("l1_ratio", 0.5);
    Case data = drawn.withX((i, j) -> drawn.x()[i][j] + 10 * drawn.y()[i]);
    double[] scores = {-1, 1};
    double[] found = data.crossValidate().probabilities(scores);
    assertTrue(
        found[0] > 0.01 && found[0] < 0.1 && found[1] > 0.9 && found[1] < 0.99,
        Arrays.toString(found));
    Expect.close(
        found,
        data.rows(IntStream.range(0, 80).map(i -> i / 2).toArray())
            .crossValidate()
            .probabilities(scores),
        1e-6);
  }

  @Test
  void foldsThatTrainOnOneClassAreReported() {
    Case data = classes(30, 4, 2, 0, 1);
    Recorder monitor = new Recorder();
    data.with("foldid", data.y()).with("monitor", monitor).crossValidate();
    Expect.contains(String.join("", monitor.warnings), "2 of the 2 folds", "only one class");
  }
}
