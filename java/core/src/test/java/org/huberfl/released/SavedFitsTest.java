package org.huberfl.released;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.huberfl.Fit;
import org.huberfl.HuberFusedLasso;
import org.huberfl.Segment;
import org.huberfl.testing.Case;
import org.huberfl.testing.Challenger;
import org.huberfl.testing.Ejml;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Golden;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files that the release saved, at its defaults, from the golden cases named "plain": a fit, fit 40
 * of a path, a cross-validation's fit and a signal.
 */
class SavedFitsTest {
  private static final Case REGRESSION = Golden.small("plain").toCase();

  @TempDir Path folder;

  private static Path file(String name) {
    return Path.of("src", "test", "resources", "released", name + ".txt");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fit", "path", "cv", "signal"})
  void opensWholeAndSavesAgain(String name) throws IOException {
    Fit fit = Fit.load(file(name));
    Properties saved = new Properties();
    saved.load(new StringReader(Files.readString(file(name))));
    assertSaved(saved, "lambda1", fit.lambda1());
    assertSaved(saved, "lambda2", fit.lambda2());
    assertSaved(saved, "tau", fit.tau());
    assertSaved(saved, "intercept", fit.intercept());
    assertSaved(saved, "coefficients", fit.coefficients());
    assertSaved(saved, "objective", fit.objective());
    assertSaved(saved, "dual_gap", fit.dualGap());
    assertSaved(saved, "iterations", fit.iterations());
    assertSaved(saved, "outliers", Arrays.stream(fit.outliers()).asDoubleStream().toArray());
    List<Segment> segments = fit.segments();
    assertSaved(saved, "segment_ends", segments.stream().mapToDouble(Segment::last).toArray());
    assertSaved(saved, "segment_values", segments.stream().mapToDouble(Segment::value).toArray());
    assertEquals(saved.get("converged"), Boolean.toString(fit.converged()));
    fit.save(folder.resolve("again.txt"));
    Expect.identical(List.of(fit), List.of(Fit.load(folder.resolve("again.txt"))));
  }

  private static void assertSaved(Properties saved, String key, double... loaded) {
    Stream<String> words = Stream.of(saved.getProperty(key).split(" ", -1));
    assertArrayEquals(words.mapToDouble(Double::parseDouble).toArray(), loaded, key);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fit", "path", "cv", "signal"})
  void isTheOptimumOfItsSetting(String name) throws IOException {
    Fit fit = Fit.load(file(name));
    Case data = name.equals("signal") ? Golden.read("signal").get(0).toCase() : REGRESSION;
    Expect.optimal(data, fit, Challenger.upperBound(data, fit), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fit", "path", "cv"})
  void predicts(String name) throws IOException {
    Fit fit = Fit.load(file(name));
    double[] linear = Ejml.times(REGRESSION.x(), fit.coefficients());
    Expect.close(
        Arrays.stream(linear).map(value -> value + fit.intercept()).toArray(),
        fit.predict(REGRESSION.x()),
        1e-14);
  }

  /** A snapshot of the defaults, to within the 1% at which the search for tau may stop. */
  @Test
  void theDefaultsStillGiveTheSavedFitAndPath() throws IOException {
    HuberFusedLasso model = HuberFusedLasso.builder().build();
    double[][] x = REGRESSION.x();
    Expect.sameModels(
        List.of(Fit.load(file("fit")), Fit.load(file("path"))),
        List.of(model.fit(x, REGRESSION.y()), model.path(x, REGRESSION.y()).fits().get(40)),
        0.01);
  }
}
