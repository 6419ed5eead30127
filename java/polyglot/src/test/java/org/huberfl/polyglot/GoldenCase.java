package org.huberfl.polyglot;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.huberfl.CvOptions;
import org.huberfl.Fit;
import org.huberfl.HuberFusedLasso;
import org.huberfl.PathOptions;
import org.huberfl.Solver;
import org.huberfl.StopRule;

/** Data and options from golden/, as a script's text and as calls of the Java facade. */
record GoldenCase(JsonObject data, JsonObject options) {
  private static final Gson GSON = new Gson();
  private static final Map<String, String> SCRIPT_NAMES =
      Map.of(
          "weights", "sample_weight",
          "intercept", "fit_intercept",
          "nfolds", "cv",
          "score", "scoring",
          "threads", "n_jobs",
          "seed", "random_state");

  static List<JsonObject> read(String file) throws IOException {
    String text = Files.readString(Guests.ROOT.resolve("golden").resolve(file));
    return JsonParser.parseString(text).getAsJsonArray().asList().stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  double[][] x() {
    return GSON.fromJson(data.get("x"), double[][].class);
  }

  double[] y() {
    return GSON.fromJson(data.get("y"), double[].class);
  }

  /** Returns an expression, on plain lists, for either language. */
  String script(String task) {
    JsonObject named = new JsonObject();
    options.asMap().forEach((key, value) -> named.add(SCRIPT_NAMES.getOrDefault(key, key), value));
    if (named.remove("foldid") != null) {
      named.add("cv", GSON.toJsonTree(splits()));
    }
    String xy = data.get("x") + ", " + data.get("y");
    String text =
        switch (task) {
          case "path" -> "path(" + xy + ", " + named + ")";
          case "signal" -> "signal(" + data.get("y") + ", " + named + ")";
          default -> {
            String fit = ".fit(" + xy + ", " + named.remove("sample_weight") + ")";
            String kind = named.remove("family") == null ? "Model" : "Classifier";
            yield kind + (task.equals("cv") ? "CV(" : "(") + named + ")" + fit;
          }
        };
    return text.replaceAll("\"(-?Infinity)\"", "$1");
  }

  private List<int[][]> splits() {
    int[] ids = GSON.fromJson(options.get("foldid"), int[].class);
    return IntStream.of(ids)
        .distinct()
        .mapToObj(
            id ->
                new int[][] {
                  IntStream.range(0, ids.length).filter(i -> ids[i] != id).toArray(),
                  IntStream.range(0, ids.length).filter(i -> ids[i] == id).toArray()
                })
        .toList();
  }

  List<Fit> facade(String task) {
    HuberFusedLasso.Builder builder = HuberFusedLasso.builder();
    PathOptions path = PathOptions.defaults();
    CvOptions cv = CvOptions.defaults();
    for (String key : options.keySet()) {
      JsonElement value = options.get(key);
      switch (key) {
        case "weights" -> {}
        case "lambda1" -> builder.lambda1(value.getAsDouble());
        case "lambda2" -> builder.lambda2(value.getAsDouble());
        case "tol" -> builder.tol(value.getAsDouble());
        case "sigma" -> builder.sigma(value.getAsDouble());
        case "rho" -> builder.rho(value.getAsDouble());
        case "max_iter" -> builder.maxIter(value.getAsInt());
        case "threads" -> builder.threads(value.getAsInt());
        case "intercept" -> builder.intercept(value.getAsBoolean());
        case "standardize" -> builder.standardize(value.getAsBoolean());
        case "penalty_factor" -> builder.penaltyFactor(vector(key));
        case "fusion_weights" -> builder.fusionWeights(vector(key));
        case "chains" -> builder.chains(GSON.fromJson(value, String[].class));
        case "solver" -> builder.solver(Solver.valueOf(constant(value)));
        case "stop_rule" -> builder.stopRule(StopRule.valueOf(constant(value)));
        case "tau" -> {
          if (value.isJsonArray()) {
            cv = cv.taus(vector(key));
          } else if (!value.getAsString().equals("auto")) {
            builder.tau(value.getAsDouble());
          }
        }
        case "l1_ratio" -> {
          path = path.l1Ratio(vector(key)[0]);
          cv = cv.l1Ratios(vector(key));
        }
        case "lambdas" -> {
          path = path.lambdas(vector(key));
          cv = cv.lambdas(vector(key));
        }
        case "n_lambda" -> {
          path = path.nLambda(value.getAsInt());
          cv = cv.nLambda(value.getAsInt());
        }
        case "lambda_min_ratio" -> {
          path = path.lambdaMinRatio(value.getAsDouble());
          cv = cv.lambdaMinRatio(value.getAsDouble());
        }
        case "nfolds" -> cv = cv.folds(value.getAsInt());
        case "seed" -> cv = cv.seed(value.getAsLong());
        case "foldid" -> cv = cv.foldIds(GSON.fromJson(value, int[].class));
        case "score" -> cv = cv.score(CvOptions.Score.valueOf(constant(value)));
        case "rule" -> cv = cv.rule(CvOptions.Rule.valueOf(constant(value).replace("1", "ONE_")));
        default -> throw new IllegalArgumentException(key);
      }
    }
    HuberFusedLasso model = builder.build();
    double[] weights = options.has("weights") ? vector("weights") : null;
    return switch (task) {
      case "path" -> model.path(x(), y(), weights, path).fits();
      case "cv" -> List.of(model.crossValidate(x(), y(), weights, cv).fit());
      case "signal" -> List.of(model.signal(y(), weights));
      default -> List.of(model.fit(x(), y(), weights));
    };
  }

  static String constant(JsonElement name) {
    return name.getAsString().toUpperCase(Locale.ROOT);
  }

  private double[] vector(String key) {
    JsonElement value = options.get(key);
    return value.isJsonArray()
        ? value.getAsJsonArray().asList().stream().mapToDouble(JsonElement::getAsDouble).toArray()
        : new double[] {value.getAsDouble()};
  }

  private double factor(String key, int index) {
    return options.has(key) ? options.getAsJsonArray(key).get(index).getAsDouble() : 1;
  }

  /** Evaluates the model's definition, with no help from the library. */
  double objective(double[] coef, double intercept) {
    double[][] x = data.has("x") ? x() : null;
    double[] values = coef.clone();
    double total = 0;
    for (int i = 0; i < data.getAsJsonArray("y").size(); i++) {
      if (x != null) {
        double[] row = x[i];
        double fitted = IntStream.range(0, coef.length).mapToDouble(j -> row[j] * coef[j]).sum();
        total += share(i, x.length) * loss(i, intercept + fitted);
      } else if (!data.getAsJsonArray("y").get(i).isJsonNull()) {
        total += factor("weights", i) * loss(i, coef[i]);
      }
    }
    for (int j = 0; j < coef.length; j++) {
      values[j] *= x == null ? 1 : scale(x, j);
      total += vector("lambda1")[0] * factor("penalty_factor", j) * Math.abs(values[j]);
      total += entry("ridge", j, 0) * values[j] * values[j] / 2;
      if (coef[j] < entry("lower", j, coef[j]) || coef[j] > entry("upper", j, coef[j])) {
        return Double.POSITIVE_INFINITY;
      }
    }
    JsonArray chains = options.getAsJsonArray("chains");
    int[][] edges = edges(coef.length);
    for (int e = 0; e < edges.length; e++) {
      if (chains == null || chains.get(edges[e][0]).equals(chains.get(edges[e][1]))) {
        double step = Math.abs(values[edges[e][0]] - values[edges[e][1]]);
        total += vector("lambda2")[0] * factor("fusion_weights", e) * step;
      }
    }
    return total;
  }

  private double loss(int row, double score) {
    double y = data.getAsJsonArray("y").get(row).getAsDouble();
    double q = entry("quantile", 0, 0.5);
    double r = options.has("family") ? Math.max(0, 1 - y * score) : Math.abs(y - score);
    double tau = vector("tau")[0] * 2 * (y > score ? q : 1 - q);
    return r <= tau ? r * r / 2 : tau * r - tau * tau / 2;
  }

  /** Returns an option's entry for a feature, given as one number or as one for each. */
  private double entry(String key, int feature, double otherwise) {
    return options.has(key) ? vector(key)[feature % vector(key).length] : otherwise;
  }

  private int[][] edges(int p) {
    if (options.has("edges")) {
      return GSON.fromJson(options.get("edges"), int[][].class);
    }
    List<int[]> edges = new ArrayList<>();
    int stride = p;
    for (double side : options.has("grid") ? vector("grid") : new double[] {p}) {
      stride /= (int) side;
      for (int j = 0; j < p; j++) {
        if (j / stride % (int) side < side - 1) {
          edges.add(new int[] {j, j + stride});
        }
      }
    }
    return edges.toArray(int[][]::new);
  }

  private double share(int row, int n) {
    return factor("weights", row)
        / IntStream.range(0, n).mapToDouble(i -> factor("weights", i)).sum();
  }

  private double scale(double[][] x, int j) {
    int n = x.length;
    boolean standardize = options.has("standardize") && options.get("standardize").getAsBoolean();
    if (!standardize || IntStream.range(0, n).allMatch(i -> x[i][j] == x[0][j])) {
      return 1;
    }
    double mean = IntStream.range(0, n).mapToDouble(i -> share(i, n) * x[i][j]).sum();
    return Math.sqrt(
        IntStream.range(0, n).mapToDouble(i -> share(i, n) * Math.pow(x[i][j] - mean, 2)).sum());
  }
}
