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
  /** The data that may be null. */
  private static final List<String> OPTIONAL = List.of("sample_weight", "groups", "previous");

  private final Task task;
  private final Call call;

  /** The arguments that are still to be sent. */
  private final Map<String, Value> given = new LinkedHashMap<>();

  /** Once sent: the classes of y, if it holds labels. */
  TwoClasses classes;

  /** Once sent: the shape of a signal, if it is an image. */
  Image image;

  /** Once sent: the values of each sample, in a search for changes. */
  double[][] series;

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
    given.entrySet().removeIf(it -> OPTIONAL.contains(it.getKey()) && it.getValue().isNull());
  }

  void send() {
    Matrix x = given.containsKey("X") ? new Matrix(given.remove("X")) : null;
    takeFlag("progress"); // Accepted so that CPython scripts run.
    sendClasses();
    switch (task) {
      case FIT, FIT_CLASSES -> sendStart(x.columns);
      case CV, CV_CLASSES -> sendFolds(x.rows, sendSeed("random_state"));
      case CHANGES -> series = ChangeCall.send(call, given.remove("y"), takeFlag("by_column"));
      case STABILITY -> sendSeed("random_state");
      case SIGNAL -> sendImage();
      case SIMULATE -> sendSeed("seed");
      default -> {}
    }
    given.forEach(this::send);
    if (x != null) {
      x.sendTo(call);
    }
  }

  private void send(String name, Value value) {
    String kind = task.declaration(name).kind();
    if (kind.endsWith("_or_auto") && value.isString()) {
      call.setText(name, value.asString());
    } else if (kind.equals("text")) {
      call.setText(name, Values.text(name, value));
    } else {
      call.setNumbers(name, numbers(name, kind, value));
    }
  }

  /** Reads an argument of one of the core's kinds. */
  static double[] numbers(String name, String kind, Value value) {
    return switch (kind) {
      case "flag" -> new double[] {Values.flag(name, value) ? 1 : 0};
      case "number", "number_or_auto" -> new double[] {Values.number(name, value)};
      case "numbers" -> Values.vector(name, value);
      case "values", "values_or_auto", "shape" ->
          Values.isList(value) ? Values.vector(name, value) : numbers(name, "number", value);
      case "labels" -> Arrays.stream(Values.codes(name, value)).asDoubleStream().toArray();
      case "pairs" -> Values.pairs(name, value);
      default -> throw new IllegalStateException(name + " is of an unknown kind, " + kind);
    };
  }

  private boolean takeFlag(String name) {
    return given.containsKey(name) && Values.flag(name, given.remove(name));
  }

  private void sendClasses() {
    Value family = given.get("family");
    if (task.isClassifier() || (family != null && Values.text("family", family).equals("binary"))) {
      classes = new TwoClasses(given.remove("y"), given.get("sample_weight"));
      call.setText("family", "binary");
      call.setNumbers("y", classes.codes.clone());
      if (given.containsKey("class_weight")) {
        classes.sendWeights(call, given.remove("class_weight"));
      }
    } else if (given.containsKey("class_weight")) {
      throw Failure.input("class_weight needs family \"binary\"");
    }
  }

  private void sendImage() {
    image = Image.of(given.get("y"));
    if (image == null) {
      return;
    }
    if (given.containsKey("chains")) {
      throw Failure.input("chains needs a one-dimensional y");
    }
    if (given.containsKey("grid")) {
      if (!Arrays.equals(numbers("grid", "shape", given.get("grid")), image.sides())) {
        throw Failure.input("grid differs from the shape of y, which needs none");
      }
    } else if (!given.containsKey("edges")) {
      call.setNumbers("grid", image.sides());
    }
    for (String name : List.of("y", "sample_weight", "penalty_factor")) {
      if (given.containsKey(name) && Image.of(given.get(name)) != null) {
        call.setNumbers(name, image.flatten(name, given.remove(name)));
      }
    }
  }

  private void sendStart(int columns) {
    Value previous = given.remove("previous");
    if (takeFlag("warm_start") && previous != null) {
      double[] start = Values.vector("coef_", previous);
      if (start.length == columns) {
        call.setNumbers("start", start);
      }
    }
  }

  /** Sends and returns a seed, which is drawn afresh if the script gave none. */
  private long sendSeed(String name) {
    double seed =
        given.containsKey(name)
            ? Values.seed(name, given.remove(name))
            : ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE);
    call.setNumber("seed", seed);
    return (long) seed;
  }

  /** Sends the folds as splits, unless the core can draw them from their number. */
  private void sendFolds(int rows, long seed) {
    Value groups = given.remove("groups");
    List<Folds.Split> splits = List.of();
    if (given.containsKey("cv") && !Values.isNumber(given.get("cv"))) {
      splits = Folds.listed(given.remove("cv"), rows);
    } else if (groups != null) {
      double count =
          given.containsKey("cv")
              ? Values.number("cv", given.remove("cv"))
              : Double.parseDouble(task.declaration("cv").fallback());
      splits = Folds.grouped(groups, rows, count, seed, classes == null ? null : classes.codes);
    }
    splits.forEach(split -> call.addSplit(split.train(), split.test()));
  }
}
