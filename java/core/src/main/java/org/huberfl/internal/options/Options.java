package org.huberfl.internal.options;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.options.Option.Group;
import org.huberfl.internal.options.Option.Kind;

/**
 * The options of fits, paths, cross-validations and signals. The facade's setters say what each
 * means. An option's group decides which tasks take it, in every host.
 */
public final class Options {
  /** The model's options for fits and signals. */
  public static final Group LAMBDAS = new Group();

  /** The model's option for all but cross-validation, which takes several values. */
  public static final Group THRESHOLD = new Group();

  /** The model's option for fits and paths. Cross-validation takes several values. */
  public static final Group SHRINKAGE = new Group();

  /** The model's options for single fits. */
  public static final Group SINGLE = new Group();

  /** The model's options for every task. */
  public static final Group COMMON = new Group();

  /** The model's options for all but signals. */
  public static final Group REGRESSION = new Group();

  /** The options of a path. */
  public static final Group PATH = new Group();

  /** The options of a cross-validation. */
  public static final Group SEARCH = new Group();

  /** The options of a stability selection. */
  public static final Group STABILITY = new Group();

  private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

  public static final Option<Double> LAMBDA1 = strength("lambda1").in(LAMBDAS);
  public static final Option<Double> LAMBDA2 = strength("lambda2").in(LAMBDAS);
  public static final Option<Double> TAU =
      Option.<Double>of("tau", Kind.NUMBER_OR_AUTO, (key, value) -> Checks.tau(value))
          .in(THRESHOLD);
  public static final Option<double[]> START =
      Option.<double[]>of(
              "start", Kind.NUMBERS, (key, values) -> Checks.finite(key, "position", values))
          .in(SINGLE);

  public static final Option<double[]> PENALTY_FACTOR = factors("penalty_factor").in(COMMON);
  public static final Option<double[]> FUSION_WEIGHTS = factors("fusion_weights").in(COMMON);
  public static final Option<int[]> CHAINS = labels("chains").in(COMMON);
  public static final Option<int[]> GRID = Option.of("grid", Kind.SHAPE, Options::shape).in(COMMON);

  /** The ends of the edges, in pairs. */
  public static final Option<int[]> EDGES = Option.<int[]>of("edges", Kind.PAIRS).in(COMMON);

  public static final Option<Double> TOL =
      between("tol", 0, Double.POSITIVE_INFINITY, "positive and finite").byDefault(1e-6).in(COMMON);

  public static final Option<Boolean> INTERCEPT = Option.flag("intercept", true).in(REGRESSION);
  public static final Option<Boolean> STANDARDIZE =
      Option.flag("standardize", false).in(REGRESSION);
  public static final Option<Double> RIDGE = strength("ridge").byDefault(0.0).in(SHRINKAGE);
  public static final Option<double[]> LOWER = limits("lower", -1).in(REGRESSION);
  public static final Option<double[]> UPPER = limits("upper", 1).in(REGRESSION);
  public static final Option<String> SOLVER =
      Option.choice("solver", "auto", "spadmm", "fhadmm").in(REGRESSION);
  public static final Option<Integer> MAX_ITER =
      count("max_iter", 1).byDefault(100_000).in(REGRESSION);
  public static final Option<Double> SIGMA =
      between("sigma", 0, 1e100, "positive and below 1e100").in(REGRESSION);
  public static final Option<Double> RHO =
      between("rho", 0, GOLDEN_RATIO, "above 0 and at most 1.618").byDefault(1.618).in(REGRESSION);
  public static final Option<String> STOP_RULE =
      Option.choice("stop_rule", "gap", "relerr").in(REGRESSION);
  public static final Option<Integer> THREADS =
      Option.of("threads", Kind.NUMBER, Options::threads).in(REGRESSION);

  public static final Option<Double> QUANTILE =
      between("quantile", 0, 1, "above 0 and below 1").in(REGRESSION);
  public static final Option<String> FAMILY =
      Option.choice("family", "regression", "binary").in(REGRESSION);
  public static final Option<double[]> CLASS_WEIGHT =
      Option.of("class_weight", Kind.VALUES_OR_AUTO, Options::classWeights).in(REGRESSION);

  /** Whether {@link #CLASS_WEIGHT} is automatic. */
  public static final Option<Boolean> BALANCED = Option.flag("balanced", false);

  public static final Option<Double> PATH_L1_RATIO =
      Option.<Double>of("l1_ratio", Kind.NUMBER, (key, value) -> Checks.l1Ratio(value))
          .byDefault(0.5)
          .in(PATH);
  public static final Grid PATH_GRID = Grid.declare(100, 1e-3, PATH);

