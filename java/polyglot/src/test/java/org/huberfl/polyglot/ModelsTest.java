package org.huberfl.polyglot;

import static org.huberfl.polyglot.Guests.DATA;
import static org.huberfl.polyglot.Guests.assertContains;
import static org.huberfl.polyglot.Guests.bind;
import static org.huberfl.polyglot.Guests.eval;
import static org.huberfl.polyglot.Guests.numbers;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Value;
import org.huberfl.CrossValidation;
import org.huberfl.CvOptions;
import org.huberfl.Fit;
import org.huberfl.FitPath;
import org.huberfl.HuberFusedLasso;
import org.huberfl.PathOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What scripts can pass in, and what they and the host get back. */
class ModelsTest {
  private static final HuberFusedLasso MODEL = HuberFusedLasso.builder().build();
  private static final Fit FIT = MODEL.fit(DATA.x(), DATA.y());

  @ParameterizedTest
  @EnumSource
  void takesTheHostsArraysListsAndMatrices(Guest guest) {
    double[][] x = DATA.x();
    double[] y = DATA.y();
    DMatrixRMaj dense = new DMatrixRMaj(x);
    DMatrixSparseCSC sparse = DConvertMatrixStruct.convert(dense, (DMatrixSparseCSC) null, 0);
    Fit sparseFit = MODEL.fit(sparse, y);
    List<List<Double>> lists =
        Arrays.stream(x).map(r -> Arrays.stream(r).boxed().toList()).toList();
    bind(guest, "host_y", y);
    for (Object matrix : List.of(x, lists, dense, sparse)) {
      bind(guest, "host_x", matrix);
      Fit expected = matrix instanceof DMatrixSparseCSC ? sparseFit : FIT;
      eval(guest, "m = Model({}).fit(host_x, host_y)");
      assertArrayEquals(expected.coefficients(), numbers(guest, "m.coef_"));
      assertArrayEquals(expected.predict(x), numbers(guest, "m.predict(host_x)"), 1e-12);
    }
    assertArrayEquals(DATA.x(), x);
    assertArrayEquals(DATA.y(), y);
    assertArrayEquals(sparseFit.coefficients(), MODEL.fit(sparse, y).coefficients());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          PYTHON | ((False,), (True,), (2,)) | range(1, 7, 2)
          PYTHON | host_ints | __import__("array").array("f", [1, 3, 5])
          JS     | [[false], Int8Array.of(1), [2n]] | Float64Array.of(1, 3, 5)
          PYTHON | [__import__("array").array("d", [i]) for i in range(3)] | [1, 3, 5]
          JS     | host_ints | [1, 3, 5]
          """)
  void takesOtherKindsOfNumbersAndLists(Guest guest, String x, String y) {
    bind(guest, "host_ints", new int[][] {{0}, {1}, {2}});
    eval(guest, "m = Model({'lambda1': 0, 'tau': Infinity}).fit(" + x + ", " + y + ")");
    assertArrayEquals(new double[] {1, 21}, numbers(guest, "m.predict([[0], [10]])"), 1e-9);
  }

  @ParameterizedTest
  @EnumSource
  void labelsAreComparedByKindAndValue(Guest guest) {
    String labels = "[1, 1.0, '1', '1', 2.5, 2.5]";
    eval(guest, "s = signal([1, 1, 2, 2, 3, null], {'lambda2': 99, 'chains': " + labels + "})");
    assertArrayEquals(new double[] {1, 1, 2, 2, 3, 3}, numbers(guest, "s.fitted"), 1e-12);
    assertEquals(3, Scripts.toFit(eval(guest, "s")).segments().size());
  }

  @ParameterizedTest
  @EnumSource
  void theHostsFitIsTheSolversAndOutlivesTheContext(Guest guest) {
    Fit fit;
    try (Context context = Guests.fresh(guest)) {
      fit = Scripts.toFit(context.eval(guest.id, "m = Model({}).fit(X, y); m.coef_[0] = 99; m"));
    }
    assertArrayEquals(FIT.coefficients(), fit.coefficients());
  }

  @ParameterizedTest
  @EnumSource
  void onlyAFittedModelGivesAFit(Guest guest) {
    for (String code : List.of("Model({})", "3", "null", "X", "m = Model({}); m._fit = X; m")) {
      Value value = eval(guest, code);
      assertContains(
          "must be a fitted",
          assertThrows(IllegalArgumentException.class, () -> Scripts.toFit(value)).getMessage());
    }
    assertThrows(IllegalArgumentException.class, () -> Scripts.toFit(null));
  }

  @ParameterizedTest
  @EnumSource
  void aPathPredictsAndGivesEstimators(Guest guest) {
    FitPath path = MODEL.path(DATA.x(), DATA.y(), null, PathOptions.defaults().nLambda(3));
    Fit middle = path.fits().get(1);
    eval(guest, "p = path(X, y, {'n_lambda': 3, 'tol': 1e-6}); m = p.at(p.lambdas[1])");
    assertArrayEquals(path.lambdas(), numbers(guest, "p.lambdas"));
    assertArrayEquals(middle.coefficients(), Scripts.toFit(eval(guest, "m")).coefficients());
    assertArrayEquals(
        new double[] {middle.lambda1(), middle.tau(), 1e-6},
        numbers(guest, "[m.lambda1, m.tau, m.tol]"));
    assertArrayEquals(middle.predict(DATA.x()), numbers(guest, "p.predict(X, p.lambdas[1])"));
    assertArrayEquals(
        path.fits().stream().mapToDouble(fit -> fit.predict(DATA.x())[7]).toArray(),
        numbers(guest, "p.predict(X)[7]"));
  }

  @ParameterizedTest
  @EnumSource
  void crossValidationReportsItsCandidates(Guest guest) {
    CvOptions options = CvOptions.defaults().nLambda(6).seed(3).rule(CvOptions.Rule.ONE_SE);
    CrossValidation expected = MODEL.crossValidate(DATA.x(), DATA.y(), null, options);
    eval(guest, "m = ModelCV({'n_lambda': 6, 'random_state': 3, 'rule': '1se'}).fit(X, y)");
    CrossValidation.Candidate chosen = expected.chosen(CvOptions.Rule.ONE_SE);
    List<String> columns = List.of("lambda", "l1_ratio", "tau", "mean_error", "standard_error");
    assertArrayEquals(
        new double[] {
          chosen.lambda(), chosen.l1Ratio(), chosen.tau(), chosen.score(), chosen.standardError()
        },
        columns.stream()
            .mapToDouble(c -> eval(guest, "m.cv_results_['" + c + "'][m.best_index_]").asDouble())
            .toArray());
    int least = expected.candidates().indexOf(expected.chosen(CvOptions.Rule.MIN));
    assertArrayEquals(
        new double[] {chosen.lambda(), chosen.l1Ratio(), least},
        numbers(guest, "[m.lambda_, m.l1_ratio_, m.rule_indices_['min']]"));
    assertArrayEquals(
        expected.fit().coefficients(), Scripts.toFit(eval(guest, "m")).coefficients());
  }

  @ParameterizedTest
  @EnumSource
  void aWarmStartUsesThePreviousCoefficientsIfTheyFit(Guest guest) {
    HuberFusedLasso warm = HuberFusedLasso.builder().start(FIT.coefficients()).build();
    eval(guest, "m = Model({'warm_start': true, 'progress': true}).fit(X, y).fit(X, y)");
    Fit expected = warm.fit(DATA.x(), DATA.y());
    assertNotEquals(FIT.iterations(), expected.iterations());
    assertEquals(expected.iterations(), eval(guest, "m.n_iter_").asInt());
    assertEquals(1, eval(guest, "m.fit([[1], [2], [4]], [1, 2, 3]).n_features_in_").asInt());
  }

  @ParameterizedTest
  @EnumSource
  void unseededSimulationsDifferAndMetricsMatchTheirDefinitions(Guest guest) {
    String draw = "simulate(3, 2, {}).y";
    assertFalse(Arrays.equals(numbers(guest, draw), numbers(guest, draw)));
    assertArrayEquals(
        new double[] {0.8, 2, 8, 0.5, 0.5},
        List.of("rlne", "mae", "mse", "accuracy", "recall").stream()
            .mapToDouble(f -> eval(guest, "huberfl.metrics." + f + "([3, 4], [3, 0])").asDouble())
            .toArray(),
        1e-15);
  }

  @Test
  void pythonGetsItsOwnTypes() {
    String script =
        """
        import copy
        from huberfl.metrics import mae
        m = huberfl.HuberFusedLasso(0.1, 0.2).set_params(tau=1).fit(X, y, sample_weight=None)
        assert repr(m) == "HuberFusedLasso(lambda1=0.1, lambda2=0.2, tau=1)"
        kinds = [m.coef_, m.coef_[0], m.tau_, m.n_iter_, m.converged_, m.outliers_[0], X[0]]
        assert list(map(type, kinds)) == [list, float, float, int, bool, int, list]
        assert m.segments_.first == m.segments_["first"] == [s.first for s in m.segments_]
        assert len(path(X, y, {"n_lambda": 2})) == 2
        twin = copy.deepcopy(m)
        assert twin.coef_ == m.coef_ and twin.coef_ is not m.coef_
        twin
        """;
    assertEquals(0.2, Scripts.toFit(eval(Guest.PYTHON, script)).lambda2());
  }

  @Test
  void javaScriptGetsItsOwnTypes() {
    String script =
        """
        m = Model().set_params({ tau: 1, lambda1: undefined }).fit(X, y);
        [m.coef_, m.segments_, m.predict(X), X[0]].every((list) => list instanceof Array)
          && JSON.stringify(m.get_params()) === '{"tau":1}'
          && JSON.parse(JSON.stringify(m)).segments_[0].first === 0
          && !Object.keys(m).includes("_fit")
          && path(X, y, { n_lambda: 2 }).length === 2
        """;
    assertTrue(eval(Guest.JS, script).asBoolean());
  }

  @Test
  void installNeedsNoPermissionAndLeavesOneName() {
    try (Context bare =
        Context.newBuilder("js").option("engine.WarnInterpreterOnly", "false").build()) {
      Scripts.install(bare, "js");
      assertEquals(Set.of("huberfl"), bare.getBindings("js").getMemberKeys());
      Value signal = bare.eval("js", "huberfl.huberfl_signal([2, 2])");
      assertArrayEquals(new double[] {2, 2}, Scripts.toFit(signal).coefficients());
      assertThrows(IllegalArgumentException.class, () -> Scripts.install(bare, "R"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          FIT    | Model({%s}).fit(X, y).coef_
          CV     | ModelCV({'random_state': 0, %s}).fit(X, y).coef_
          PATH   | path(X, y, {%s}).coef[50]
          SIGNAL | signal(y, {%s}).fitted
          """)
  void everyDefaultOfTheCoresListCanBeGiven(Task task, String code) {
    StringJoiner options = new StringJoiner(", ");
    for (String name : task.options()) {
      Task.Declaration declared = task.declaration(name);
      if (declared != null && !declared.fallback().isEmpty()) {
        String value = declared.fallback();
        String list = value.contains(" ") ? "[" + value.replace(' ', ',') + "]" : value;
        options.add(
            "'" + name + "': " + (declared.kind().equals("text") ? "'" + value + "'" : list));
      }
    }
    assertContains("'tol': 1", options.toString());
    for (Guest guest : Guest.values()) {
      assertArrayEquals(
          numbers(guest, code.formatted("")), numbers(guest, code.formatted(options)), 1e-9);
    }
  }

  @ParameterizedTest
  @EnumSource
  void pairsAreReadEndToEnd(Guest guest) {
    assertArrayEquals(
        new double[] {0, 3, 2, 1}, Values.pairs("edges", eval(guest, "[[0, 3], [2, 1]]")));
    Value triple = eval(guest, "[[0, 3], [2, 1, 0]]");
    assertContains(
        "edges[1] must be a pair",
        assertThrows(Failure.class, () -> Values.pairs("edges", triple)).getMessage());
  }
}
