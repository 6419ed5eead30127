package org.huberfl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.huberfl.testing.Case;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Recorder;
import org.huberfl.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Inputs for which a plausible answer would be wrong: each gets the right one, or is told why not.
 */
class SilentFaultTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static String warnings(Case data, Function<Case, ?> task) {
    Recorder monitor = new Recorder();
    assertTrue(task.apply(data.with("monitor", monitor)) != null);
    return String.join("\n", monitor.warnings);
  }

  @ParameterizedTest
  @CsvSource({
    "AUTO, 1.7e9",
    "SPADMM, 1.7e9",
    "FHADMM, 1.7e9",
    "AUTO, 1e11",
    "SPADMM, 1e11",
    "FHADMM, 1e11"
  })
  void anOffsetInYDoesNotLoosenTheStop(Solver solver, double offset) {
    Random random = Samples.random(1);
    Case columns = Samples.regression(60, 6, 1);
    Case design = columns.withX((i, j) -> j == 0 ? 1 : columns.x()[i][j]);
    Case data =
        design
            .withY(i -> offset + design.x()[i][1] + 0.01 * random.nextGaussian())
            .with(0, 0, INFINITY)
            .with("intercept", false);
    double optimum = data.withY(i -> data.y()[i] - offset).fit().objective();
    Fit fit =
        data.with("solver", solver).with("max_iter", 2000).with("monitor", new Recorder()).fit();
    // The residuals themselves are known only to the rounding of y.
    Expect.close(optimum, fit.objective(), 1e-6 + Math.ulp(offset) / 0.01);
  }

  @ParameterizedTest
  @CsvSource({
    "5e-315, 1, false",
    "5e-315, 1, true",
    "1e-200, 1e200, false",
    "1e200, 1e-200, false",
    "1e200, 1e200, false"
  })
  void resultsThatNoNumberCanHoldAreRefused(double xUnit, double yUnit, boolean standardize) {
    Case plain = Samples.regression(40, 3, 1);
    Case data =
        plain
            .withX((i, j) -> xUnit * plain.x()[i][j])
            .withY(i -> yUnit * plain.y()[i])
            .with("standardize", standardize);
    Expect.refused(data::fit, "Rescale", "too ");
    Expect.refused(data::path, "Rescale", "too ");
    Expect.refused(data::crossValidate, "Rescale", "too ");
  }

  @ParameterizedTest
  @CsvSource({"1e7, mae", "1e7, mse", "-1e12, mae", "1e12, mse"})
  void crossValidationFindsAnEffectThatDwarfsTheNoise(double effect, String score) {
    Random random = Samples.random(2);
    Case design =
        Samples.regression(60, 4, 2)
            .withX((i, j) -> j > 0 ? random.nextGaussian() : i % 4 == 0 ? 1 : 0);
    Case data = design.withY(i -> effect * design.x()[i][0] + random.nextGaussian());
    Fit fit = data.with("score", score).with("monitor", new Recorder()).crossValidate().fit();
    assertEquals(effect, fit.coefficients()[0], 2);
  }

  @Test
  void aColumnThatDwarfsTheRestIsNamedUnlessItIsHarmless() {
    Case plain = Samples.regression(40, 6, 1);
    Case data = plain.withX((i, j) -> plain.x()[i][j] * (j == 4 ? 1e5 : 1));
    for (Function<Case, ?> task :
        List.<Function<Case, ?>>of(Case::fit, Case::path, Case::crossValidate)) {
      Expect.contains(warnings(data, task), "column 4", "standardize");
      assertEquals("", warnings(data.with("standardize", true), task));
    }
    assertEquals("", warnings(data.with(0.1, 0.1, 1), Case::fit));
  }

  @Test
  void interleavedChainsAreReported() {
    String[] labels = {"a", "b", "a", "b", "a", "b"};
    Expect.contains(
        warnings(Samples.steps(6, 1).with("chains", labels), Case::signal),
        "chains",
        "position 2",
        "sort");
    Expect.contains(
        warnings(Samples.regression(20, 6, 1).with("chains", labels), Case::fit),
        "chains",
        "position 2");
  }

  @Test
  void aChainWithNoDataHasNoLevel(@TempDir Path folder) throws IOException {
    Case steps = Samples.steps(90, 1).with("chains", Samples.chains(90, 30));
    Case data = steps.withY(i -> i >= 60 ? Double.NaN : 100 + steps.y()[i]);
    Expect.contains(warnings(data, Case::signal), "chain", "position 60");
    Fit fit = data.with("monitor", new Recorder()).signal();
    assertEquals(104, fit.coefficients()[59], 0.3);
    assertEquals(new Segment(60, 89, Double.NaN), fit.segments().get(fit.segments().size() - 1));
    fit.save(folder.resolve("fit"));
    assertEquals(fit.segments(), Fit.load(folder.resolve("fit")).segments());
  }

  @ParameterizedTest
  @CsvSource({"500, 1500", "20000, 21000", "10, 20"})
  void stretchesAtAFloorLeaveTheNoiseLevel(int floor, int period) {
    Random random = Samples.random(3);
    int n = Math.max(2000, period);
    Case data =
        Case.ofSignal(
            Samples.vector(n, i -> i % period < floor ? -20 : 0.2 * random.nextGaussian()));
    Expect.close(1.345 * 0.2, data.signal().tau(), 0.12);
  }

  @Test
  void rowsOfWeightZeroMayHoldAnything() {
    Case data =
        Samples.regression(30, 5, 1).with("weights", Samples.vector(30, i -> i < 2 ? 0 : 1));
    Case spoilt =
        data.withY(i -> i == 0 ? -INFINITY : data.y()[i])
            .withX((i, j) -> i == 1 ? Double.NaN : data.x()[i][j]);
    Expect.identical(
        List.of(data.fit(), data.crossValidate().fit()),
        List.of(spoilt.fit(), spoilt.crossValidate().fit()));
    Expect.sameModels(List.of(data.fit()), List.of(spoilt.with("sparse", true).fit()), 1e-9);
    Case signal = Samples.steps(30, 1).with("weights", data.numbers("weights"));
    Expect.identical(
        List.of(signal.signal()),
        List.of(signal.withY(i -> i == 0 ? -INFINITY : signal.y()[i]).signal()));
  }

  @Test
  void anEarlyStopNamesItsOwnCause() {
    Case data = Samples.regression(40, 60, 1);
    String limited = warnings(data.with("max_iter", 3), Case::fit);
    Expect.contains(limited, "automatic tau had not settled", "Raise maxIter");
    assertFalse(limited.contains("Rounding"), limited);
    Expect.contains(
        warnings(data.with("max_iter", 2), Case::crossValidate),
        "inside the folds did not converge. Raise maxIter");
    Expect.contains(warnings(data.with(0.1, 0.1, 1).with("tol", 1e-18), Case::fit), "Rounding");
  }

  @Test
  void aNullFitThatIsNotCertifiedIsReported() {
    Random random = Samples.random(4);
    Case plain = Samples.regression(30, 4, 4);
    // Without an intercept, rounding hides the noise beside so large an offset.
    Case data =
        plain
            .withX(
                (i, j) -> j == 0 ? 1 : j == 1 ? 1 + 1e-9 * random.nextGaussian() : plain.x()[i][j])
            .withY(i -> 1e14 + plain.y()[i])
            .with("intercept", false)
            .with("tau", 0.01)
            .with("penalty_factor", new double[] {0, 0, 1, 1})
            .with("fusion_weights", new double[] {0, 0, 1});
    Expect.contains(warnings(data, Case::fit), "automatic lambdas are approximate");
  }
}
