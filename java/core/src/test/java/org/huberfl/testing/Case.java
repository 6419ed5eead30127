package org.huberfl.testing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.huberfl.CrossValidation;
import org.huberfl.CvOptions;
import org.huberfl.Family;
import org.huberfl.Fit;
import org.huberfl.FitPath;
import org.huberfl.HuberFusedLasso;
import org.huberfl.Monitor;
import org.huberfl.PathOptions;
import org.huberfl.Solver;
import org.huberfl.StopRule;

/**
 * Data and options, under the golden files' keys, that run through the public API. A warning fails
 * the test unless the option "monitor" takes it. The option "sparse" sends X in compressed form.
 */
public record Case(String name, double[][] x, double[] y, Map<String, Object> options) {
  private static final Monitor STRICT =
      new Monitor() {
        @Override
        public void warning(String message) {
          throw new AssertionError("unexpected warning: " + message);
        }
      };

  public static Case of(double[][] x, double[] y) {
    return new Case("case", x, y, Map.of());
  }

  public static Case ofSignal(double... y) {
    return of(null, y);
  }

  /** Returns a copy with one more option, or without it if the value is null. */
  public Case with(String key, Object value) {
    Map<String, Object> changed = new HashMap<>(options);
    changed.compute(key, (k, old) -> value);
    return new Case(name, x, y, changed);
  }

  public Case with(double lambda1, double lambda2, double tau) {
    return with("lambda1", lambda1).with("lambda2", lambda2).with("tau", tau);
  }

  /** Returns a copy at the lambdas and tau that a fit used. */
  public Case at(Fit fit) {
    return with(fit.lambda1(), fit.lambda2(), fit.tau());
  }

  public Case withoutLambdas() {
    return with("lambda1", null).with("lambda2", null);
  }

  /** A new value for an entry of X. */
  public interface Entry {
    double at(int row, int column);
  }

  public Case withX(Entry entry) {
    return new Case(name, Samples.matrix(n(), p(), entry), y, options);
  }

  public Case withY(IntToDoubleFunction value) {
    return new Case(name, x, Samples.vector(n(), value), options);
  }

  /** Returns some rows, which may repeat, with their weights and folds. */
  public Case rows(int... rows) {
    double[][] kept = IntStream.of(rows).mapToObj(i -> x[i]).toArray(double[][]::new);
    Case result = new Case(name, kept, Samples.vector(rows.length, k -> y[rows[k]]), options);
    for (String key : List.of("weights", "foldid")) {
      double[] all = numbers(key);
      result =
          result.with(key, all == null ? null : Samples.vector(rows.length, k -> all[rows[k]]));
    }
    return result;
  }

  public int n() {
    return y.length;
  }

  public int p() {
    return x == null ? y.length : x[0].length;
  }

  public double number(String key) {
    return numbers(key)[0];
  }

  /** Returns an option as a vector, or null if it is unset or automatic. */
  public double[] numbers(String key) {
    Object value = options.get(key);
    if (value instanceof Number number) {
      return new double[] {number.doubleValue()};
    }
    return "auto".equals(value) ? null : (double[]) value;
  }

  /** Returns an entry of a vector of factors, which are 1 if unset. */
  public double factor(String key, int position) {
    return options.containsKey(key) ? numbers(key)[position] : 1;
  }

  public boolean flag(String key, boolean unset) {
    return (Boolean) options.getOrDefault(key, unset);
  }

  /** Returns the constant that an option names, in any case. */
  public <E extends Enum<E>> E choice(String key, E unset) {
    String text = options.getOrDefault(key, unset).toString().replace("1se", "one_se");
    return Enum.valueOf(unset.getDeclaringClass(), text.toUpperCase(Locale.ROOT));
  }

  public Fit fit() {
    return isSparse() ? model().fit(sparse(), y, weights()) : model().fit(x, y, weights());
  }

  public Fit signal() {
    return model().signal(y, weights());
  }

  public FitPath path() {
    PathOptions grid = PathOptions.defaults();
    grid = has("l1_ratio") ? grid.l1Ratio(number("l1_ratio")) : grid;
    grid = has("lambdas") ? grid.lambdas(numbers("lambdas")) : grid;
    grid = has("n_lambda") ? grid.nLambda((int) number("n_lambda")) : grid;
    grid = has("lambda_min_ratio") ? grid.lambdaMinRatio(number("lambda_min_ratio")) : grid;
    return isSparse()
        ? model().path(sparse(), y, weights(), grid)
        : model().path(x, y, weights(), grid);
  }

