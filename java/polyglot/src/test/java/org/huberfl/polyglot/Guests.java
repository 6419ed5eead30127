package org.huberfl.polyglot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.huberfl.HuberFusedLasso;
import org.huberfl.Noise;
import org.huberfl.Simulation;

/** An engine and a context per language for all tests, with names that let one text run in both. */
final class Guests {
  static final Path ROOT = Path.of("..", "..");
  static final Engine ENGINE = Scripts.newEngine();
  static final ByteArrayOutputStream ERR = new ByteArrayOutputStream();

  /** The scripts' X and y. */
  static final Simulation DATA = HuberFusedLasso.simulate(20, 6, Noise.T, 1);

  private static final Map<Guest, Context> SHARED = new EnumMap<>(Guest.class);

  private static final String PYTHON =
      """
      import huberfl
      true, false, null, NaN, Infinity = True, False, None, float("nan"), float("inf")
      Model = lambda options: huberfl.HuberFusedLasso(**options)
      ModelCV = lambda options: huberfl.HuberFusedLassoCV(**options)
      Classifier = lambda options: huberfl.HuberFusedLassoClassifier(**options)
      ClassifierCV = lambda options: huberfl.HuberFusedLassoClassifierCV(**options)
      stability = lambda X, y, options: huberfl.huberfl_stability(X, y, **options)
      path = lambda X, y, options: huberfl.huberfl_path(X, y, **options)
      signal = lambda y, options: huberfl.huberfl_signal(y, **options)
      simulate = lambda n, p, options: huberfl.simulate(n, p, **options)
      X, y, _ = huberfl.simulate(20, 6, "t", 1)

      def as_json(it):
          if isinstance(it, dict):
              return "{" + ",".join(f'"{key}":{as_json(it[key])}' for key in it) + "}"
          if isinstance(it, list):
              return "[" + ",".join(map(as_json, it)) + "]"
          if isinstance(it, float):
              return f"{round(it, 6) + 0:.15g}".replace("nan", "null")
          return f'"{it}"' if isinstance(it, str) else str(it).lower().replace("none", "null")
      """;

  private static final String JS =
      """
      var Model = (options) => new huberfl.HuberFusedLasso(options);
      var ModelCV = (options) => new huberfl.HuberFusedLassoCV(options);
      var Classifier = (options) => new huberfl.HuberFusedLassoClassifier(options);
      var ClassifierCV = (options) => new huberfl.HuberFusedLassoClassifierCV(options);
      var stability = huberfl.huberfl_stability;
      var { huberfl_path: path, huberfl_signal: signal, simulate } = huberfl;
      var { X, y } = simulate(20, 6, { noise: "t", seed: 1 });
      var as_json = (value) =>
        JSON.stringify(value, (_, it) => (typeof it === "number" ? Number(it.toFixed(6)) : it));
      """;

  private Guests() {}

  static Context fresh(Guest guest) {
    Context context = Scripts.contextBuilder(ENGINE, guest.id).err(ERR).build();
    Scripts.install(context, guest.id);
    context.eval(guest.id, guest == Guest.PYTHON ? PYTHON : JS);
    return context;
  }

  static Context shared(Guest guest) {
    return SHARED.computeIfAbsent(guest, Guests::fresh);
  }

  static Value eval(Guest guest, String code) {
    return shared(guest).eval(guest.id, code);
  }

  static double[] numbers(Guest guest, String code) {
    return eval(guest, code).as(double[].class);
  }

  /** Returns a script's value as JSON, to 6 decimals, with whole numbers bare and NaN as null. */
  static String json(Guest guest, String code) {
    return eval(guest, "as_json(" + code + ")").asString().replace('"', '\'');
  }

  static void bind(Guest guest, String name, Object value) {
    shared(guest).getBindings(guest.id).putMember(name, value);
  }

  static PolyglotException failure(Guest guest, String code) {
    return assertThrows(PolyglotException.class, () -> eval(guest, code), code);
  }

  static String takeErr() {
    String text = ERR.toString(UTF_8);
    ERR.reset();
    return text;
  }

  static void assertContains(String expected, String text) {
    assertTrue(text.contains(expected), () -> "no \"" + expected + "\" in: " + text);
  }
}
