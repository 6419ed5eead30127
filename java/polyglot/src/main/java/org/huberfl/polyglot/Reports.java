package org.huberfl.polyglot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.huberfl.CrossValidation;
import org.huberfl.Diagnostics;
import org.huberfl.Fit;
import org.huberfl.FitPath;
import org.huberfl.Simulation;
import org.huberfl.internal.host.Call;

/** Puts results under the attribute names of the CPython package, as the guest's own data. */
final class Reports {
  private final Natives natives;
  private final Layout layout;
  private final Accessors accessors;

  Reports(Natives natives, Layout layout) {
    this.natives = natives;
    this.layout = layout;
    accessors = new Accessors(natives);
  }

  /** Returns the attributes of a fitted estimator. */
  private Map<String, Object> estimator(Fit fit) {
    Map<String, Object> attributes = new LinkedHashMap<>();
    accessors.read(fit).forEach((name, value) -> attributes.put(name + "_", value));
    attributes.put("n_features_in_", fit.coefficients().length);
    return withFit(attributes, fit);
  }

  /** Adds the fit itself, for the host, and the function that makes its tables. */
  private Map<String, Object> withFit(Map<String, Object> attributes, Fit fit) {
    FitFrames frames = new FitFrames(natives, fit, layout);
    attributes.put("_fit", new Handle(fit));
    attributes.put("_frame", natives.function(a -> frames.named(a[0].asString())));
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
    attributes.put("dropped_", natives.list(validation.fit().diagnostics().dropped()));
    double[] slopes = validation.logOddsSlopes(validation.rule());
    if (slopes.length > 0) {
      attributes.put("log_odds_slopes_", natives.list(slopes));
    }
    attributes.put("best_index_", (int) indices[chosen]);
    attributes.put("rule_indices_", natives.table(rules));
    return attributes;
  }

  Map<String, Object> withIntervals(Call call) {
    Fit fit = ((CrossValidation) call.result()).fit();
    Map<String, Object> attributes = validation(call);
    attributes.put(
        "_half_width",
        natives.function(a -> fit.intervals().halfWidth(Values.number("level", a[0]))));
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
    attributes.put(
        "_at",
        natives.function(a -> natives.table(estimator(path.at(Values.number("lambda", a[0]))))));
    return attributes;
  }

  Map<String, Object> signal(Fit fit, Image image) {
    Map<String, Object> attributes = accessors.read(fit);
    attributes.remove("intercept");
    attributes.remove("ridge");
    Object flat = attributes.remove("coef");
    attributes.put("fitted", image == null ? flat : image.nest(natives, fit.coefficients()));
    return withFit(attributes, fit);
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