  public static final Option<double[]> TAUS =
      candidates("tau", Kind.VALUES_OR_AUTO, Checks::tau).setBy("taus").in(SEARCH);
  public static final Option<double[]> L1_RATIOS =
      candidates("l1_ratio", Kind.VALUES, Checks::l1Ratio)
          .setBy("l1Ratios")
          .byDefault(new double[] {0.02, 0.2, 0.9})
          .in(SEARCH);
  public static final Option<double[]> RIDGES =
      candidates("ridge", Kind.VALUES_OR_AUTO, value -> Checks.nonNegative("ridge", value))
          .setBy("ridges")
          .byDefault(new double[] {0})
          .in(SEARCH);

  /** Whether {@link #RIDGES} is automatic. */
  public static final Option<Boolean> AUTO_RIDGE = Option.flag("auto_ridge", false);

  public static final Grid SEARCH_GRID = Grid.declare(40, 1e-5, SEARCH);
  public static final Option<Integer> NFOLDS = count("nfolds", 2).byDefault(5).in(SEARCH);
  public static final Option<Long> SEED =
      Option.<Long>of("seed", Kind.NUMBER).byDefault(0L).in(SEARCH);
  public static final Option<int[]> FOLDID = labels("foldid").in(SEARCH);
  public static final Option<String> SCORE = Option.choice("score", "mae", "mse").in(SEARCH);
  public static final Option<String> RULE = Option.choice("rule", "min", "1se").in(SEARCH);

  public static final Option<Boolean> RELAX = Option.flag("relax", false).in(SEARCH);
  public static final Option<Boolean> SCREEN = Option.flag("screen", false).in(SEARCH);

  public static final Option<Integer> N_SUBSAMPLES =
      count("n_subsamples", 1).byDefault(100).in(STABILITY);
  public static final Option<Integer> SKIP = count("skip", 0).byDefault(0).in(STABILITY);
  public static final Option<Long> SUBSAMPLE_SEED =
      Option.<Long>of("seed", Kind.NUMBER).byDefault(0L).in(STABILITY);
  public static final Option<int[]> GROUPS = labels("groups").in(STABILITY);

  private Options() {}

  /** The options that give a sequence of lambdas, whose defaults differ between tasks. */
  public record Grid(Option<double[]> lambdas, Option<Integer> length, Option<Double> minRatio) {
    private static Grid declare(int length, double minRatio, Group group) {
      return new Grid(
          Option.<double[]>of(
                  "lambdas",
                  Kind.VALUES,
                  (key, values) ->
                      Checks.nonNegative(key, "position", Checks.notEmpty(key, values)))
              .in(group),
          count("n_lambda", 1).byDefault(length).in(group),
          between("lambda_min_ratio", 0, 1, "above 0 and below 1").byDefault(minRatio).in(group));
    }
  }

  private static Option<Double> strength(String name) {
    return Option.of(name, Kind.NUMBER, (key, value) -> Checks.nonNegative(key, value));
  }

  private static Option<Double> between(String name, double low, double high, String requirement) {
    return Option.of(
        name,
        Kind.NUMBER,
        (key, value) -> Checks.that(value > low && value < high, key, requirement, value));
  }

  private static Option<Integer> count(String name, int least) {
    return Option.of(name, Kind.NUMBER, (key, value) -> Checks.atLeast(key, least, value));
  }

  private static Option<double[]> factors(String name) {
    return Option.of(
        name, Kind.NUMBERS, (key, values) -> Checks.nonNegative(key, "position", values));
  }

  private static Option<double[]> limits(String name, int sign) {
    String requirement = (sign < 0 ? "at most" : "at least") + " 0, as the limits must include 0";
    return Option.of(
        name,
        Kind.VALUES,
        (key, values) ->
            Arrays.stream(Checks.notEmpty(key, values))
                .map(value -> Checks.that(sign * value >= 0, key, requirement, value) + 0.0)
                .toArray());
  }

  private static int[] shape(String key, int[] sides) {
    if (sides.length == 0) {
      throw new InputException("{" + key + "} is empty: give the length of each axis");
    }
    for (int side : sides) {
      Checks.that(side >= 1, key, "at least 1 along each axis", side);
    }
    return sides.clone();
  }

  private static Option<int[]> labels(String name) {
    return Option.of(name, Kind.LABELS, (key, codes) -> codes.clone());
  }

  private static Option<double[]> candidates(String name, Kind kind, DoubleUnaryOperator check) {
    return Option.of(
        name,
        kind,
        (key, values) ->
            Arrays.stream(Checks.notEmpty(key, values)).map(check).distinct().toArray());
  }

  private static double[] classWeights(String key, double[] values) {
    Checks.length(key, values.length, 2, "class");
    for (double value : values) {
      Checks.that(value > 0 && Double.isFinite(value), key, "positive and finite", value);
    }
    return values.clone();
  }

  /** Returns the number of threads that a count stands for: -1 is every core, -2 all but one. */
  private static Integer threads(String key, Integer count) {
    Checks.that(count != 0, key, "positive, or -1 for every core", count);
    int cores = Runtime.getRuntime().availableProcessors();
    return count > 0 ? Math.min(count, 4 * cores) : Math.max(1, cores + 1 + count);
  }
}
