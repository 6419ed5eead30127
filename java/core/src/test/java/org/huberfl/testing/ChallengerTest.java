package org.huberfl.testing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.huberfl.testing.Challenger.Solution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The tests' own solver, against the golden optima and closed forms. */
class ChallengerTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** A point is chosen by its objective, which near a smooth optimum fixes half of its digits. */
  private static final double ROOT_ERROR = 1e-7;

  static Stream<Golden> references() {
    return Stream.concat(Golden.small().stream(), Golden.read("signal").stream())
        .filter(golden -> golden.toCase().p() <= 300);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("references")
  void reachesAGoldenOptimum(Golden golden) {
    Solution solution = Challenger.solve(golden.toCase());
    Expect.close(golden.optimum(), solution.objective(), Expect.REFERENCE_ERROR);
  }

  @Test
  void aRidgeSolvesItsNormalEquations() {
    Case data = Samples.regression(8, 12, 1).with(0, 0, INFINITY).with("intercept", false);
    DMatrixRMaj gram = Ejml.gram(data.x());
    for (int j = 0; j < data.p(); j++) {
      gram.add(j, j, 0.3 * data.n());
    }
    Expect.close(
        Ejml.solve(gram, Ejml.transposeTimes(data.x(), data.y())),
        Challenger.solve(data.with("ridge", 0.3)).coefficients(),
        1e-10);
  }

  @Test
  void limitsClipTheShrunkenValuesOfASignal() {
    Case data =
        Case.ofSignal(9, -9, 3, 5, -4)
            .with(1, 0, INFINITY)
            .with("ridge", 1)
            .with("lower", new double[] {0, -2, -2, 0, 0})
            .with("upper", new double[] {3, 3, 3, 0, INFINITY});
    assertArrayEquals(
        new double[] {3, -2, 1, 0, 0}, Challenger.solve(data).coefficients(), ROOT_ERROR);
    assertEquals(INFINITY, new Objective(data).at(new double[] {4, 0, 0, 0, 0}, 0));
  }

  @Test
  void aSmallTauGivesTheQuantile() {
    Case data = Case.of(new double[9][1], Samples.vector(9, i -> i * i)).with(1, 0, 1e-3);
    // Six rows below pull with 0.5 tau each, and two above with 1.5 tau.
    assertEquals(36, Challenger.solve(data.with("quantile", 0.75)).intercept(), 1e-6);
  }

  @Test
  void theHingeIgnoresRowsBeyondTheMargin() {
    Case data =
        Case.of(new double[][] {{1}, {-1}, {50}, {-50}}, new double[] {1, -1, 1, -1})
            .with(0.1, 0, 1)
            .with("hinge", true);
    // The two near rows give (1 - b)^2 / 4 + 0.1 b.
    Solution solution = Challenger.solve(data);
    assertEquals(0.8, solution.coefficients()[0], ROOT_ERROR);
    Expect.close(0.09, solution.objective(), 1e-10);
  }

  @Test
  void aPeakFallsByLambdaForEachOfItsEdges() {
    Case data = Case.ofSignal(0, 10, 0, 0, 0, 0).with(0, 0.5, INFINITY);
    assertArrayEquals(
        new double[] {0.3, 8.5, 0.3, 0.3, 0.3, 0.3},
        Challenger.solve(data.with("grid", new double[] {2, 3})).coefficients(),
        ROOT_ERROR);
    Case two =
        data.with("edges", new double[] {1, 4, 5, 1}).with("fusion_weights", new double[] {1, 3});
    assertArrayEquals(
        new double[] {0, 8, 0, 0, 0.5, 1.5}, Challenger.solve(two).coefficients(), ROOT_ERROR);
  }

  @Test
  void noNearbyPointIsBetterUnderEveryOptionAtOnce() {
    for (int seed = 0; seed < 100; seed++) {
      Random random = Samples.random(seed);
      Case data = general(random);
      Objective objective = new Objective(data);
      Solution solution = Challenger.solve(data);
      for (int trial = 0; trial < 200; trial++) {
        double step = random.nextGaussian() * Math.pow(10, -random.nextInt(6));
        double[] moved =
            Samples.vector(4, j -> solution.coefficients()[j] + (random.nextBoolean() ? step : 0));
        double level = solution.intercept() + (random.nextBoolean() ? step : 0);
        Expect.atMost(
            solution.objective(), objective.at(moved, level) * (1 + 1e-9), "seed " + seed);
      }
    }
  }

  private static Case general(Random random) {
    Case data = Samples.regression(12, 4, random.nextLong());
    Case loss =
        random.nextBoolean()
            ? data.with("quantile", random.nextDouble(0.05, 0.95))
            : data.withY(i -> i == 0 || (i > 1 && data.y()[i] > 1) ? 1 : -1).with("hinge", true);
    return loss.with(0.01, 0.05 * random.nextInt(3), random.nextBoolean() ? 0.5 : INFINITY)
        .with("ridge", 0.1 * random.nextInt(2))
        .with("standardize", random.nextBoolean())
        .with("lower", Samples.vector(4, j -> -random.nextInt(2)))
        .with("upper", Samples.factors(random, 4, 0.2))
        .with("grid", new double[] {2, 2});
  }
}
