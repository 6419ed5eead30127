package org.huberfl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.testing.Blocks;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Samples;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RelaxTest {
  private static final CvOptions RELAX = CvOptions.defaults().l1Ratios(0.2).relax(true);
  private static final Blocks DATA = Blocks.draw(80, 1);

  private static int[] ends(Fit fit) {
    return fit.segments().stream().mapToInt(Segment::last).toArray();
  }

  /** The unpenalised fit to the sums of the true blocks. */
  private static Fit told(HuberFusedLasso.Builder model, double[] weights, double tau) {
    double[][] sums =
        Samples.matrix(80, 2, (i, k) -> Vectors.sum(DATA.x()[i], 6 + 12 * k, 12 + 12 * k));
    return model.lambda1(0).lambda2(0).tau(tau).tol(1e-10).build().fit(sums, DATA.y(), weights);
  }

  private static void assertRefits(Fit told, Fit fit) {
    double[] values = told.coefficients();
    assertArrayEquals(new int[] {5, 11, 17, 23}, ends(fit));
    Expect.close(
        Samples.vector(24, j -> j / 6 % 2 == 1 ? values[j / 12] : 0), fit.coefficients(), 1e-4);
    Expect.close(told.objective(), fit.objective(), 1e-6);
    Expect.atMost(fit.objective() - fit.dualGap(), told.objective() * (1 + 1e-12), "the bound");
    assertTrue(fit.converged());
  }

  @Test
  void theFitIsTheUnpenalisedOneOfTheTrueSegments() {
    double[] weights = Samples.vector(80, i -> i % 4);
    Fit fit = DATA.tune(HuberFusedLasso.builder(), weights, RELAX);
    assertRefits(told(HuberFusedLasso.builder(), weights, fit.tau()), fit);
    assertEquals(0, fit.lambda1() + fit.lambda2());
    assertTrue(
        DATA.tune(HuberFusedLasso.builder(), weights, RELAX.relax(false)).segments().size() > 4);
  }

  @Test
  void itKeepsTheLossAndTheLimits() {
    Fit upper = DATA.tune(HuberFusedLasso.builder().quantile(0.8), null, RELAX);
    assertRefits(told(HuberFusedLasso.builder().quantile(0.8), null, upper.tau()), upper);
    Fit limited = DATA.tune(HuberFusedLasso.builder().upper(1.9), null, RELAX);
    assertRefits(told(HuberFusedLasso.builder().upper(1.9), null, limited.tau()), limited);
    Fit ridged = DATA.tune(HuberFusedLasso.builder().ridge(0.01), null, RELAX);
    assertRefits(told(HuberFusedLasso.builder().ridge(6 * 0.01), null, ridged.tau()), ridged);
  }

  @Test
  void itFindsTheRegionsOfAGrid() {
    Fit fit = DATA.tune(HuberFusedLasso.builder().grid(4, 6), null, RELAX);
    assertRefits(told(HuberFusedLasso.builder(), null, fit.tau()), fit);
  }

  @Test
  void itKeepsChainsApartAndTiesStandardisedCoefficients() {
    Fit fit =
        DATA.tune(
            HuberFusedLasso.builder().chains(Samples.chains(24, 9)).standardize(true), null, RELAX);
    double[] scaled = new double[24];
    for (int j = 0; j < 24; j++) {
      int feature = j;
      double[] column = Samples.vector(80, i -> DATA.x()[i][feature]);
      double mean = Vectors.sum(column, 0, 80) / 80;
      scaled[j] =
          fit.coefficients()[j]
              * Vectors.distance(column, Vectors.filled(80, mean))
              / Math.sqrt(80);
    }
    for (Segment segment : fit.segments()) {
      double[] members = Arrays.copyOfRange(scaled, segment.first(), segment.last() + 1);
      assertArrayEquals(Vectors.filled(members.length, segment.value()), members, 1e-12);
    }
    assertArrayEquals(Blocks.truth(), fit.coefficients(), 0.4);
    assertTrue(Arrays.stream(ends(fit)).anyMatch(end -> end == 8));
  }

  @Test
  void itSeparatesTwoClassesWithFewSegments() {
    Fit fit =
        Blocks.draw(150, 2)
            .classes()
            .tune(HuberFusedLasso.builder().family(Family.BINARY), null, RELAX);
    Blocks fresh = Blocks.draw(500, 3).classes();
    double[] scores = fit.predict(fresh.x());
    long wrong = IntStream.range(0, 500).filter(i -> (scores[i] > 0) != (fresh.y()[i] > 0)).count();
    Expect.atMost((double) wrong, 75, "errors in 500");
    Expect.atMost(fit.segments().size(), 8, "segments");
    assertTrue(fit.converged());
  }

  @ParameterizedTest
  @EnumSource(Noise.class)
  @Tag("slow")
  void itFindsThePapersFiveSegments(Noise noise) {
    Simulation data = HuberFusedLasso.simulate(200, 100, noise, 0);
    assertArrayEquals(
        new int[] {19, 39, 59, 74, 99}, ends(new Blocks(data.x(), data.y()).tune(RELAX)));
  }

  /** Weights that had seen the held-out rows would predict this noise. Its mean size is 0.8. */
  @Test
  @Tag("slow")
  void pureNoiseSelectsNothingAndItsScoresShowNoSkill() {
    int selecting = 0;
    double best = 0;
    for (int seed = 0; seed < 8; seed++) {
      double[] y = Samples.gaussian(Samples.random(seed + 100), 50);
      double[][] x = HuberFusedLasso.simulate(50, 150, Noise.GAUSSIAN, seed).x();
      CrossValidation search = HuberFusedLasso.builder().build().crossValidate(x, y, null, RELAX);
      selecting += search.fit().segments().size() > 1 ? 1 : 0;
      best +=
          search.candidates().stream().mapToDouble(it -> it.score()).min().orElseThrow()
              / search.candidates().get(0).score()
              / 8;
    }
    Expect.atMost(selecting, 1, "fits that select, of 8");
    Expect.atMost(0.95, best, "the best score over the null model's");
  }

  @Test
  void threadsAndStorageChangeNothing() {
    CvOptions both = RELAX.screen(true);
    Blocks data = Blocks.spectra(60, 4);
    data.y()[7] += 20;
    Vectors.scale(5, data.x()[9]);
    Fit serial = data.tune(HuberFusedLasso.builder().threads(1), null, both);
    assertArrayEquals(new int[] {7, 9}, serial.diagnostics().dropped());
    Expect.identical(
        List.of(serial), List.of(data.tune(HuberFusedLasso.builder().threads(3), null, both)));
    Fit sparse =
        HuberFusedLasso.builder().build().crossValidate(data.sparse(), data.y(), null, both).fit();
    Expect.close(serial.coefficients(), sparse.coefficients(), 1e-5);
  }
}
