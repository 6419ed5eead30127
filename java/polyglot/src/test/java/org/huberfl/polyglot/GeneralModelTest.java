package org.huberfl.polyglot;

import static org.huberfl.polyglot.Guests.assertContains;
import static org.huberfl.polyglot.Guests.eval;
import static org.huberfl.polyglot.Guests.failure;
import static org.huberfl.polyglot.Guests.numbers;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.graalvm.polyglot.Value;
import org.huberfl.CrossValidation;
import org.huberfl.CvOptions;
import org.huberfl.Family;
import org.huberfl.HuberFusedLasso;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Classes, images and regions in scripts. */
class GeneralModelTest {
  private static final double[][] X = Guests.DATA.x();
  private static final double[] SIGNS =
      Arrays.stream(X).mapToDouble(row -> Math.signum(row[0])).toArray();
  private static final String[] NAMES =
      Arrays.stream(SIGNS).mapToObj(sign -> sign > 0 ? "sick" : "healthy").toArray(String[]::new);
  private static final String LABELS = "['" + String.join("', '", NAMES) + "']";

  private static HuberFusedLasso.Builder binary() {
    return HuberFusedLasso.builder().family(Family.BINARY);
  }

  @ParameterizedTest
  @EnumSource
  void aClassifierTakesAnyLabelsAndTheirWeights(Guest guest) {
    Map<String, HuberFusedLasso.Builder> weights =
        Map.of(
            "null", binary(),
            "{'sick': 4}", binary().classWeight(1, 4),
            "'balanced'", binary().autoClassWeight());
    weights.forEach(
        (given, builder) -> {
          String model = "Classifier({'class_weight': " + given + "}).fit(X, " + LABELS + ")";
          double[] scores = builder.build().fit(X, SIGNS).predict(X);
          assertArrayEquals(scores, numbers(guest, model + ".decision_function(X)"), 1e-9);
          assertArrayEquals(NAMES, eval(guest, model + ".predict(X)").as(String[].class));
        });
    String fitted =
        "Classifier({'class_weight': {10: 2}}).fit([[1], [2], [8], [9]], [10, 10, 9, 9])";
    assertArrayEquals(new double[] {9, 10}, numbers(guest, fitted + ".classes_"));
    assertEquals(0.75, eval(guest, fitted + ".score([[0], [9]], [10, 10], [3, 1])").asDouble());
  }

  @ParameterizedTest
  @EnumSource
  void probabilitiesAndRidgesAreTheFacades(Guest guest) {
    CrossValidation expected =
        binary()
            .build()
            .crossValidate(X, SIGNS, null, CvOptions.defaults().seed(3).ridges(0.01, 1));
    Value model =
        eval(guest, "ClassifierCV({'random_state': 3, 'ridge': [0.01, 1]}).fit(X, " + LABELS + ")");
    double[] second = expected.probabilities(expected.fit().predict(X));
    double[][] found = model.invokeMember("predict_proba", (Object) X).as(double[][].class);
    for (int i = 0; i < X.length; i++) {
      assertArrayEquals(new double[] {1 - second[i], second[i]}, found[i], 1e-9);
    }
    // Far from the boundary the smaller probability is 0, and its logarithm minus the log-odds.
    double[][] far = {X[0], Arrays.stream(X[0]).map(it -> 1e6 * (it + 1)).toArray()};
    double[][] logs = model.invokeMember("predict_log_proba", (Object) far).as(double[][].class);
    assertArrayEquals(new double[] {Math.log1p(-second[0]), Math.log(second[0])}, logs[0], 1e-9);
    double score = expected.fit().predict(far)[1];
    double odds = score * expected.logOddsSlopes(expected.rule())[score > 0 ? 1 : 0];
    assertArrayEquals(new double[] {Math.min(-odds, 0), Math.min(odds, 0)}, logs[1], 1e-6);
    Value table = model.getMember("cv_results_");
    Value ridges = table.hasHashEntries() ? table.getHashValue("ridge") : table.getMember("ridge");
    assertArrayEquals(expected.ridges(), ridges.as(double[].class));
    assertEquals(expected.fit().ridge(), model.getMember("ridge_").asDouble());
  }

