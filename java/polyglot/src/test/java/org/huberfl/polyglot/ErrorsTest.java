package org.huberfl.polyglot;

import static org.huberfl.polyglot.Guests.assertContains;
import static org.huberfl.polyglot.Guests.eval;
import static org.huberfl.polyglot.Guests.failure;
import static org.huberfl.polyglot.Guests.numbers;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Errors and warnings are the guest's own, so a script can catch them. */
class ErrorsTest {
  private static String caught(Guest guest, String code) {
    String script =
        guest == Guest.PYTHON
            ? "got = ''\ntry: " + code + "\nexcept Exception as e: got = f'{type(e).__name__}: {e}'"
            : "got = ''; try { " + code + " } catch (e) { if (e instanceof Error) got = `${e}` }";
    eval(guest, script);
    return eval(guest, "got").asString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Value | Model({}).fit([[1, 2], [3, NaN]], [1, 2]) | X contains NaN at row 1, column 1
          Value | Model({}).fit([[1], [null]], [1, 2]) | X contains NaN at row 1, column 0
          Value | Model({}).fit([[1], [2]], [1, Infinity]) | y contains infinity at row 1
          Value | Model({}).fit([[1, 2], [3]], [1, 2]) | X has 1 values in row 1, but 2 in row 0
          Value | Model({}).fit([1, 2], [1, 2]) | X must be two-dimensional
          Value | Model({}).fit([[1], [2]], [[1], [2]]) | y must be one-dimensional
          Value | Model({}).fit([], []) | X is empty
          Value | Model({}).fit([[], []], [1, 2]) | X is empty
          Value | Model({}).fit(X, [1, 2]) | y has
          Value | Model({}).fit([[1], [2]], [1, 2], [1, -1]) | sample_weight contains a negative
          Type  | Model({}).fit([[1], ['2']], [1, 2]) | X[1][0] must be a number, but is "2"
          Type  | Model({}).fit(['12', '34'], [1, 2]) | X[0] must be a list of numbers, but is "12"
          Type  | Model({}).fit({'a': [1]}, [1]) | X must be a list of rows, but is of type
          Type  | Model({}).fit(null, y) | X must be a list of rows
          Type  | Model({}).fit(X, null) | y must be a list of numbers
          Type  | Model({'lamda1': 1}) | lamda1 is not an option of HuberFusedLasso, which takes
          Type  | path(X, y, {'lambda1': 1}) | lambda1 is not an option of huberfl_path
          Type  | signal(y, {'solver': 'auto'}) | solver is not an option of huberfl_signal
          Value | Model({'lambda1': -1}).fit(X, y) | lambda1 must be finite and at least 0
          Type  | Model({'lambda1': true}).fit(X, y) | lambda1 must be a number
          Type  | Model({'tau': [1]}).fit(X, y) | tau must be a number
          Value | Model({'tau': 'big'}).fit(X, y) | tau must be a positive number or "auto"
          Type  | Model({'fit_intercept': 'no'}).fit(X, y) | fit_intercept must be true or false
          Type  | Model({'solver': 1}).fit(X, y) | solver must be a string, but is 1
          Value | Model({'max_iter': 1.5}).fit(X, y) | max_iter must be a whole number
          Value | Model({'n_jobs': 0}).fit(X, y) | n_jobs must be positive
          Value | signal([1, 2], {'chains': [1, NaN]}) | chains has a missing label at position 1
          Type  | signal([1, 2], {'chains': [1, [2]]}) | chains[1] must be a string or a number
          Value | ModelCV({'scoring': 'r2'}).fit(X, y) | scoring must be one of
          Value | ModelCV({'cv': []}).fit(X, y) | cv gave no splits
          Type  | ModelCV({'cv': [[0, 1, 2]]}).fit(X, y) | cv[0] must be a (train, test) pair
          Value | ModelCV({'cv': [0, 1]}).fit(X, y) | cv has length 2, but needs 20
          Value | ModelCV({'cv': [0, -1]}).fit([[1], [2]], [1, 2]) | cv has the fold label -1
          Value | ModelCV({'cv': [0, 0]}).fit([[1], [2]], [1, 2]) | cv has one fold label
          Value | ModelCV({}).fit(X, y, null, [1, 2]) | groups has length 2, but needs 20
          Value | ModelCV({}).fit([[1], [2]], [1, 2], null, [1, null]) | groups has a missing label
          Value | ModelCV({}).fit([[1], [2]], [1, 2], null, [1, 2]) | cv must be a whole number from
          Value | Model({}).fit(X, y).score(X, [1]) | y has length 1, but needs 20
          Value | Model({}).fit(X, y).score(X, y, [1]) | sample_weight has length 1
          Value | Model({}).fit(X, y).score([X[0]], [NaN]) | y contains NaN at row 0
          Type  | ModelCV({'cv': [[[true], [1]]]}).fit(X, y) | cv[0][0][0] must be a row number
          Value | ModelCV({'cv': [[[0, 1], [99]]]}).fit(X, y) | cv
          Value | ModelCV({'random_state': 0.5}).fit(X, y) | random_state must be a whole number
          Value | simulate(2, 2, {'seed': 9007199254740993}) | seed must be a whole number below
          Value | Model({}).fit(X, y).predict([[1]]) | X has 1 columns, but the model was fitted
          Value | path(X, y, {'lambdas': 1}).at(2) | lambda 2 is not on this path
          """)
  void badInputNamesTheArgument(String kind, String code, String message) {
    assertContains(kind + "Error: " + message, caught(Guest.PYTHON, code));
    assertContains(kind.replace("Value", "Range") + "Error: " + message, caught(Guest.JS, code));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          PYTHON | Model({}).predict(X) | NotFittedError: This HuberFusedLasso is not fitted
          JS     | Model({}).predict(X) | Error: This HuberFusedLasso is not fitted
          PYTHON | simulate(10**6, 10**6, {}) | MemoryError: Simulating a 1000000 x 1000000
          JS     | simulate(1e6, 1e6) | RangeError: Simulating a 1000000 x 1000000
          PYTHON | signal(range(2 * 10**9), {}) | MemoryError: Reading y needs about
          JS     | signal(new Array(4e9)) | RangeError: y has 4000000000 entries
          PYTHON | Model({"lambda1": 10**400}).fit(X, y) | ValueError: lambda1 must be finite
          PYTHON | signal([1, 2j], {}) | TypeError: y[1] must be a number, but is of type complex
          PYTHON | ModelCV({"cv": (1 / 0 for _ in y)}).fit(X, y) | ZeroDivisionError
          JS     | signal(Object.defineProperty([1], 0, { get: () => nowhere })) | ReferenceError
          JS     | Model({}).fit([[new Date()]], [1]) | TypeError: X[0][0] must be a number
          PYTHON | signal([__import__("datetime").timedelta(1)], {}) | TypeError: y[0] must be a num
          JS     | Model(0.1) | TypeError: options must be a plain object
          JS     | Model(new Map([["tau", 1]])) | TypeError: options must be a plain object
          """)
  void errorsOfOneLanguage(Guest guest, String code, String message) {
    assertContains(message, caught(guest, code));
  }