  public CrossValidation crossValidate() {
    CvOptions search = CvOptions.defaults();
    search = has("tau") ? search.taus(numbers("tau")) : search;
    search = has("l1_ratio") ? search.l1Ratios(numbers("l1_ratio")) : search;
    search = has("lambdas") ? search.lambdas(numbers("lambdas")) : search;
    search = has("n_lambda") ? search.nLambda((int) number("n_lambda")) : search;
    search = has("lambda_min_ratio") ? search.lambdaMinRatio(number("lambda_min_ratio")) : search;
    search = has("nfolds") ? search.folds((int) number("nfolds")) : search;
    search = has("seed") ? search.seed((long) number("seed")) : search;
    search = has("foldid") ? search.foldIds(integers("foldid")) : search;
    search =
        options.containsKey("score") ? search.score(choice("score", CvOptions.Score.MAE)) : search;
    search = options.containsKey("rule") ? search.rule(choice("rule", CvOptions.Rule.MIN)) : search;
    HuberFusedLasso model = with("tau", null).model();
    return isSparse()
        ? model.crossValidate(sparse(), y, weights(), search)
        : model.crossValidate(x, y, weights(), search);
  }

  public HuberFusedLasso model() {
    HuberFusedLasso.Builder builder = HuberFusedLasso.builder();
    builder.monitor((Monitor) options.getOrDefault("monitor", STRICT));
    ifSet("lambda1", v -> builder.lambda1(v[0]));
    ifSet("lambda2", v -> builder.lambda2(v[0]));
    ifSet("tau", v -> builder.tau(v[0]));
    ifSet("tol", v -> builder.tol(v[0]));
    ifSet("sigma", v -> builder.sigma(v[0]));
    ifSet("rho", v -> builder.rho(v[0]));
    ifSet("max_iter", v -> builder.maxIter((int) v[0]));
    ifSet("threads", v -> builder.threads((int) v[0]));
    ifSet("penalty_factor", builder::penaltyFactor);
    ifSet("fusion_weights", builder::fusionWeights);
    ifSet("start", builder::start);
    ifSet("ridge", v -> builder.ridge(v[0]));
    ifSet("lower", builder::lower);
    ifSet("upper", builder::upper);
    ifGiven("grid", () -> builder.grid(integers("grid")));
    ifGiven("edges", () -> builder.edges(pairs(integers("edges"))));
    ifSet("quantile", v -> builder.quantile(v[0]));
    ifSet("class_weight", builder::classWeight);
    ifGiven("family", () -> builder.family(choice("family", Family.REGRESSION)));
    ifGiven("intercept", () -> builder.intercept(flag("intercept", true)));
    ifGiven("standardize", () -> builder.standardize(flag("standardize", false)));
    ifGiven("chains", () -> builder.chains((String[]) options.get("chains")));
    ifGiven("solver", () -> builder.solver(choice("solver", Solver.AUTO)));
    ifGiven("stop_rule", () -> builder.stopRule(choice("stop_rule", StopRule.GAP)));
    return builder.build();
  }

  /** Returns X without its zeros. */
  public DMatrixSparseCSC sparse() {
    int entries =
        (int) Arrays.stream(x).flatMapToDouble(Arrays::stream).filter(v -> v != 0).count();
    DMatrixSparseCSC matrix = new DMatrixSparseCSC(n(), p(), entries);
    for (int j = 0; j < p(); j++) {
      for (int i = 0; i < n(); i++) {
        if (x[i][j] != 0) {
          matrix.nz_rows[matrix.nz_length] = i;
          matrix.nz_values[matrix.nz_length++] = x[i][j];
        }
      }
      matrix.col_idx[j + 1] = matrix.nz_length;
    }
    return matrix;
  }

  private boolean isSparse() {
    return flag("sparse", false);
  }

  private double[] weights() {
    return numbers("weights");
  }

  private int[] integers(String key) {
    return Arrays.stream(numbers(key)).mapToInt(value -> (int) value).toArray();
  }

  private static int[][] pairs(int[] ends) {
    return IntStream.range(0, ends.length / 2)
        .mapToObj(k -> Arrays.copyOfRange(ends, 2 * k, 2 * k + 2))
        .toArray(int[][]::new);
  }

  private boolean has(String key) {
    return numbers(key) != null;
  }

  private void ifSet(String key, Consumer<double[]> setter) {
    if (has(key)) {
      setter.accept(numbers(key));
    }
  }

  private void ifGiven(String key, Runnable setter) {
    if (options.containsKey(key)) {
      setter.run();
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
