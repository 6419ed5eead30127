package org.huberfl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.huberfl.Diagnostics.Status;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.testing.Blocks;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Recorder;
import org.huberfl.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScreenTest {
  private static final CvOptions PLAIN = CvOptions.defaults().l1Ratios(0.2);
  private static final CvOptions SCREEN = PLAIN.screen(true);
  private static final Blocks FRESH = Blocks.spectra(500, 0);

  private final Blocks data = Blocks.spectra(80, 1);

  private static int[] first(int count) {
    return IntStream.range(0, count).toArray();
  }

  @Test
  void cleanDataGiveThePlainFit() {
    Fit fit = data.tune(SCREEN);
    assertArrayEquals(new int[0], fit.diagnostics().dropped());
    Expect.identical(List.of(data.tune(PLAIN)), List.of(fit));
    assertArrayEquals(new int[0], data.noise(1).tune(SCREEN).diagnostics().dropped());
  }

  @ParameterizedTest
  @ValueSource(doubles = {5, 1e30, 1e200})
  void rowsAtTheWrongGainAreDropped(double gain) {
    double clean = FRESH.error(data.tune(PLAIN));
    Arrays.stream(first(8)).forEach(i -> Vectors.scale(gain, data.x()[i]));
    Fit fit = data.tune(SCREEN);
    assertArrayEquals(first(8), fit.diagnostics().dropped());
    assertEquals(Status.DROPPED_FAR, fit.diagnostics().statuses().get(0));
    Expect.atMost(FRESH.error(fit), 1.1 * clean, "the error");
    Expect.atMost(FRESH.coverage(fit, 0.9), 0.98, "the coverage");
    Expect.contains(fit.toString(), "dropped 8 rows: 8 far in X, 0 for their residuals");
  }

  @Test
  void theFitIsTheOptimumOfTheRowsKeptAndTheScoreCountsAllThatWereHeldOut() {
    Arrays.stream(first(6)).forEach(i -> data.y()[i] += 20);
    double[] weights = Samples.vector(80, i -> 1 + i % 3);
    CrossValidation search =
        HuberFusedLasso.builder()
            .standardize(true)
            .build()
            .crossValidate(data.x(), data.y(), weights, SCREEN);
    Fit fit = search.fit();
    assertArrayEquals(first(6), fit.diagnostics().dropped());
    double[] residuals = fit.diagnostics().residuals();
    Expect.close(
        Vectors.dot(weights, Samples.vector(80, i -> Math.abs(residuals[i])))
            / Vectors.sum(weights, 0, 80),
        search.chosen(search.rule()).score(),
        1e-9);
    Arrays.fill(weights, 0, 6, 0);
    Fit kept =
        HuberFusedLasso.builder()
            .standardize(true)
            .lambda1(fit.lambda1())
            .lambda2(fit.lambda2())
            .tau(fit.tau())
            .build()
            .fit(data.x(), data.y(), weights);
    Expect.close(kept.objective(), fit.objective(), 1e-6);
  }

  @Test
  void farRowsWithTheRightResponseComeBack() {
    Random random = Samples.random(2);
    for (int i : first(10)) {
      double amount = 20 + 10 * random.nextDouble();
      data.x()[i][7] += amount;
      data.y()[i] += Blocks.truth()[7] * amount;
    }
    Diagnostics rows = data.tune(SCREEN).diagnostics();
    assertArrayEquals(new int[0], rows.dropped());
    assertEquals(Collections.nCopies(10, Status.FAR), rows.statuses().subList(0, 10));
  }

  @Test
  void itRefusesToDropOverAThirdAndSaysSo() {
    Arrays.stream(first(32)).forEach(i -> data.y()[i] += i % 2 == 0 ? 1000 + i : -1000 - i);
    Recorder monitor = new Recorder();
    Fit fit = data.tune(HuberFusedLasso.builder().monitor(monitor), null, SCREEN);
    assertEquals(26, fit.diagnostics().dropped().length);
    Expect.contains(String.join(" ", monitor.warnings), "refuses to drop more than a third");
  }

  @Test
  void aHeavyTailIsNotCutOutOfTheIntervals() {
    Simulation draw = HuberFusedLasso.simulate(2200, 10, Noise.LOGNORMAL, 1);
    Fit fit = new Blocks(Arrays.copyOf(draw.x(), 200), Arrays.copyOf(draw.y(), 200)).tune(SCREEN);
    Expect.atMost(30, fit.diagnostics().dropped().length, "rows dropped");
    Blocks fresh =
        new Blocks(
            Arrays.copyOfRange(draw.x(), 200, 2200), Arrays.copyOfRange(draw.y(), 200, 2200));
    assertEquals(0.9, fresh.coverage(fit, 0.9), 0.05);
  }

  @Test
  void rowsOfWeight0MayHoldAnything() {
    Arrays.fill(data.x()[0], Double.NaN);
    data.y()[0] = Double.NaN;
    Fit fit =
        data.tune(
            HuberFusedLasso.builder(), Samples.vector(80, i -> Math.signum(i)), SCREEN.relax(true));
    Fit without =
        new Blocks(Arrays.copyOfRange(data.x(), 1, 80), Arrays.copyOfRange(data.y(), 1, 80))
            .tune(SCREEN.relax(true));
    Expect.close(without.coefficients(), fit.coefficients(), 1e-6);
    Expect.close(
        without.diagnostics().distances(),
        Arrays.copyOfRange(fit.diagnostics().distances(), 1, 80),
        1e-6);
    assertEquals(Status.UNWEIGHTED, fit.diagnostics().statuses().get(0));
  }

  @Test
  void quantilesAndClassesAreRefusedByName() {
    Expect.refused(
        () -> data.tune(HuberFusedLasso.builder().quantile(0.3), null, SCREEN),
        "screen",
        "quantile");
    Blocks classes = Blocks.draw(40, 1).classes();
    Expect.refused(
        () -> classes.tune(HuberFusedLasso.builder().family(Family.BINARY), null, SCREEN),
        "screen",
        "two classes");
  }
}
