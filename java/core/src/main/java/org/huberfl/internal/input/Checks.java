package org.huberfl.internal.input;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Checks of numbers and vectors. Each names the argument by its key, and NaN fails every one. */
public final class Checks {
  private Checks() {}

  /** Returns a value that is not null. */
  public static <T> T given(String key, T value) {
    if (value == null) {
      throw new InputException("{" + key + "} must not be null");
    }
    return value;
  }

  /** Returns a value if a condition on it holds, and otherwise says what it must be. */
  public static double that(boolean holds, String key, String requirement, double value) {
    if (!holds) {
      throw new InputException("{" + key + "} must be " + requirement + ", but is " + show(value));
    }
    return value;
  }

  /** Returns a finite value that is at least 0. */
  public static double nonNegative(String key, double value) {
    return that(value >= 0 && Double.isFinite(value), key, "finite and at least 0", value) + 0.0;
  }

  /** Returns a value that is at least a bound. */
  public static int atLeast(String key, int bound, int value) {
    return (int) that(value >= bound, key, "at least " + bound, value);
  }

  /** Returns a valid tau. */
  public static double tau(double value) {
    return that(value > 0, "tau", "positive (infinity gives least squares)", value);
  }

  /** Returns a valid share of the penalty. */
  public static double l1Ratio(double value) {
    return that(value >= 0 && value <= 1, "l1_ratio", "between 0 and 1", value);
  }

  /** Returns a copy of a vector that has at least one value. */
  public static double[] notEmpty(String key, double[] values) {
    if (given(key, values).length == 0) {
      throw new InputException("{" + key + "} is empty");
    }
    return values.clone();
  }

  /** Returns a copy of a finite vector, whose positions are called by {@code place}. */
  public static double[] finite(String key, String place, double[] values) {
    double[] copy = given(key, values).clone();
    for (int i = 0; i < copy.length; i++) {
      if (!Double.isFinite(copy[i])) {
        throw contains(key, copy[i], place + " {" + i + "}");
      }
    }
    return copy;
  }

  /** Returns a copy of a finite vector with no negative value. */
  public static double[] nonNegative(String key, String place, double[] values) {
    double[] copy = finite(key, place, values);
    for (int i = 0; i < copy.length; i++) {
      if (copy[i] < 0) {
        throw contains(key, copy[i], place + " {" + i + "}");
      }
    }
    return copy;
  }

  /** Returns the error for a value that is NaN, infinite or negative. */
  public static InputException contains(String key, double value, String where) {
    String what =
        Double.isNaN(value)
            ? "{nan}"
            : Double.isInfinite(value) ? "infinity" : "a negative value (" + show(value) + ")";
    return new InputException("{" + key + "} contains " + what + " at " + where);
  }

  /** Checks a vector's length, and says what it counts. */
  public static void length(String key, int actual, int expected, String per) {
    if (actual != expected) {
      throw new InputException(
          "{" + key + "} has length " + actual + ", but needs " + expected + ": one per " + per);
    }
  }

  /** Returns valid weights for n rows: all 1 if none are given. */
  public static double[] weights(double[] weights, int n) {
    if (weights == null) {
      double[] ones = new double[n];
      Arrays.fill(ones, 1);
      return ones;
    }
    length("weights", weights.length, n, "value of {y}");
    double[] copy = nonNegative("weights", "row", weights);
    for (double weight : copy) {
      if (weight > 0) {
        return copy;
      }
    }
    throw new InputException("{weights} is zero for every row: at least one must be positive");
  }

  /** Returns pairs of indices end to end. */
  public static int[] pairs(String key, int[][] pairs) {
    int[] ends = new int[Math.multiplyExact(2, given(key, pairs).length)];
    for (int k = 0; k < pairs.length; k++) {
      if (pairs[k] == null || pairs[k].length != 2) {
        throw new InputException("{" + key + "} must have two indices in row {" + k + "}");
      }
      System.arraycopy(pairs[k], 0, ends, 2 * k, 2);
    }
    return ends;
  }

  /** Returns a code for each label, counting from 0 in order of first appearance. */
  public static int[] codes(String key, Object[] labels) {
    Map<Object, Integer> seen = new HashMap<>();
    int[] codes = new int[given(key, labels).length];
    for (int i = 0; i < codes.length; i++) {
      if (labels[i] == null) {
        throw new InputException("{" + key + "} has a missing label at position {" + i + "}");
      }
      seen.putIfAbsent(labels[i], seen.size());
      codes[i] = seen.get(labels[i]);
    }
    return codes;
  }

  /** Returns a number as a message shows it. */
  public static String show(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    return Double.toString(value).replace('E', 'e');
  }
}
