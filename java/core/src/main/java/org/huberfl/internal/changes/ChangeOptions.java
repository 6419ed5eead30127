package org.huberfl.internal.changes;

import org.huberfl.internal.input.Checks;
import org.huberfl.internal.options.Option;
import org.huberfl.internal.options.Option.Group;
import org.huberfl.internal.options.Option.Kind;
import org.huberfl.internal.options.Options;

/** The options of a search for changes. The facade's setters say what each means. */
public final class ChangeOptions {
  public static final Group ALL = new Group();

  public static final Option<int[]> CHAINS = Options.CHAINS.in(ALL);
  public static final Option<double[]> POSITIONS =
      Option.<double[]>of(
              "positions", Kind.NUMBERS, (key, values) -> Checks.finite(key, "row", values))
          .in(ALL);
  public static final Option<Double> PENALTY =
      Option.<Double>of("penalty", Kind.NUMBER, (key, value) -> Checks.nonNegative(key, value))
          .in(ALL);
  public static final Option<Integer> N_CHANGES =
      Option.<Integer>of("n_changes", Kind.NUMBER, (key, value) -> Checks.atLeast(key, 0, value))
          .in(ALL);
  public static final Option<Integer> MIN_LENGTH =
      Option.<Integer>of("min_length", Kind.NUMBER, (key, value) -> Checks.atLeast(key, 1, value))
          .byDefault(1)
          .in(ALL);
  public static final Option<Double> NOISE_SCALE =
      below("noise_scale", Double.POSITIVE_INFINITY, "positive and finite").in(ALL);
  public static final Option<Double> LEVEL =
      below("level", 1, "above 0 and below 1").byDefault(0.9).in(ALL);
  public static final Option<Integer> THREADS = Options.THREADS.in(ALL);

  private ChangeOptions() {}

  private static Option<Double> below(String name, double limit, String requirement) {
    return Option.of(
        name,
        Kind.NUMBER,
        (key, value) -> Checks.that(value > 0 && value < limit, key, requirement, value));
  }
}
