package org.huberfl.polyglot;

import java.util.Map;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.huberfl.CrossValidation;
import org.huberfl.Fit;
import org.huberfl.FitPath;
import org.huberfl.Simulation;
import org.huberfl.Stability;
import org.huberfl.internal.host.Call;
import org.huberfl.internal.input.Heap;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.input.Names;

/**
 * The functions that a guest module calls, and all of Java that a script can reach. They are
 * proxies, so they need no host access, and no Java exception leaves them.
 */
final class Bridge {
  private static final int POLL_MILLIS = 20;

  private final Natives natives;
  private final Reports reports;

  private Bridge(Natives natives) {
    this.natives = natives;
    reports = new Reports(natives);
  }

  /** Returns the functions, given those with which {@link Natives} makes the guest's values. */
  static ProxyObject connect(Value makers) {
    Bridge bridge = new Bridge(new Natives(makers));
    return ProxyObject.fromMap(
        Map.of(
            "options", bridge.function(a -> bridge.natives.list(task(a[0]).options())),
            "check", bridge.function(a -> check(task(a[0]), a[1])),
            "run", bridge.function(a -> bridge.run(task(a[0]), a[1], a[2])),
            "predict", bridge.function(a -> bridge.predict(a[0], a[1], a[2])),
            "score", bridge.function(a -> score(a[0], a[1], a[2])),
            "frequency", bridge.function(a -> ChangeCall.frequency(bridge.natives, a[0], a[1])),
            "track", bridge.function(a -> ChangeCall.track(a[0], a[1])),
            "accuracy", bridge.function(a -> TwoClasses.accuracy(a[0], a[1], a[2], a[3])),
            "probabilities",
                bridge.function(a -> TwoClasses.probabilities(bridge.natives, a[0], a[1])),
            "predict_each", bridge.function(a -> bridge.predictEach(a[0], a[1], a[2]))));
  }

  private static Task task(Value key) {
    return Task.withKey(key.asString());
  }

  private static Value check(Task task, Value options) {
    Values.entries(options).keySet().forEach(task::requireOption);
    return options;
  }

  private ProxyExecutable function(ProxyExecutable body) {
    return arguments -> {
      try {
        return body.execute(arguments);
      } catch (Failure e) {
        return natives.raise(e.kind, e.getMessage());
      } catch (InputException e) {
        String message = InputException.render(e.template(), Names::python, 0);
        return natives.raise("input", message);
      } catch (Heap.TooSmallException e) {
        return natives.raise("memory", e.getMessage());
      } catch (OutOfMemoryError e) {
        return natives.raise("memory", Heap.exhausted().getMessage());
      } catch (PolyglotException e) {
        throw e; // The script's own error, or its cancellation.
      } catch (RuntimeException e) {
        return natives.raise("internal", "huberfl could not read its arguments (" + e + ").");
      }
    };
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
      Map<String, Object> attributes = report(task, call, options, arguments.image);
      if (arguments.classes != null) {
        attributes.put(
            task.isClassifier() ? "classes_" : "classes", natives.list(arguments.classes.classes));
      }
      return natives.table(attributes);
    } finally {
      call.close();
    }
  }

  private Map<String, Object> report(Task task, Call call, Value options, Image image) {
    return switch (task) {
      case FIT, FIT_CLASSES -> reports.diagnosed((Fit) call.result());
      case CV -> withIntervals(call);
      case CV_CLASSES -> reports.validation(call);
      case STABILITY -> reports.stability((Stability) call.result());
      case PATH -> path((FitPath) call.result());
      case SIGNAL -> reports.signal((Fit) call.result(), image);
      case CHANGES -> ChangeCall.report(natives, call.result(), options);
      case SIMULATE -> reports.simulation((Simulation) call.result());
      case METRIC -> Map.of("value", call.result());
    };
  }

  private Map<String, Object> withIntervals(Call call) {
    Fit fit = ((CrossValidation) call.result()).fit();
    Map<String, Object> attributes = reports.validation(call);
    attributes.put(
        "_half_width", function(a -> fit.intervals().halfWidth(Values.number("level", a[0]))));
    return attributes;
  }

  private Map<String, Object> path(FitPath path) {
    Map<String, Object> attributes = reports.path(path);
    attributes.put(
        "_at",
        function(a -> natives.table(reports.estimator(path.at(Values.number("lambda", a[0]))))));
    return attributes;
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
