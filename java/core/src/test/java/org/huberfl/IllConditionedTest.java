package org.huberfl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.huberfl.testing.Case;
import org.huberfl.testing.Challenger;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Objective;
import org.huberfl.testing.Recorder;
import org.huberfl.testing.Samples;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Random hard problems. Each fit must be certified, or say that it is not. */
@Tag("slow")
class IllConditionedTest {
  private enum Verdict {
    /** Certified, and the independent solver got as low. */
    CONFIRMED,
    /** Certified, but the independent solver stopped higher, as it can on an exact fit. */
    UNCHALLENGED,
    UNCERTIFIED
  }

  /** Nearly collinear, repeated and constant columns, in uneven units, with heavy-tailed noise. */
  private static Case problem(Random random, int n, int p) {
    double independence = power(random, -7, 0);
    double unevenness = random.nextInt(4);
    double offset = random.nextInt(4) == 0 ? power(random, 0, 5) : 0;
    double[][] columns = new double[p][];
    double[] walk = Samples.gaussian(random, n);
    for (int j = 0; j < p; j++) {
      Arrays.setAll(walk, i -> walk[i] + independence * random.nextGaussian());
      double unit = power(random, -unevenness, unevenness);
      int kind = random.nextInt(12);
      columns[j] =
          kind == 0 && j > 0
              ? columns[j - 1]
              : Samples.vector(n, i -> unit * (offset + (kind == 1 ? 1 : walk[i])));
    }
    double noise = power(random, -4, 1);
    double[] y =
        Samples.vector(n, i -> walk[i] + noise * random.nextGaussian() / random.nextGaussian());
    y[random.nextInt(n)] += random.nextInt(5) == 0 ? power(random, 1, 12) : 0;
    return Samples.withRandomOptions(
            Case.of(Samples.matrix(n, p, (i, j) -> columns[j][i]), y), random)
        .with("lambda1", setting(random, 0, power(random, -7, 1)))
        .with("lambda2", setting(random, 0, power(random, -7, 1)))
        .with("tau", setting(random, Double.POSITIVE_INFINITY, power(random, -4, 1)))
        .with("sparse", random.nextInt(4) == 0);
  }

  private static double power(Random random, double from, double to) {
    return Math.pow(10, from + (to - from) * random.nextDouble());
  }

  /** Returns the automatic choice, the extreme or a usual value. */
  private static Double setting(Random random, double extreme, double usual) {
    int kind = random.nextInt(5);
    return kind == 0 ? null : Double.valueOf(kind == 1 ? extreme : usual);
  }

  /** Checks a fit's claims. */
  private static Verdict check(Case data) {
    Recorder monitor = new Recorder();
    Fit fit = data.with("monitor", monitor).fit();
    Objective objective = new Objective(data.at(fit));
    double rounding = objective.rounding(fit.coefficients(), fit.intercept());
    assertEquals(
        Objective.of(data, fit),
        fit.objective(),
        rounding + 1e-9 * fit.objective(),
        "the objective");
    double rival = Challenger.upperBound(data, fit);
    Expect.bounded(fit, rival + rounding);
    assertEquals(
        fit.converged() ? 0 : 1,
        monitor.warnings.stream().filter(text -> text.contains("The fit did not converge")).count(),
        monitor.warnings::toString);
    if (!fit.converged()) {
      return Verdict.UNCERTIFIED;
    }
    // An exact fit has an objective, and so a gap, that is only rounding.
    double exact = rounding + 1e-20 * objective.at(new double[data.p()], 0);
    Expect.atMost(fit.dualGap(), 1e-6 * fit.objective() + exact, "the gap");
    boolean matched = rival <= (1 + 1e-8) * fit.objective() + exact;
    return matched ? Verdict.CONFIRMED : Verdict.UNCHALLENGED;
  }

  @ParameterizedTest(name = "{0} problems of {1} to {2} rows and {3} to {4} columns")
  @CsvSource({"5000, 1, 16, 1, 10", "100, 17, 60, 11, 60", "8, 150, 300, 150, 300"})
  void everyFitIsCertifiedOrSaysThatItIsNot(
      int count, int fewestRows, int mostRows, int fewestColumns, int mostColumns) {
    List<String> faults = new ArrayList<>();
    Map<Verdict, List<Integer>> seeds = new EnumMap<>(Verdict.class);
    Stream.of(Verdict.values()).forEach(verdict -> seeds.put(verdict, new ArrayList<>()));
    for (int seed = 1; seed <= count; seed++) {
      Random random = Samples.random(seed);
      int n = fewestRows + random.nextInt(mostRows - fewestRows + 1);
      int p = fewestColumns + random.nextInt(mostColumns - fewestColumns + 1);
      try {
        seeds.get(check(problem(random, n, p))).add(seed);
      } catch (AssertionError | RuntimeException e) {
        faults.add("\nseed " + seed + ": " + e);
      }
    }
    System.out.printf(
        "%d of %d ill-conditioned fits of up to %d x %d say that they are not certified%n",
        seeds.get(Verdict.UNCERTIFIED).size(), count, mostRows, mostColumns);
    assertEquals(List.of(), faults);
    for (Verdict verdict : List.of(Verdict.UNCHALLENGED, Verdict.UNCERTIFIED)) {
      List<Integer> found = seeds.get(verdict);
      Expect.atMost(found.size(), Math.ceil(0.02 * count), "the count of " + verdict + found);
    }
  }
}