  @ParameterizedTest
  @EnumSource
  void aPathOfClassifiersPredictsLabels(Guest guest) {
    String path = "path(X, " + LABELS + ", {'family': 'binary', 'lambdas': [100, 0.001]})";
    assertArrayEquals(NAMES, eval(guest, path + ".at(0.001).predict(X)").as(String[].class));
    String[][] all = eval(guest, path + ".predict(X)").as(String[][].class);
    assertArrayEquals(NAMES, Arrays.stream(all).map(row -> row[1]).toArray());
    assertEquals(1, Arrays.stream(all).map(row -> row[0]).distinct().count());
  }

  @ParameterizedTest
  @EnumSource
  void foldsOfGroupsAreStratified(Guest guest) {
    int[] groups = IntStream.range(0, 40).map(i -> i / 2).toArray();
    double[] rare = IntStream.range(0, 40).mapToDouble(i -> i < 8 ? 1 : 0).toArray();
    for (long seed = 0; seed < 5; seed++) {
      for (Folds.Split split :
          Folds.grouped(eval(guest, Arrays.toString(groups)), 40, 4, seed, rare)) {
        assertEquals(10, split.test().length);
        assertEquals(2, IntStream.of(split.test()).mapToDouble(i -> rare[i]).sum());
        assertEquals(5, IntStream.of(split.test()).map(i -> groups[i]).distinct().count());
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void anImageKeepsItsShapeAndHasRegions(Guest guest) {
    // Three edges cross the step, so each half, of six points, moves by 3 lambda2 / 6.
    String fit =
        "signal([[0, 0, 4, 4], [0, 0, 4, 4], [0, 0, 4, 4]], {'lambda2': 1, 'tau': 9, 'tol': 1e-12})";
    double[][] fitted = eval(guest, fit + ".fitted").as(double[][].class);
    assertEquals(3, fitted.length);
    for (double[] row : fitted) {
      assertArrayEquals(new double[] {0.5, 0.5, 3.5, 3.5}, row, 1e-6);
    }
    assertArrayEquals(
        new double[] {2, 3, 6, 7, 10, 11}, numbers(guest, fit + ".regions[1].features"));
    String volume =
        "signal([[[1, 1]], [[1, 9]]], {'sample_weight': [[[1, 1]], [[1, 0]]], 'lambda2': 1, 'tau': 1})";
    assertArrayEquals(new double[] {1, 1}, numbers(guest, volume + ".fitted[1][0]"), 1e-6);
  }

  @ParameterizedTest
  @EnumSource
  void badInputIsNamed(Guest guest) {
    String two = ".fit([[1], [2], [3]], ";
    String[][] cases = {
      {"Classifier({})" + two + "[1, 2, 3])", "one-versus-rest"},
      {"Classifier({})" + two + "[1, 1, 2], [1, 1, 0])", "only one class"},
      {"Classifier({})" + two + "[1, null, 2])", "missing or infinite label at row 1"},
      {
        "Classifier({'class_weight': {'c': 1}})" + two + "['a', 'b', 'a'])",
        "has c, but the classes"
      },
      {"Classifier({'class_weight': [1, 2]})" + two + "[1, 2, 1])", "table from label to weight"},
      {"Classifier({})" + two + "[1, 2, 1]).score([[1]], ['1'])", "none of the model's classes"},
      {"Classifier({'quantile': 0.5})", "quantile is not an option"},
      {"Model({'family': 'binary'})", "family is not an option"},
      {"path(X, y, {'class_weight': 'balanced'})", "class_weight needs family"},
      {"Model({'grid': [2, 2]}).fit(X, y)", "grid has 4 cells, but needs 6"},
      {"Model({'edges': [[0, 6]]}).fit(X, y)", "edges has an index of 6"},
      {"Model({'lower': 1}).fit(X, y)", "lower must be at most 0"},
      {"signal([[1, 2], [3]], {})", "y[1] has 1 entries, but needs 2"},
      {"signal([[1, 2, 3], [4, 5, 6]], {'grid': [3, 2]})", "grid differs from the shape of y"},
    };
    for (String[] bad : cases) {
      String message = failure(guest, bad[0]).getMessage();
      assertContains(bad[1], message);
      assertTrue(message.matches("(?s)(Value|Range|Type)Error: .*"), message);
    }
  }
}
