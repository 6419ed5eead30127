package org.huberfl.polyglot;

import static org.huberfl.polyglot.Guests.DATA;
import static org.huberfl.polyglot.Guests.assertContains;
import static org.huberfl.polyglot.Guests.eval;
import static org.huberfl.polyglot.Guests.failure;
import static org.huberfl.polyglot.Guests.json;
import static org.huberfl.polyglot.Guests.numbers;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.graalvm.polyglot.Value;
import org.huberfl.CvOptions;
import org.huberfl.Fit;
import org.huberfl.HuberFusedLasso;
import org.huberfl.Stability;
import org.huberfl.StabilityOptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Intervals, diagnostics and stability selection in scripts are the facade's. */
class InferenceTest {
  @ParameterizedTest
  @EnumSource
  void intervalsAndDiagnostics(Guest guest) {
    CvOptions options = CvOptions.defaults().seed(1).screen(true);
    Fit fit =
        HuberFusedLasso.builder().build().crossValidate(DATA.x(), DATA.y(), null, options).fit();
    String script = "ModelCV({'random_state': 1, 'screen': true}).fit(X, y)";
    Value model = eval(guest, script);
    assertArrayEquals(
        fit.predictInterval(DATA.x(), 0.8),
        model.invokeMember("predict_interval", DATA.x(), 0.8).as(double[][].class));
    assertArrayEquals(fit.diagnostics().dropped(), model.getMember("dropped_").as(int[].class));
    assertArrayEquals(
        fit.diagnostics().zScores(), numbers(guest, script + ".diagnostics_['z_score']"));
    assertContains(
        "Error: level", failure(guest, script + ".predict_interval(X, 0.999)").getMessage());
  }

  @ParameterizedTest
  @EnumSource
  void stability(Guest guest) {
    Stability expected =
        HuberFusedLasso.builder()
            .grid(2, 3)
            .lambda1(0.1)
            .lambda2(0.1)
            .build()
            .stability(DATA.x(), DATA.y(), null, StabilityOptions.defaults().seed(2));
    Value found =
        eval(
            guest,
            "stability(X, y, {'grid': [2, 3], 'lambda1': 0.1, 'lambda2': 0.1, 'random_state': 2})");
    assertArrayEquals(
        expected.features().stream().mapToDouble(Stability.Selection::frequency).toArray(),
        found.getMember("frequency").as(double[].class));
    assertArrayEquals(
        expected.boundaries().stream().mapToInt(it -> it.selection().sign()).toArray(),
        found.getMember("boundary_sign").as(int[].class));
    assertArrayEquals(new int[] {0, 3}, found.getMember("boundaries").as(int[][].class)[0]);
  }

  private static String part(int skip, int count, int seed) {
    return "stability(X, y, {'lambda1': 0.1, 'lambda2': 0.1, 'chains': [5, 5, 5, 5, 'b', 'b'],"
        + " 'skip': %d, 'n_subsamples': %d, 'random_state': %d})".formatted(skip, count, seed);
  }

  @ParameterizedTest
  @EnumSource
  void combinedPartsHaveTheTablesOfOneRun(Guest guest) {
    Stability whole =
        HuberFusedLasso.builder()
            .chains(new int[] {0, 0, 0, 0, 1, 1})
            .lambda1(0.1)
            .lambda2(0.1)
            .build()
            .stability(
                DATA.x(), DATA.y(), null, StabilityOptions.defaults().seed(2).nSubsamples(8));
    eval(guest, "both = huberfl.Stability.combine([" + part(3, 5, 2) + ", " + part(0, 3, 2) + "])");
    assertEquals("[2,[0,1,2,3,4,5,6,7]]", json(guest, "[both.seed, both.subsamples]"));
    assertContains(
        "{'feature':[0,1,2,3,4,5],'chain':[5,5,5,5,'b','b'],'frequency':",
        json(guest, "both.features_frame()"));
    assertContains(
        "{'first':[0,1,2,3,4],'second':[1,2,3,4,5],'frequency':",
        json(guest, "both.boundaries_frame()"));
    assertShares(guest, "both.features_frame()", whole.features());
    assertShares(
        guest,
        "both.boundaries_frame()",
        whole.boundaries().stream().map(Stability.Boundary::selection).toList());
  }

  private static void assertShares(Guest guest, String table, List<Stability.Selection> expected) {
    Map<String, ToDoubleFunction<Stability.Selection>> columns =
        Map.of(
            "frequency",
            Stability.Selection::frequency,
            "sign",
            Stability.Selection::sign,
            "share_positive",
            it -> it.positive() / 8.0,
            "share_negative",
            it -> it.negative() / 8.0);
    columns.forEach(
        (name, entry) ->
            assertArrayEquals(
                expected.stream().mapToDouble(entry).toArray(),
                numbers(guest, table + "." + name),
                name));
  }

  @ParameterizedTest
  @EnumSource
  void partsThatDoNotBelongTogetherAreRefused(Guest guest) {
    String[][] cases = {
      {"", "TypeError: parts must hold one or more results"},
      {part(0, 2, 1) + ", X", "TypeError: parts must hold one or more results"},
      {part(0, 2, 1) + ", " + part(1, 2, 1), "Error: the parts share subsamples"},
      {part(0, 2, 1) + ", " + part(2, 2, 9), "Error: the parts have different seeds"}
    };
    for (String[] it : cases) {
      assertContains(
          it[1], failure(guest, "huberfl.Stability.combine([" + it[0] + "])").getMessage());
    }
  }
}
