package org.huberfl.polyglot;

import java.util.HashMap;
import java.util.Map;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.huberfl.Fit;
import org.huberfl.FitPath;
import org.huberfl.Simulation;
import org.huberfl.Stability;
import org.huberfl.internal.host.Call;

/**
 * The functions that a guest module calls, and all of Java that a script can reach. They are
 * proxies, so they need no host access, and no Java exception leaves them.
 */
final class Bridge {
  private static final int POLL_MILLIS = 20;

  private final Natives natives;

  private Bridge(Natives natives) {
    this.natives = natives;
  }

  /** Returns the functions, given those with which {@link Natives} makes the guest's values. */
  static ProxyObject connect(Value makers) {
    return ProxyObject.fromMap(new Bridge(new Natives(makers)).functions());
  }

  private Map<String, Object> functions() {
    Map<String, ProxyExecutable> bodies = new HashMap<>();
    bodies.put("version", a -> Guest.resource("version.txt").strip());
    bodies.put("options", a -> natives.list(task(a[0]).options()));
    bodies.put("check", a -> check(task(a[0]), a[1]));
    bodies.put("run", a -> run(task(a[0]), a[1], a[2]));
    bodies.put("predict", a -> predict(a[0], a[1], a[2]));
    bodies.put("predict_each", a -> predictEach(a[0], a[1], a[2]));
    bodies.put("score", a -> score(a[0], a[1], a[2]));
    bodies.put("accuracy", a -> TwoClasses.accuracy(a[0], a[1], a[2], a[3]));
    bodies.put("probabilities", a -> TwoClasses.probabilities(natives, a[0], a[1]));
    bodies.put("log_probabilities", a -> TwoClasses.logProbabilities(natives, a[0], a[1]));
    bodies.put("combine", a -> natives.table(StabilityReport.combine(a[0]).attributes(natives)));
    bodies.put("levels", a -> ChangeCall.byRows(natives, a[0]));
    bodies.put("frequency", a -> ChangeCall.frequency(natives, a[0], a[1]));
    bodies.put("track", a -> ChangeCall.track(a[0], a[1]));
    Map<String, Object> functions = new HashMap<>();
    bodies.forEach((name, body) -> functions.put(name, natives.function(body)));
    return functions;
  }

  private static Task task(Value key) {
    return Task.withKey(key.asString());
  }

  private static Value check(Task task, Value options) {
    Values.entries(options).keySet().forEach(task::requireOption);
    return options;
  }

  private Value run(Task task, Value options, Value data) {
    Call call = task.open();
    try {
      Arguments arguments = new Arguments(task, call, options, data);
      arguments.send();
      while (!call.waitFor(POLL_MILLIS)) {
        Context.getCurrent().safepoint(); // Throws once the host cancels or interrupts the script.
      }
      if (!call.failure().isEmpty()) {
        throw new Failure(call.failure(), call.message());
      }
      String[] warnings = call.warnings();
      String[] kinds = call.warningKinds();
      for (int k = 0; k < warnings.length; k++) {
        natives.warn(kinds[k], warnings[k]);
      }
      Map<String, Object> attributes = report(task, call, options, arguments);
      if (arguments.classes != null) {
        attributes.put(
            task.isClassifier() ? "classes_" : "classes", natives.list(arguments.classes.classes));
      }
      return natives.table(attributes);
    } finally {
      call.close();
    }
  }

  private Map<String, Object> report(Task task, Call call, Value options, Arguments arguments) {
    Layout layout = new Layout(options, arguments.image);
    Reports reports = new Reports(natives, layout);
    Object result = call.result();
    return switch (task) {
      case FIT, FIT_CLASSES -> reports.diagnosed((Fit) result);
      case CV -> reports.withIntervals(call);
      case CV_CLASSES -> reports.validation(call);
      case STABILITY -> new StabilityReport((Stability) result, layout).attributes(natives);
      case PATH -> reports.path((FitPath) result);
      case SIGNAL -> reports.signal((Fit) result, arguments.image);
      case CHANGES ->
          new ChangeReport(natives, layout, options).attributes(result, arguments.series);
      case SIMULATE -> reports.simulation((Simulation) result);
      case METRIC -> Map.of("value", result);
    };
  }

  private Value predict(Value x, Value coefficients, Value intercept) {
    double[][] model = {Values.vector("coef_", coefficients)};
    double[] offset = {Values.number("intercept_", intercept)};
    return natives.list(new Matrix(x).predict(model, offset)[0]);
  }

  private static double score(Value y, Value predictions, Value weights) {
    return Determination.of(
        Values.vector("y", y),
        Values.vector("predictions", predictions),
        weights.isNull() ? null : Values.vector("sample_weight", weights));
  }

  /** Returns a row for each row of X, with a column for each model. */
  private Value predictEach(Value x, Value coefficients, Value intercepts) {
    double[] offsets = Values.vector("intercept", intercepts);
    double[][] models = new double[offsets.length][];
    for (int k = 0; k < models.length; k++) {
      models[k] = Values.vector("coef", coefficients.getArrayElement(k));
    }
    double[][] columns = new Matrix(x).predict(models, offsets);
    return natives.list(columns[0].length, i -> natives.list(columns.length, k -> columns[k][i]));
  }
}
