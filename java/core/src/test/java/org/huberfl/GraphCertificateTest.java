package org.huberfl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.huberfl.testing.Case;
import org.huberfl.testing.Challenger;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Objective;
import org.huberfl.testing.Recorder;
import org.huberfl.testing.Samples;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Seeded problems with graphs, ridge and limits, against the interior-point solver. */
class GraphCertificateTest {
  private static final int CASES = Integer.getInteger("graph.cases", 200);
  private static final double NONE = Double.POSITIVE_INFINITY;

  private static double pick(Random random, double... values) {
    return values[random.nextInt(values.length)];
  }

  private static Case withGraph(Case data, int side, Random random) {
    int p = data.p();
    double[] ends =
        random.nextBoolean()
            ? random.ints(2L * random.nextInt(2 * p), 0, p).asDoubleStream().toArray()
            : Samples.vector(2 * (p - 1), k -> k % 2 * (k / 2 + 1));
    return switch (random.nextInt(4)) {
      case 0 -> data;
      case 1 -> data.with("grid", new double[] {side, (double) p / side});
      case 2 -> data.with("edges", ends);
      default ->
          data.with("edges", ends)
              .with("fusion_weights", Samples.factors(random, ends.length / 2, 0.2));
    };
  }

  private static Case withLoss(Case data, Random random) {
    return switch (random.nextInt(4)) {
      case 0 -> data.with("quantile", pick(random, 0.05, 0.3, 0.9));
      // The first two rows, which always have weight, are of different classes.
      case 1 ->
          data.withY(i -> i == 0 || (i > 1 && data.y()[i] > data.y()[0]) ? 1 : -1)
              .with("family", "binary");
      default -> data;
    };
  }

  private static double[] limits(int sign, int p, Random random) {
    int length = random.nextBoolean() ? 1 : p;
    return Samples.vector(
        length, j -> sign * pick(random, 0, 0.3, random.nextDouble(), NONE, NONE));
  }

  private static Case regression(int seed) {
    Random random = Samples.random(seed);
    // One in eight is so wide that a ridge leaves more regions than Newton takes.
    boolean wide = seed % 8 == 0;
    int side = wide ? 8 : 1 + random.nextInt(4);
    int p = side * (wide ? 8 : 1 + random.nextInt(5));
    Case plain = Samples.regression(2 + random.nextInt(wide ? 10 : 25), p, seed);
    // Columns that are independent, nearly equal as in spectra, or whole numbers that repeat.
    int kind = random.nextInt(4);
    double own = pick(random, 1e-2, 1e-4);
    Case data =
        plain.withX(
            (i, j) ->
                switch (kind) {
                  case 0 -> plain.x()[i][0] + own * plain.x()[i][j];
                  case 1 -> Math.rint(plain.x()[i][j / 2]);
                  default -> plain.x()[i][j];
                });
    double size = pick(random, 0.1, 0.01, 1e-4);
    Case shaped = withGraph(withLoss(data, random), side, random);
    double largestTau = shaped.numbers("quantile") == null ? NONE : 5;
    return shaped
        .with(
            size * random.nextInt(3), size * random.nextInt(3), pick(random, 0.02, 0.5, largestTau))
        .with("ridge", pick(random, 0, 0, 0, 1e-10, 1e-4, 1))
        .with("lower", random.nextBoolean() ? limits(-1, p, random) : null)
        .with("upper", random.nextInt(3) == 0 ? limits(1, p, random) : null)
        .with("penalty_factor", random.nextInt(3) == 0 ? Samples.factors(random, p, 0.3) : null)
        .with("weights", random.nextInt(3) == 0 ? Samples.vector(data.n(), i -> (i + 1) % 4) : null)
        .with("intercept", random.nextInt(4) > 0)
        .with("standardize", random.nextInt(3) == 0)
        .with("sparse", random.nextInt(4) == 0)
        .with("monitor", new Recorder());
  }

  private static void assertTrueBound(Case data, Fit fit, double upperBound, int seed) {
    Objective objective = new Objective(data);
    double rounding = objective.rounding(fit.coefficients(), fit.intercept());
    double value = objective.at(fit.coefficients(), fit.intercept());
    assertEquals(value, fit.objective(), 1e-9 * value + rounding, "seed " + seed);
    Expect.atMost(
        value - fit.dualGap(), upperBound * (1 + 1e-9) + rounding, "the bound at seed " + seed);
  }

  @Test
  @Tag("slow")
  void noCertificateOfARegressionIsFalseAndNearlyAllAreGiven() {
    List<Integer> uncertified = new ArrayList<>();
    for (int seed = 0; seed < CASES; seed++) {
      Case data = regression(seed);
      Fit fit = data.fit();
      double upperBound = Challenger.upperBound(data, fit);
      assertTrueBound(data, fit, upperBound, seed);
      assertTrueBound(data, data.with("max_iter", 1 + seed % 12).fit(), upperBound, seed);
      Case admm = data.with("solver", Solver.SPADMM).with("max_iter", 1 + seed * 7 % 300);
      assertTrueBound(data, admm.fit(), upperBound, seed);
      if (!fit.converged()) {
        uncertified.add(seed);
      }
    }
    assertTrue(uncertified.size() <= CASES / 100, uncertified::toString);
  }

  @Test
  void everySignalIsCertifiedTruly() {
    for (int seed = 0; seed < CASES / 2; seed++) {
      Random random = Samples.random(seed);
      int side = 1 + random.nextInt(5);
      int n = side * (1 + random.nextInt(5));
      double range = pick(random, 0, 99);
      double[] y =
          Samples.vector(
              n, i -> Math.rint(range * random.nextDouble() + 3 * random.nextGaussian()));
      Case data =
          withGraph(Case.ofSignal(y), side, random)
              .with(pick(random, 0, 0, 0.4), pick(random, 0.1, 1, 5), pick(random, 0.01, 1, NONE))
              .with("weights", Samples.vector(n, i -> pick(random, 0.1, 1, 1, 2)));
      Fit fit = data.signal();
      assertTrueBound(data, fit, Challenger.upperBound(data, fit), seed);
    }
  }
}
