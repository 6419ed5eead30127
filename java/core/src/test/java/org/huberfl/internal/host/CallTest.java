package org.huberfl.internal.host;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixSparseCSC;
import org.huberfl.CrossValidation;
import org.huberfl.CrossValidation.Candidate;
import org.huberfl.CvOptions.Rule;
import org.huberfl.testing.Case;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The bridge gives the facade's results and errors, in each host's names and counting. */
class CallTest {
  /** Larger than a tile of the upload in both directions. */
  private static final Case WIDE = Samples.regression(35, 520, 0.5, 1).with(0.1, 0.1, 1);

  private static final Case SMALL = Samples.regression(12, 4, 1);

  private static double[] byRows(Case data, int from, int to) {
    return Stream.of(data.x())
        .skip(from)
        .limit(to - from)
        .flatMapToDouble(DoubleStream::of)
        .toArray();
  }

  private static double[] byColumns(Case data, int from, int to) {
    return Samples.vector(data.n() * (to - from), k -> data.x()[k % data.n()][from + k / data.n()]);
  }

  private static ByteBuffer direct(double[] values) {
    ByteBuffer buffer = ByteBuffer.allocateDirect(8 * values.length).order(ByteOrder.nativeOrder());
    buffer.asDoubleBuffer().put(values);
    return buffer.asReadOnlyBuffer();
  }

  private static Call open(String task, String host, Case data) {
    Call call = new Call(task, host);
    call.setNumbers("y", data.y());
    data.options()
        .forEach(
            (key, value) -> {
              if (value instanceof String text) {
                call.setText(key, text);
              } else if (value instanceof String[] labels) {
                call.setLabels(key, labels);
              } else {
                call.setNumbers(key, data.numbers(key));
              }
            });
    return call;
  }

  private static Call send(String task, String host, Case data) {
    Call call = open(task, host, data);
    if (data.x() != null && call.dense(data.n(), data.p())) {
      call.putRows(0, byRows(data, 0, data.n()));
    }
    return call;
  }

  private static Call finish(Call call) {
    assertTrue(call.waitFor(300_000));
    return call;
  }

  @ParameterizedTest
  @ValueSource(strings = {"rows", "columns", "row buffers", "column buffers", "sparse"})
  void everyUploadGivesTheFacadesFit(String layout) {
    Call call = open("fit", "python", WIDE);
    if (layout.equals("sparse")) {
      DMatrixSparseCSC x = WIDE.sparse();
      call.sparse(35, 520, x.col_idx, x.nz_rows, x.nz_values);
    } else {
      assertTrue(call.dense(35, 520));
      int[] cuts = {0, 2, layout.startsWith("row") ? 35 : 520};
      for (int k = 0; k < 2; k++) {
        switch (layout) {
          case "rows" -> call.putRows(cuts[k], byRows(WIDE, cuts[k], cuts[k + 1]));
          case "columns" -> call.putColumns(cuts[k], byColumns(WIDE, cuts[k], cuts[k + 1]));
          case "row buffers" ->
              call.putRowBuffer(cuts[k], direct(byRows(WIDE, cuts[k], cuts[k + 1])));
          default -> call.putColumnBuffer(cuts[k], direct(byColumns(WIDE, cuts[k], cuts[k + 1])));
        }
      }
    }
    assertEquals("", finish(call).message());
    assertArrayEquals(
        WIDE.with("sparse", layout.equals("sparse")).fit().coefficients(), call.numbers("coef"));
    assertEquals(1, call.progress());
  }

  @Test
  void sparseEntriesMayBeUnsortedAndRepeated() {
    Case data = Case.of(new double[][] {{3}, {0}, {5}}, new double[] {1, 2, 4}).with(0, 0, 10);
    Call call = open("fit", "r", data);
    call.sparse(3, 1, new int[] {0, 3}, new int[] {2, 0, 2}, new double[] {1, 3, 4});
    Expect.close(data.fit().coefficients(), finish(call).numbers("coef"), 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"python, 0", "r, 1"})
  void indicesAreInTheHostsCounting(String host, int base) {
    Case data =
        Case.ofSignal(0, 0, 90, 0, 0, 5, 5, 5).with(0, 1.5, 1).with("chains", Samples.chains(8, 5));
    Call call = finish(send("signal", host, data));
    assertArrayEquals(new double[] {2 + base}, call.numbers("outliers"));
    assertArrayEquals(
        new double[] {2, 2, base, 5 + base, 4 + base, 7 + base},
        call.packed(new String[] {"segment_first", "segment_last"}));
    assertArrayEquals(new double[] {0.25, 5}, call.numbers("segment_value"), 1e-14);
  }

  @Test
  void severalArgumentsCrossTogether() {
    Call call = send("fit", "python", SMALL);
    call.setEachNumber(new String[] {"lambda1", "lambda2", "tau"}, new double[] {0.25, 0.5, 2});
    finish(call);
    assertFalse(call.hasNews());
    assertArrayEquals(
        new double[] {1, 1, 1, 0.25, 0.5, 2},
        call.packed(new String[] {"lambda1", "lambda2", "tau"}));
  }

