package org.huberfl.polyglot;

import static org.huberfl.polyglot.Guests.DATA;
import static org.huberfl.polyglot.Guests.assertContains;
import static org.huberfl.polyglot.Guests.eval;
import static org.huberfl.polyglot.Guests.failure;
import static org.huberfl.polyglot.Guests.numbers;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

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
}
