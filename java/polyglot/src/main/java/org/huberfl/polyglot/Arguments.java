package org.huberfl.polyglot;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.graalvm.polyglot.Value;
import org.huberfl.internal.host.Call;

/** Sends a script's arguments to the core. An option that is null keeps the core's default. */
final class Arguments {
  private static final Map<String, String> CORE_KEYS =
      Map.of(
          "sample_weight", "weights",
          "fit_intercept", "intercept",
          "n_jobs", "threads",
          "scoring", "score",
          "random_state", "seed",
          "cv", "nfolds");

  private final Task task;
  private final Call call;
  private final Map<String, Value> given = new LinkedHashMap<>();

  /**
   * Gathers the arguments of a call.
   *
   * @param options what the script named
   * @param data what the guest module names, such as X and y
   */
  Arguments(Task task, Call call, Value options, Value data) {
    this.task = task;
    this.call = call;
    given.putAll(Values.entries(options));
    given.keySet().forEach(task::requireOption);
    given.values().removeIf(Value::isNull);
    given.putAll(Values.entries(data));
  }

  private boolean isUnset(String name) {
    return !given.containsKey(name) || given.get(name).isNull();
  }

  void send() {
    Matrix x = given.containsKey("X") ? new Matrix(given.get("X")) : null;
    if (task == Task.CV || task == Task.SIMULATE) {
      String name = task == Task.CV ? "random_state" : "seed";
      double seed =
          isUnset(name)
              ? ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE)
              : Values.seed(name, given.get(name));
      call.setNumber("seed", seed);
      if (task == Task.CV) {
        sendFolds(x.rows, (long) seed);
      }
    }
    given.forEach((name, value) -> send(name, value, x));
    if (x != null) {
      x.sendTo(call);
    }
  }

  private void sendFolds(int rows, long seed) {
    Value cv = given.get("cv");
    List<Folds.Split> splits = List.of();
    if (cv != null && !Values.isNumber(cv)) {
      splits = Folds.listed(cv, rows);
    } else if (!isUnset("groups")) {
      double count = cv == null ? 5 : Values.number("cv", cv);
      splits = Folds.grouped(given.get("groups"), rows, count, seed);
    } else if (cv != null) {
      call.setNumber("nfolds", Values.number("cv", cv));
    }
    splits.forEach(split -> call.addSplit(split.train(), split.test()));
  }

  private void send(String name, Value value, Matrix x) {
    String key = CORE_KEYS.getOrDefault(name, name);
    switch (name) {
      case "X", "previous", "cv", "groups" -> {}
      case "progress" -> Values.flag(name, value); // Accepted so that CPython scripts run.
      case "warm_start" -> {
        if (Values.flag(name, value) && !isUnset("previous")) {
          double[] start = Values.vector("coef_", given.get("previous"));
          if (start.length == x.columns) {
            call.setNumbers("start", start);
          }
        }
      }
      case "sample_weight" -> {
        if (!value.isNull()) {
          call.setNumbers(key, Values.vector(name, value));
        }
      }
      case "y", "penalty_factor", "fusion_weights", "truth", "estimate" ->
          call.setNumbers(key, Values.vector(name, value));
      case "fit_intercept", "standardize", "scaled" ->
          call.setNumber(key, Values.flag(name, value) ? 1 : 0);
      case "solver", "stop_rule", "scoring", "rule", "noise", "metric" ->
          call.setText(key, Values.text(name, value));
      case "seed", "random_state" -> {}
      case "chains" -> {
        int[] codes = Values.codes(name, value);
        call.setNumbers(key, Arrays.stream(codes).asDoubleStream().toArray());
      }
      case "tau", "l1_ratio", "lambdas" -> {
        if (name.equals("tau") && value.isString()) {
          call.setText(key, value.asString());
        } else if (Values.isList(value) && (task == Task.CV || name.equals("lambdas"))) {
          call.setNumbers(key, Values.vector(name, value));
        } else {
          call.setNumber(key, Values.number(name, value));
        }
      }
      default -> call.setNumber(key, Values.number(name, value));
    }
  }
}
