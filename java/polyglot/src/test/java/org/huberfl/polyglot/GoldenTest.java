package org.huberfl.polyglot;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.graalvm.polyglot.Value;
import org.huberfl.Fit;
import org.huberfl.HuberFusedLasso;
import org.huberfl.Noise;
import org.huberfl.Segment;
import org.huberfl.Simulation;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Both languages reach the reference optima, and agree with the Java facade. */
class GoldenTest {
  private final List<DynamicTest> tests = new ArrayList<>();

  private void inBothLanguages(String name, String script, Consumer<Value> check) {
    for (Guest guest : Guest.values()) {
      tests.add(dynamicTest(guest + " " + name, () -> check.accept(Guests.eval(guest, script))));
    }
  }

  @TestFactory
  List<DynamicTest> smallCases() throws IOException {
    for (JsonObject entry : GoldenCase.read("small.json")) {
      double optimum = entry.getAsJsonObject("optimum").get("objective").getAsDouble();
      for (String solver : List.of("auto", "spadmm", "fhadmm")) {
        GoldenCase golden = new GoldenCase(entry, entry.getAsJsonObject("options").deepCopy());
        golden.options().addProperty("solver", solver);
        Fit expected = golden.facade("fit").get(0);
        inBothLanguages(
            entry.get("name").getAsString() + " " + solver,
            golden.script("fit"),
            model -> {
              double[] coef = model.getMember("coef_").as(double[].class);
              double objective = golden.objective(coef, model.getMember("intercept_").asDouble());
              assertEquals(optimum, objective, 1e-6 * optimum);
              assertTrue(
                  objective - model.getMember("dual_gap_").asDouble() <= optimum * (1 + 1e-9));
              assertAgrees(expected, "coef", name -> model.getMember(name + "_"));
            });
      }
    }
    return tests;
  }

  @TestFactory
  List<DynamicTest> generalCases() throws IOException {
    for (JsonObject entry : GoldenCase.read("general.json")) {
      double optimum = entry.getAsJsonObject("optimum").get("objective").getAsDouble();
      GoldenCase golden = new GoldenCase(entry, entry.getAsJsonObject("options"));
      boolean isFit = entry.has("x");
      inBothLanguages(
          entry.get("name").getAsString(),
          golden.script(isFit ? "fit" : "signal"),
          result -> {
            double[] coef = result.getMember(isFit ? "coef_" : "fitted").as(double[].class);
            double objective =
                golden.objective(coef, isFit ? result.getMember("intercept_").asDouble() : 0);
            assertEquals(optimum, objective, 1e-6 * optimum);
            double gap = result.getMember(isFit ? "dual_gap_" : "dual_gap").asDouble();
            assertTrue(objective - gap <= optimum * (1 + 1e-9));
          });
    }
    return tests;
  }

  @TestFactory
  List<DynamicTest> agreement() throws IOException {
    Map<String, JsonObject> data = new HashMap<>();
    GoldenCase.read("small.json").forEach(c -> data.put(c.get("name").getAsString(), c));
    for (JsonObject entry : GoldenCase.read("agreement.json")) {
      String name = entry.get("name").getAsString();
      String task = entry.get("task").getAsString();
      JsonObject options = entry.getAsJsonObject("options");
      if (task.equals("simulate")) {
        simulation(name, options);
      } else {
        GoldenCase golden = new GoldenCase(data.get(entry.get("case").getAsString()), options);
        List<Fit> fits = golden.facade(task);
        inBothLanguages(name, golden.script(task), result -> assertAgrees(task, fits, result));
      }
    }
    return tests;
  }

  private void simulation(String name, JsonObject options) {
    int n = options.remove("n").getAsInt();
    int p = options.remove("p").getAsInt();
    Noise noise = Noise.valueOf(GoldenCase.constant(options.get("noise")));
    Simulation drawn = HuberFusedLasso.simulate(n, p, noise, options.get("seed").getAsLong());
    Simulation expected = options.has("scaled") ? drawn.scaled() : drawn;
    inBothLanguages(
        name,
        "simulate(" + n + ", " + p + ", " + options + ")",
        result -> {
          assertArrayEquals(expected.x(), result.getMember("X").as(double[][].class));
          assertArrayEquals(expected.y(), result.getMember("y").as(double[].class));
          assertArrayEquals(expected.coefficients(), result.getMember("coef").as(double[].class));
        });
  }

  private static void assertAgrees(String task, List<Fit> fits, Value result) {
    switch (task) {
      case "path" -> {
        assertEquals(fits.size(), result.getMember("lambdas").getArraySize());
        for (int k = 0; k < fits.size(); k++) {
          int index = k;
          assertAgrees(fits.get(k), "coef", name -> result.getMember(name).getArrayElement(index));
        }
      }
      case "signal" -> assertAgrees(fits.get(0), "fitted", result::getMember);
      default -> assertAgrees(fits.get(0), "coef", name -> result.getMember(name + "_"));
    }
  }

  private static void assertAgrees(Fit fit, String coef, Function<String, Value> attribute) {
    double close = 1e-10 * Arrays.stream(fit.coefficients()).map(Math::abs).max().orElseThrow();
    assertArrayEquals(fit.coefficients(), attribute.apply(coef).as(double[].class), close);
    Map<String, Double> scalars = new HashMap<>();
    scalars.putAll(Map.of("lambda1", fit.lambda1(), "lambda2", fit.lambda2(), "tau", fit.tau()));
    scalars.putAll(Map.of("objective", fit.objective(), "dual_gap", fit.dualGap()));
    if (coef.equals("coef")) {
      scalars.put("intercept", fit.intercept());
    }
    scalars.forEach(
        (name, value) -> {
          double tolerance = Double.isFinite(value) ? 1e-10 * Math.abs(value) : 0;
          assertEquals(value, attribute.apply(name).asDouble(), tolerance, name);
        });
    assertEquals(fit.iterations(), attribute.apply("n_iter").asInt());
    assertEquals(fit.converged(), attribute.apply("converged").asBoolean());
    assertArrayEquals(fit.outliers(), attribute.apply("outliers").as(int[].class));
    Value segments = attribute.apply("segments");
    assertEquals(fit.segments().size(), segments.getArraySize());
    int index = 0;
    for (Segment expected : fit.segments()) {
      Value segment = segments.getArrayElement(index++);
      assertEquals(expected.first(), segment.getMember("first").asInt());
      assertEquals(expected.last(), segment.getMember("last").asInt());
      assertEquals(expected.value(), segment.getMember("value").asDouble(), close);
    }
  }
}
