package org.huberfl.polyglot;

import static org.huberfl.polyglot.Guests.bind;
import static org.huberfl.polyglot.Guests.eval;
import static org.huberfl.polyglot.Guests.numbers;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.graalvm.polyglot.Value;
import org.huberfl.CrossValidation.Candidate;
import org.huberfl.CvOptions;
import org.huberfl.HuberFusedLasso;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** How scripts judge a model: its score, and folds by group or label. */
class ValidationTest {
  private static final String SEARCH = "'tau': 1, 'l1_ratio': 0.5, 'lambdas': [1, 0.1]";

  /** The model predicts 1, 3 and 5. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [1, 3, 5]              | 1
          [0, 4, 8]              | 0.65625
          [0, 4, 8], [2, 0, 2]   | 0.6875
          [0, NaN, 8], [1, 0, 1] | 0.6875
          [4, 3, 2]              | -8
          [0.1, 0.1, 0.1]        | 0
          """)
  void theScoreIsTheShareOfVarianceExplained(String arguments, double expected) {
    for (Guest guest : Guest.values()) {
      eval(guest, "m = Model({'lambda1': 0, 'tau': 9}).fit([[0], [1], [2]], [1, 3, 5])");
      assertEquals(
          expected, eval(guest, "m.score([[0], [1], [2]], " + arguments + ")").asDouble(), 1e-9);
    }
  }

  @ParameterizedTest
  @EnumSource
  void asManyFoldsAsGroupsOrLabelsHoldEachOutInTurn(Guest guest) {
    int[] ids = IntStream.range(0, 20).map(i -> i / 4).toArray();
    bind(guest, "labels", Arrays.stream(ids).mapToObj(id -> "batch " + id).toList());
    CvOptions search = CvOptions.defaults().taus(1).l1Ratios(0.5).lambdas(1, 0.1).foldIds(ids);
    List<Candidate> candidates =
        HuberFusedLasso.builder()
            .build()
            .crossValidate(Guests.DATA.x(), Guests.DATA.y(), null, search)
            .candidates();
    for (String fit : List.of("}).fit(X, y, null, labels)", ", 'cv': labels}).fit(X, y)")) {
      assertArrayEquals(
          candidates.stream().mapToDouble(Candidate::score).toArray(),
          numbers(guest, "ModelCV({" + SEARCH + fit + ".cv_results_['mean_error']"),
          1e-9);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theSeedDecidesWhichGroupsShareAFold(Guest guest) {
    bind(guest, "labels", IntStream.range(0, 20).map(i -> i / 2).toArray());
    String errors =
        "ModelCV({%s, 'cv': 2, 'random_state': %d}).fit(X, y, null, labels).cv_results_['mean_error']";
    double[] first = numbers(guest, errors.formatted(SEARCH, 1));
    assertArrayEquals(first, numbers(guest, errors.formatted(SEARCH, 1)));
    assertFalse(Arrays.equals(first, numbers(guest, errors.formatted(SEARCH, 2))));
  }

  @Test
  void noGroupIsOnBothSidesAndEveryRowIsTestedOnce() {
    Value groups =
        Guests.shared(Guest.JS).asValue(IntStream.range(0, 30).map(i -> i % 7).toArray());
    List<Folds.Split> splits = Folds.grouped(groups, 30, 3, 5, null);
    assertEquals(3, splits.size());
    for (Folds.Split split : splits) {
      Set<Integer> tested =
          Arrays.stream(split.test()).mapToObj(i -> i % 7).collect(Collectors.toSet());
      assertTrue(tested.size() == 2 || tested.size() == 3, tested::toString);
      assertArrayEquals(
          IntStream.range(0, 30).filter(i -> !tested.contains(i % 7)).toArray(), split.train());
    }
    assertArrayEquals(
        IntStream.range(0, 30).toArray(),
        splits.stream().flatMapToInt(split -> Arrays.stream(split.test())).sorted().toArray());
  }
}
