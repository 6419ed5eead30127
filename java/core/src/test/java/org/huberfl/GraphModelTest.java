package org.huberfl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.testing.Case;
import org.huberfl.testing.Challenger;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Golden;
import org.huberfl.testing.Objective;
import org.huberfl.testing.Recorder;
import org.huberfl.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Grids, edges, ridge and limits. */
class GraphModelTest {
  private static final List<Golden> GENERAL = Golden.read("general");

  private static Case golden(String name) {
    return GENERAL.stream()
        .filter(it -> it.toString().equals(name))
        .findFirst()
        .orElseThrow()
        .toCase();
  }

  static Stream<Golden> regressions() {
    return GENERAL.stream().filter(it -> it.entry().has("x"));
  }

  static Stream<Golden> signals() {
    return GENERAL.stream().filter(it -> !it.entry().has("x"));
  }

  static Stream<Arguments> regressionsAndSolvers() {
    return regressions()
        .flatMap(
            it -> Stream.of(Solver.AUTO, Solver.SPADMM).map(solver -> Arguments.of(it, solver)));
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("regressionsAndSolvers")
  void bothSolversReachTheOptimumAndBoundItOnTheWay(Golden golden, Solver solver) {
    Case data = golden.toCase().with("solver", solver);
    Expect.optimal(data, data.fit(), golden.optimum(), 1e-6);
    Expect.optimal(data, data.with("sparse", true).fit(), golden.optimum(), 1e-6);
    for (int limit : new int[] {1, 3, 10, 30}) {
      Fit early = data.with("max_iter", limit).with("monitor", new Recorder()).fit();
      Expect.bounded(early, golden.optimum());
      Expect.close(Objective.of(data, early), early.objective(), 1e-9);
      Expect.atMost(early.iterations(), limit, "the iteration count");
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("signals")
  void aSignalIsSolvedExactly(Golden golden) {
    Case data = golden.toCase().with("monitor", new Recorder());
    Expect.optimal(data, data.signal(), golden.optimum(), 1e-11);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("regressions")
  void aPathStartsAtTheNullModelAndAgreesWithSingleFits(Golden golden) {
    for (double ratio : new double[] {0, 0.4}) {
      Case data = golden.toCase();
      Case search = data.withoutLambdas().with("l1_ratio", ratio);
      FitPath path = search.with("n_lambda", 5).path();
      for (Fit fit : path.fits()) {
        Expect.certified(data, fit, 1e-6);
        Expect.close(data.at(fit).fit().objective(), fit.objective(), 2e-6);
      }
      double top = path.lambdas()[0];
      List<Fit> near = search.with("lambdas", new double[] {100 * top, 0.98 * top}).path().fits();
      Expect.close(near.get(0).objective(), path.fits().get(0).objective(), 1e-12);
      assertTrue(
          near.get(1).objective() < near.get(0).objective() * (1 - 1e-12)
              || path.fits().get(4).regions().equals(path.fits().get(0).regions()));
    }
  }

  @Test
  void crossValidationKeepsEveryOption() {
    Case data = golden("everything");
    Fit fit =
        data.withoutLambdas()
            .with("n_lambda", 8)
            .with("tau", null)
            .with("monitor", new Recorder())
            .crossValidate()
            .fit();
    assertEquals(0.1, fit.ridge());
    Expect.optimal(data, fit, Challenger.solve(data.at(fit)).objective(), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"regression", "binary"})
  void aSmallRidgeOnSmoothWideColumnsIsCertifiedInFewSteps(String family) {
    Case noise = Samples.regression(20, 90, 3);
    Case data =
        noise
            .withX(
                (i, j) ->
                    IntStream.range(0, 30)
                        .mapToDouble(
                            k -> noise.x()[i][k] * Math.cos(k * j / 29.0) / (1 + k * k * k))
                        .sum())
            .withY(i -> family.equals("binary") ? 2 * (i % 2) - 1 : noise.y()[i])
            .with("family", family)
            .with(0, 0, 0.5)
            .with("ridge", 1e-7)
            .with("max_iter", 200);
    Expect.optimal(data, data.fit(), Challenger.solve(data).objective(), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"grid_no_l1", "everything", "non_negative_ridge_wide"})
  void unitsAHugeOutlierAndThreadsMoveNothing(String name) {
    Case plain = golden(name).with("tol", 1e-12);
    Case data = plain.withY(i -> i == 2 ? 1e4 : plain.y()[i]);
    double[] expected = data.fit().coefficients();
    Expect.close(
        expected, data.withY(i -> i == 2 ? 1e15 : plain.y()[i]).fit().coefficients(), 1e-5);
    assertArrayEquals(expected, data.with("threads", 3).fit().coefficients());
    double unit = 1e-30;
    double scale = data.flag("standardize", false) ? 1 : unit;
    Case small =
        data.withX((i, j) -> unit * data.x()[i][j])
            .withY(i -> unit * data.y()[i])
            .with(
                data.number("lambda1") * unit * scale,
                data.number("lambda2") * unit * scale,
                data.number("tau") * unit)
            .with("ridge", data.fit().ridge() * scale * scale);
    Expect.close(expected, small.fit().coefficients(), 1e-5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"grid", "limits", "limits_each_grid_no_l1", "everything"})
  void aRelaxedFitKeepsTheGraphAndTheLimits(String name) {
    Case data = golden(name).with("monitor", new Recorder());
    HuberFusedLasso model = data.withoutLambdas().model();
    CvOptions search = CvOptions.defaults().nLambda(8).l1Ratios(0.3).relax(true);
    Fit fit = model.crossValidate(data.x(), data.y(), data.numbers("weights"), search).fit();
    Objective unpenalised = new Objective(data.with(0, 0, fit.tau()));
    Expect.close(unpenalised.at(fit.coefficients(), fit.intercept()), fit.objective(), 1e-9);
  }

  @Test
  void aRidgeAloneHasItsClosedForm() {
    // Orthogonal columns with x'x / n = 1 give x'y / n / (1 + ridge).
    double[][] x = {{1, 1}, {1, -1}, {-1, 1}, {-1, -1}};
    Case data = Case.of(x, new double[] {9, 3, 1, -1}).with(0, 0, Double.POSITIVE_INFINITY);
    Fit fit = data.with("ridge", 3).fit();
    assertArrayEquals(new double[] {0.75, 0.5}, fit.coefficients(), 1e-14);
    assertEquals(3, fit.intercept(), 1e-14);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "SPADMM"})
  void limitsAreMetExactlyInTheUsersUnits(Solver solver) {
    Case data = golden("limits_standardize").with("solver", solver);
    double[] coefficients = data.fit().coefficients();
    for (double limit : new double[] {-0.4, 0.7}) {
      assertTrue(Arrays.stream(coefficients).anyMatch(it -> it == limit));
      assertTrue(
          Arrays.stream(coefficients).allMatch(it -> it == limit || Math.abs(it - limit) > 1e-4));
    }
  }

  @Test
  void limitsThatAreNeverReachedChangeNothing() {
    Case data = golden("grid_no_l1");
    Expect.sameModels(
        List.of(data.fit()), List.of(data.with("lower", -1e300).with("upper", 1e30).fit()), 1e-10);
  }

  @Test
  void aStartOutsideTheLimitsIsIgnored() {
    Case data = golden("limits");
    double[] free = data.with("lower", null).with("upper", null).fit().coefficients();
    Expect.identical(List.of(data.fit()), List.of(data.with("start", free).fit()));
  }

  @Test
  void aChainGivenAsEdgesOrAsAGridIsTheChain() {
    Case chain = golden("grid").with("grid", null);
    double[] backwards = Samples.vector(22, k -> 11 - k / 2 - k % 2);
    List<Fit> expected = List.of(chain.fit());
    Expect.identical(expected, List.of(chain.with("edges", backwards).fit()));
    Expect.identical(expected, List.of(chain.with("grid", new double[] {1, 12}).fit()));
  }

  @Test
  void aRepeatedEdgeCountsTwiceAndALoopNotAtAll() {
    Case data = golden("star");
    Fit weighted =
        data.with("edges", new double[] {0, 5, 2, 7})
            .with("fusion_weights", new double[] {2, 1})
            .fit();
    Fit repeated = data.with("edges", new double[] {0, 5, 3, 3, 2, 7, 5, 0}).fit();
    Expect.sameModels(List.of(weighted), List.of(repeated), 1e-12);
  }

  @Test
  void aGridsFusionWeightsComeAxisByAxis() {
    double[] alongRows = Samples.vector(17, edge -> edge < 8 ? 0 : 1);
    Case data = golden("grid");
    Expect.identical(
        List.of(data.with("grid", null).with("chains", Samples.chains(12, 4)).fit()),
        List.of(data.with("fusion_weights", alongRows).fit()));
  }

  @Test
  void regionsAreConnectedAndSurviveSaving(@TempDir Path folder) throws IOException {
    Case image = Case.ofSignal(9, 0, 9, 9, 0, 9, 9, 0, 0).with("grid", new double[] {3, 3});
    Fit fit = image.with(0, 0.5, Double.POSITIVE_INFINITY).signal();
    // Each region moves by lambda2 times its border over its size.
    assertEquals(
        List.of(
            new Region(new int[] {0, 3, 6}, 8.5),
            new Region(new int[] {1, 4, 7, 8}, 0.75),
            new Region(new int[] {2, 5}, 8.25)),
        fit.regions());
    Path file = folder.resolve("fit.txt");
    fit.save(file);
    assertEquals(fit.regions(), Fit.load(file).regions());
    Files.writeString(file, Files.readString(file).replace("regions=0 1 2", "regions=0 2 1"));
    Expect.contains(assertThrows(IOException.class, () -> Fit.load(file)).getMessage(), "regions");
    golden("ridge").fit().save(file);
    assertEquals(0.3, Fit.load(file).ridge());
    assertEquals(Fit.load(file).segments().size(), Fit.load(file).regions().size());
  }

  @Test
  void theDefaultsDenoiseAnImageWithWildAndMissingPixels() {
    Random random = Samples.random(1);
    double[] truth =
        Samples.vector(48 * 48, j -> Math.hypot(j / 48 - 20, j % 48 - 26) < 12 ? 4 : 0);
    double[] y = Samples.vector(truth.length, j -> truth[j] + random.nextGaussian());
    for (int j = 0; j < y.length; j++) {
      double draw = random.nextDouble();
      y[j] = draw < 0.05 ? 1e6 * random.nextGaussian() : draw < 0.08 ? Double.NaN : y[j];
    }
    Fit fit = Case.ofSignal(y).with("grid", new double[] {48, 48}).signal();
    assertEquals(1.345, fit.tau(), 0.3);
    Expect.atMost(
        Vectors.distance(truth, fit.coefficients()) / 48, 0.4, "the root mean squared error");
  }

  @Test
  void aPartOfAGraphWithoutDataHasNoLevel() {
    Recorder monitor = new Recorder();
    Case data =
        Case.ofSignal(1, Double.NaN, 3, Double.NaN).with("edges", new double[] {0, 2, 1, 3});
    Fit fit = data.with(0, 5, 9).with("monitor", monitor).signal();
    assertArrayEquals(new double[] {2, Double.NaN, 2, Double.NaN}, fit.coefficients());
    assertEquals(2, fit.regions().size());
    Expect.contains(monitor.warnings.get(0), "connected set", "position 1");
  }

  @Test
  void badOptionsAreRefusedByName() {
    Case data = golden("ridge").with("ridge", null);
    double[] pair = {0, 2};
    double[] shape = {3, 4};
    Expect.refused(data.with("grid", new double[] {3, 5})::fit, "grid has 15 cells", "needs 12");
    Expect.refused(data.with("grid", new double[] {65536, 65536})::fit, "4294967296 cells");
    Expect.refused(data.with("grid", new double[] {-3, -4})::fit, "grid", "at least 1");
    Expect.refused(data.with("grid", new double[0])::fit, "grid is empty");
    Expect.refused(
        data.with("edges", new double[] {0, 1, 4, 12})::fit, "edges", "12 in row 1", "0 to 11");
    Expect.refused(data.with("edges", new double[] {-1, 1})::fit, "edges", "below 0 in row 0");
    Expect.refused(() -> HuberFusedLasso.builder().edges(new int[][] {{1, 2, 3}}), "two indices");
    Expect.refused(data.with("edges", pair).with("grid", shape)::fit, "grid and edges", "only one");
    Expect.refused(
        data.with("edges", pair).with("chains", Samples.chains(12, 4))::fit, "chains and edges");
    Expect.refused(
        data.with("edges", pair).with("fusion_weights", pair)::fit, "needs 1", "row of edges");
    Expect.refused(data.with("grid", shape).with("fusion_weights", pair)::fit, "needs 17");
    Expect.refused(data.with("ridge", -1)::fit, "ridge", "at least 0");
    Expect.refused(data.with("ridge", 1e200)::fit, "ridge", "1e100");
    Expect.refused(data.with("lower", 0.1)::fit, "lower", "include 0");
    Expect.refused(data.with("upper", -0.1)::fit, "upper", "include 0");
    Expect.refused(data.with("upper", Double.NaN)::fit, "upper", "NaN");
    Expect.refused(data.with("upper", pair)::fit, "upper has length 2", "needs 12");
    Expect.refused(data.with("lower", 0)::signal, "lower", "signals");
    Map.of("grid", shape, "edges", pair, "ridge", 1, "lower", 0, "upper", 1)
        .forEach(
            (key, value) ->
                Expect.refused(
                    data.with("solver", Solver.FHADMM).with(key, value)::fit, "fhadmm", key));
  }
}