  @Test
  void aFailureIsNewsAndLeavesNothingToPack() {
    Call call = send("fit", "python", SMALL);
    call.setEachText(new String[] {"tau", "solver"}, new String[] {"auto", "simplex"});
    finish(call);
    assertTrue(call.hasNews());
    assertTrue(call.message().startsWith("solver must be one of"), call.message());
    assertEquals(0, call.packed(new String[] {"tau"}).length);
  }

  @Test
  void aPathsFitsComeEndToEnd() {
    Case data = SMALL.with("n_lambda", 3).with("l1_ratio", 0.2).with("tau", "auto");
    Call call = finish(send("path", "r", data));
    assertArrayEquals(data.path().lambdas(), call.numbers("lambda"));
    assertArrayEquals(Expect.coefficients(data.path().fits()), call.numbers("coef"));
  }

  @ParameterizedTest
  @CsvSource({"python, 0", "r, 1"})
  void splitsAndChoicesAreInTheHostsCounting(String host, int base) {
    Case data = SMALL.with("rule", "1se").with("score", "mse").with("n_lambda", 5);
    Call call = send("cv", host, data);
    int[] first = IntStream.range(base, base + 6).toArray();
    int[] second = IntStream.range(base + 6, base + 12).toArray();
    call.addSplit(second, first);
    call.addSplit(first, second);
    CrossValidation expected =
        data.with("foldid", Samples.vector(12, i -> i < 6 ? 0 : 1)).crossValidate();
    assertArrayEquals(
        expected.candidates().stream().mapToDouble(Candidate::score).toArray(),
        finish(call).numbers("cv_mean"));
    int chosen = (int) call.numbers("chosen")[0] - base;
    int row = (int) call.numbers("cv_index")[chosen] - base;
    assertEquals(expected.chosen(Rule.ONE_SE), expected.candidates().get(row));
    assertEquals(expected.fit().objective(), call.numbers("objective")[chosen]);
  }

  private static Arguments refusal(String task, Case data, String python, String r) {
    return Arguments.of(task, data, python, r);
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        refusal(
            "fit",
            SMALL.withX((i, j) -> i == 2 && j == 1 ? Double.NaN : 1),
            "X contains NaN at row 2, column 1",
            "x contains a missing value (NA or NaN) at row 3, column 2"),
        refusal(
            "fit",
            SMALL.with("weights", Samples.vector(12, i -> 4 - i)),
            "sample_weight contains a negative value (-1) at row 5",
            "weights contains a negative value (-1) at row 6"),
        refusal("fit", SMALL.with("intercept", 2), "fit_intercept must be", "intercept must be"),
        refusal("fit", SMALL.with("threads", 0), "n_jobs must be", "threads must be"),
        refusal(
            "fit",
            SMALL.with("max_iter", 2.5),
            "max_iter must be a whole",
            "max_iter must be a whole"),
        refusal(
            "fit",
            SMALL.with("tau", "big"),
            "tau must be a positive number or \"auto\"",
            "tau must be"),
        refusal(
            "fit",
            SMALL.with("solver", "x"),
            "solver must be one of \"auto\"",
            "solver must be one of"),
        refusal(
            "fit",
            SMALL.with("lambda1", new double[2]),
            "lambda1 must be one",
            "lambda1 must be one"),
        refusal(
            "fit",
            SMALL.with("chains", new double[] {1, Double.NaN, 2, 2}),
            "chains has a missing label at position 1",
            "chains has a missing label at position 2"),
        refusal(
            "fit", SMALL.with("lambdas", 1), "lambdas is not an option", "lambda is not an option"),
        refusal("path", SMALL.with("lambdas", -1), "lambdas contains", "lambda contains"),
        refusal(
            "cv", SMALL.with("nfolds", 1), "cv must be at least 2", "nfolds must be at least 2"),
        refusal("cv", SMALL.with("score", "r2"), "scoring must be one of", "score must be one of"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("refusals")
  void errorsAreInTheHostsTerms(String task, Case data, String python, String r) {
    Map.of("python", python, "r", r)
        .forEach(
            (host, start) -> {
              Call call = finish(send(task, host, data));
              assertEquals("input", call.failure());
              assertTrue(call.message().startsWith(start), call::message);
              assertArrayEquals(new double[0], call.numbers("coef"));
            });
  }

  @Test
  void aWarningNamesTheHostsArgument() {
    Call call = finish(send("fit", "r", WIDE.with("max_iter", 1)));
    assertArrayEquals(new double[] {0}, call.numbers("converged"));
    Expect.contains(String.join("", call.warnings()), "gap", "max_iter");
  }

  @Test
  void anIncompleteMatrixIsNeverFitted() {
    Call call = open("fit", "r", SMALL);
    assertTrue(call.dense(12, 4));
    call.putColumns(0, byColumns(SMALL, 0, 3));
    assertEquals("internal", finish(call).failure());
  }

  @Test
  void longWorkSurvivesAnInterruptedWaitAndCanBeCancelled() {
    Case endless = WIDE.with("solver", "spadmm").with("sigma", 1e-12).with("max_iter", 2e9);
    Call call = send("fit", "python", endless);
    try {
      assertFalse(call.waitFor(1));
      Thread.currentThread().interrupt();
      assertFalse(call.waitFor(1));
      assertFalse(Thread.interrupted());
      call.cancel();
      assertEquals("cancelled", finish(call).failure());
      assertNull(call.result());
    } finally {
      call.close();
    }
  }
}
