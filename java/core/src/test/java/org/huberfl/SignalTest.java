package org.huberfl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberfl.testing.Case;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Golden;
import org.huberfl.testing.Objective;
import org.huberfl.testing.RealData;
import org.huberfl.testing.Recorder;
import org.huberfl.testing.Samples;
import org.huberfl.testing.Stationarity;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SignalTest {
  static List<Golden> golden() {
    return Golden.read("signal");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("golden")
  void reachesTheOptimum(Golden golden) {
    Case data = golden.toCase();
    Expect.optimal(data, data.signal(), golden.optimum(), 1e-9);
  }

  private static Case randomSignal(long seed) {
    Random random = Samples.random(seed);
    boolean whole = random.nextBoolean();
    Case steps = Samples.steps(2 + random.nextInt(30), seed);
    Case data = steps.withY(i -> whole ? Math.rint(3 * steps.y()[i]) : steps.y()[i]);
    return Samples.withRandomOptions(data, random)
        .with(
            0.25 * random.nextInt(2),
            0.5 * random.nextInt(6),
            random.nextInt(4) == 0 ? Double.POSITIVE_INFINITY : 0.5);
  }

  @Property(seed = "1", tries = 1000)
  void meetsTheOptimalityConditionsAndIsCertified(@ForAll long seed) {
    Case data = randomSignal(seed);
    Fit fit = data.with("monitor", new Recorder()).signal();
    Stationarity.checkSignal(data, fit);
    assertTrue(fit.converged(), fit::toString);
  }

  @Property(seed = "2", tries = 100)
  void equalsTheRegressionOnTheIdentity(@ForAll long seed) {
    Case data = randomSignal(seed);
    int n = data.n();
    double total = IntStream.range(0, n).mapToDouble(i -> data.factor("weights", i)).sum();
    Case regression =
        new Case(
                "identity",
                Samples.matrix(n, n, (i, j) -> i == j ? 1 : 0),
                data.y(),
                data.options())
            .with(
                data.number("lambda1") / total, data.number("lambda2") / total, data.number("tau"))
            .with("intercept", false)
            .with("standardize", false);
    double expected = total * regression.fit().objective();
    Fit signal = data.with("monitor", new Recorder()).signal();
    assertEquals(expected, signal.objective(), 1e-6 * expected + 1e-15);
    if (Arrays.stream(signal.coefficients()).noneMatch(Double::isNaN)) {
      assertEquals(expected, Objective.of(data, signal), 1e-6 * expected + 1e-15);
    }
  }

  @Test
  void aMissingValueEqualsAZeroWeightAndADroppedPoint() {
    Case full = Samples.steps(90, 1);
    int[] kept = IntStream.range(0, 90).filter(i -> i % 8 != 0).toArray();
    Fit missing = full.withY(i -> i % 8 == 0 ? Double.NaN : full.y()[i]).signal();
    Fit weighted = full.with("weights", Samples.vector(90, i -> i % 8 == 0 ? 0 : 1)).signal();
    Expect.identical(List.of(missing), List.of(weighted));
    Fit dropped = Case.ofSignal(Samples.vector(kept.length, k -> full.y()[kept[k]])).signal();
    double[] fitted = missing.coefficients();
    Expect.close(dropped.coefficients(), Samples.vector(kept.length, k -> fitted[kept[k]]), 1e-10);
    assertEquals(dropped.segments().size(), missing.segments().size());
    assertTrue(IntStream.of(missing.outliers()).allMatch(i -> i % 8 != 0));
  }

  @Test
  void chainsAreFittedApart() {
    Fit fit =
        Case.ofSignal(1, 2, 3, 11, 12, 13)
            .with(0, 100, 50)
            .with("chains", Samples.chains(6, 3))
            .signal();
    assertArrayEquals(new double[] {2, 2, 2, 12, 12, 12}, fit.coefficients(), 1e-12);
    assertEquals(List.of(2, 5), fit.segments().stream().map(Segment::last).toList());
  }

  @Test
  void degenerateSignalsComeBackUnchanged() {
    for (double[] y : new double[][] {{5}, {0, 0, 0}, {0.1, 0.1, 0.1, 0.1}}) {
      assertArrayEquals(y, Case.ofSignal(y).signal().coefficients());
    }
    assertArrayEquals(
        new double[] {4, 4, 4}, Case.ofSignal(Double.NaN, 4, Double.NaN).signal().coefficients());
  }

  @Test
  void noiselessStepsAreFound() {
    Fit fit = Case.ofSignal(Samples.vector(90, i -> i < 30 ? 0 : i < 60 ? 1 : 0)).signal();
    assertEquals(List.of(29, 59, 89), fit.segments().stream().map(Segment::last).toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 100, 199})
  void aWildPointCountsAsAnOrdinaryOutlier(int position) {
    double[] y = Samples.gaussian(Samples.random(1), 200);
    y[position] = 1e6;
    Fit wild = Case.ofSignal(y).signal();
    y[position] = 10;
    assertArrayEquals(Case.ofSignal(y).signal().coefficients(), wild.coefficients(), 1e-9);
    assertTrue(Math.abs(wild.coefficients()[position]) < wild.tau());
    assertFalse(
        wild.segments().stream().anyMatch(s -> s.first() == position && s.last() == position));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 100, 199})
  void aWildPointInBalancedNoiseMakesNoSegment(int position) {
    double[] y = Samples.vector(200, i -> i == position ? 1e6 : Math.sin(2.0 * i));
    assertEquals(1, Case.ofSignal(y).signal().segments().size());
  }

  @Test
  @Tag("slow")
  void aMillionPointsAreCertified() {
    Case data = Samples.steps(1_000_000, 1);
    Fit fit = data.signal();
    Expect.certified(data, fit, 1e-6);
    double[] fitted = fit.coefficients();
    assertArrayEquals(
        new double[] {0, 4, -2},
        new double[] {fitted[150_000], fitted[500_000], fitted[850_000]},
        0.05);
  }

  private static Case coriell(String line) {
    Case table = RealData.read("cgh_coriell_" + line + ".csv");
    String[] chromosomes =
        Stream.of(table.x()).map(row -> "chr" + (int) row[0]).toArray(String[]::new);
    return Case.ofSignal(table.y()).with("chains", chromosomes);
  }

  /** A change of one copy in two moves the log2 ratio by 0.58 or more; half that counts. */
  private static List<String> changes(Case data, Fit fit) {
    String[] chromosomes = (String[]) data.options().get("chains");
    return fit.segments().stream()
        .filter(segment -> Math.abs(segment.value()) > 0.29)
        .map(segment -> (segment.value() > 0 ? "+" : "-") + chromosomes[segment.first()])
        .distinct()
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"gm05296, +chr10 -chr11 +chr23", "gm13330, +chr1 -chr4"})
  void theDefaultsFindTheKnownChangesAndNoWildProbe(String line, String known) {
    Case data = coriell(line);
    Fit fit = data.signal();
    assertEquals(known, String.join(" ", changes(data, fit)));
    for (int probe = 50; probe < data.n(); probe += 100) {
      double[] y = data.y().clone();
      y[probe] = probe % 200 == 50 ? 8 : -8;
      Fit spiked = data.withY(i -> y[i]).signal();
      assertEquals(known, String.join(" ", changes(data, spiked)));
      assertArrayEquals(fit.coefficients(), spiked.coefficients(), 0.29);
      assertFalse(
          spiked.segments().contains(new Segment(probe, probe, spiked.coefficients()[probe])));
    }
  }
}
