package org.huberfl.internal.input;

import java.util.Map;

/** What each language calls an argument, where that is not its key. */
public final class Names {
  private static final Map<String, String> JAVA =
      Map.of("nfolds", "folds", "foldid", "foldIds", "point_weights", "weights", "nan", "NaN");
  private static final Map<String, String> PYTHON =
      Map.of(
          "x", "X",
          "weights", "sample_weight",
          "intercept", "fit_intercept",
          "threads", "n_jobs",
          "nfolds", "cv",
          "splits", "cv",
          "score", "scoring",
          "point_weights", "weights",
          "nan", "NaN");
  private static final Map<String, String> R =
      Map.of("lambdas", "lambda", "point_weights", "weights", "nan", "a missing value (NA or NaN)");

  private Names() {}

  /** Returns Java's name for a key: in camel case. */
  public static String java(String key) {
    StringBuilder name = new StringBuilder(JAVA.getOrDefault(key, key));
    for (int at = name.indexOf("_"); at >= 0 && at + 1 < name.length(); at = name.indexOf("_")) {
      name.deleteCharAt(at).setCharAt(at, Character.toUpperCase(name.charAt(at)));
    }
    return name.toString();
  }

  /** Returns Python's name for a key. Embedded scripts use it too. */
  public static String python(String key) {
    return PYTHON.getOrDefault(key, key);
  }

  /** Returns R's name for a key. */
  public static String r(String key) {
    return R.getOrDefault(key, key);
  }
}