  @ParameterizedTest
  @EnumSource
  void aFailedFitChangesNothingAndReachesTheHostAsTheScriptsError(Guest guest) {
    double[] before = numbers(guest, "m = Model({}).fit(X, y); m.coef_");
    assertFalse(failure(guest, "m.fit(X, [1])").isHostException());
    assertArrayEquals(before, numbers(guest, "m.coef_"));
  }

  @ParameterizedTest
  @EnumSource
  void anUnconvergedFitWarnsAndIsKept(Guest guest) {
    Guests.takeErr();
    assertFalse(eval(guest, "Model({'max_iter': 1}).fit(X, y).converged_").asBoolean());
    String err = Guests.takeErr();
    assertContains("ConvergenceWarning: The fit did not converge: the duality gap is", err);
    assertFalse(err.contains(Guest.MODULE_NAME), err);
    eval(guest, "Model({}).fit(X, y)");
    assertEquals("", Guests.takeErr());
  }

  @ParameterizedTest
  @EnumSource
  void doubtfulDataGiveAUserWarning(Guest guest) {
    Guests.takeErr();
    String empty = "signal([1, 1, null, null], {'lambda2': 1, 'tau': 1, 'chains': [0, 0, 1, 1]})";
    eval(guest, "s = " + empty);
    assertArrayEquals(new double[] {1, 1, Double.NaN, Double.NaN}, numbers(guest, "s.fitted"));
    assertContains("UserWarning: The chain that starts at position 2 has", Guests.takeErr());

    eval(guest, "signal([1, 2, 3], {'lambda2': 1, 'tau': 1, 'chains': ['a', 'b', 'a']})");
    assertContains("UserWarning: chains returns to an earlier label", Guests.takeErr());

    double[][] x = Guests.DATA.x();
    Arrays.stream(x).forEach(row -> row[4] *= 1e9);
    Guests.bind(guest, "uneven", x);
    eval(guest, "Model({}).fit(uneven, y)");
    assertContains("UserWarning: In X, column 4 has", Guests.takeErr());
  }

  @ParameterizedTest
  @EnumSource
  void aRowOfWeightZeroMayHoldAnything(Guest guest) {
    String fit = "Model({'lambda1': 0, 'tau': 9}).fit([[0], [NaN], [1], [2]], [1, -Infinity, 3, 5]";
    assertArrayEquals(new double[] {2}, numbers(guest, fit + ", [1, 0, 1, 1]).coef_"), 1e-9);
  }

  @Test
  void pythonsFiltersApplyToTheWarning() {
    String script =
        """
        import warnings
        with warnings.catch_warnings():
            warnings.simplefilter("error", huberfl.ConvergenceWarning)
            Model({"max_iter": 1, "tau": 1}).fit(X, y)
        """;
    assertContains("ConvergenceWarning: The fit", failure(Guest.PYTHON, script).getMessage());
  }
}
