package org.huberfl.polyglot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.graalvm.polyglot.Value;
import org.huberfl.CrossValidation;
import org.huberfl.Diagnostics;
import org.huberfl.Fit;
import org.huberfl.FitPath;
import org.huberfl.Simulation;
import org.huberfl.Stability;
import org.huberfl.internal.host.Call;

/** Puts results under the attribute names of the CPython package, as the guest's own data. */
final class Reports {
  private final Natives natives;
  private final Accessors accessors;

  Reports(Natives natives) {
    this.natives = natives;
    accessors = new Accessors(natives);
  }

  /** Returns the attributes of a fitted estimator. */
  Map<String, Object> estimator(Fit fit) {
    Map<String, Object> attributes = new LinkedHashMap<>();
    accessors.read(fit).forEach((name, value) -> attributes.put(name + "_", value));
    attributes.put("n_features_in_", fit.coefficients().length);
    attributes.put("_fit", new Handle(fit));
    return attributes;
  }

  /** Returns those of an estimator that knows its training rows, as a path's fit does not. */
  Map<String, Object> diagnosed(Fit fit) {
    Diagnostics rows = fit.diagnostics();
    Map<String, Object> columns = new LinkedHashMap<>();
    columns.put("residual", natives.list(rows.residuals()));
    columns.put("z_score", natives.list(rows.zScores()));
    columns.put("distance", natives.list(rows.distances()));
    columns.put(
        "status",
        natives.list(
            rows.statuses().stream().map(it -> it.name().toLowerCase(Locale.ROOT)).toList()));
    Map<String, Object> attributes = estimator(fit);
    attributes.put("diagnostics_", natives.table(columns));
    return attributes;
  }

  private Value list(int[] indices) {
    return natives.list(indices.length, k -> indices[k]);
  }

  Map<String, Object> stability(Stability stability) {
    List<Stability.Boundary> boundaries = stability.boundaries();
    Map<String, Object> attributes = new LinkedHashMap<>();
    putSelections(attributes, "", stability.features());
    putSelections(
        attributes, "boundary_", boundaries.stream().map(Stability.Boundary::selection).toList());
    attributes.put(
        "boundaries",
        natives.list(
            boundaries.stream().map(it -> list(new int[] {it.first(), it.second()})).toList()));
    return attributes;
  }

  private void putSelections(
      Map<String, Object> attributes, String prefix, List<Stability.Selection> all) {
    attributes.put(prefix + "frequency", natives.list(all.size(), k -> all.get(k).frequency()));
    attributes.put(prefix + "sign", natives.list(all.size(), k -> all.get(k).sign()));
    attributes.put(prefix + "positive", natives.list(all.size(), k -> all.get(k).positive()));
    attributes.put(prefix + "negative", natives.list(all.size(), k -> all.get(k).negative()));
  }

  Map<String, Object> validation(Call call) {
    CrossValidation validation = (CrossValidation) call.result();
    Map<String, Object> attributes = diagnosed(validation.fit());
    accessors.read(validation).forEach((name, value) -> attributes.put(name + "_", value));
    int chosen = (int) call.numbers("chosen")[0];
    double[] indices = call.numbers("cv_index");
    Map<String, Object> columns = new LinkedHashMap<>();
    columns.put("lambda", natives.list(call.numbers("cv_lambda")));
    columns.put("l1_ratio", natives.list(call.numbers("cv_l1_ratio")));
    columns.put("tau", natives.list(call.numbers("cv_tau")));
    columns.put("ridge", natives.list(call.numbers("cv_ridge")));
    columns.put("mean_error", natives.list(call.numbers("cv_mean")));
    columns.put("standard_error", natives.list(call.numbers("cv_se")));
    Map<String, Object> rules = new LinkedHashMap<>();
    rules.put("min", (int) indices[0]);
    rules.put("1se", (int) indices[1]);
    attributes.put("lambda_", call.numbers("lambda")[chosen]);
    attributes.put("l1_ratio_", call.numbers("l1_ratio")[chosen]);
    attributes.put("cv_results_", natives.table(columns));
    attributes.put("dropped_", list(validation.fit().diagnostics().dropped()));
    double[] slopes = validation.logOddsSlopes(validation.rule());
    if (slopes.length > 0) {
      attributes.put("log_odds_slopes_", natives.list(slopes));
    }
    attributes.put("best_index_", (int) indices[chosen]);
    attributes.put("rule_indices_", natives.table(rules));
    return attributes;
  }

  Map<String, Object> path(FitPath path) {
    Map<String, List<Object>> columns = new LinkedHashMap<>();
    for (Fit fit : path.fits()) {
      accessors
          .read(fit)
          .forEach(
              (name, value) -> columns.computeIfAbsent(name, k -> new ArrayList<>()).add(value));
    }
    Map<String, Object> attributes = new LinkedHashMap<>();
    attributes.put("lambdas", natives.list(path.lambdas()));
    attributes.put("l1_ratio", path.l1Ratio());
    columns.forEach((name, column) -> attributes.put(name, natives.list(column)));
    return attributes;
  }

  Map<String, Object> signal(Fit fit, Image image) {
    Map<String, Object> attributes = accessors.read(fit);
    attributes.remove("intercept");
    attributes.remove("ridge");
    Object flat = attributes.remove("coef");
    attributes.put("fitted", image == null ? flat : image.nest(natives, fit.coefficients()));
    attributes.put("_fit", new Handle(fit));
    return attributes;
  }

  Map<String, Object> simulation(Simulation simulation) {
    double[][] x = simulation.x();
    Map<String, Object> attributes = new LinkedHashMap<>();
    attributes.put("X", natives.list(x.length, i -> natives.list(x[i])));
    attributes.put("y", natives.list(simulation.y()));
    attributes.put("coef", natives.list(simulation.coefficients()));
    return attributes;
  }
}
