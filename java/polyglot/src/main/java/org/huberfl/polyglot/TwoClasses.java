package org.huberfl.polyglot;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.graalvm.polyglot.Value;
import org.huberfl.internal.host.Call;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.validation.Calibration;

/** A script's response of two classes with any labels. A row of weight 0 may hold anything. */
final class TwoClasses {
  /** The script's own values for the two labels, sorted. */
  final List<Value> classes;

  /** Each row's position in {@link #classes}. */
  final double[] codes;

  private final List<Object> keys;

  TwoClasses(Value y, Value givenWeights) {
    Value list = Values.list("y", "a list of labels", y);
    Object[] labels = Values.labels("y", list);
    int[] rows = labelledRows(labels, weights(givenWeights, labels.length));
    Map<Object, Integer> firstRows = new HashMap<>();
    IntStream.of(rows).forEach(i -> firstRows.putIfAbsent(labels[i], i));
    if (firstRows.size() != 2) {
      throw Failure.input(
          firstRows.size() < 2
              ? "y has only one class among the rows of positive weight, and needs two"
              : "y has "
                  + firstRows.size()
                  + " classes, and a classifier takes two. For more, fit each class against the"
                  + " rest (one-versus-rest)");
    }
    keys = firstRows.keySet().stream().sorted(TwoClasses::compare).toList();
    classes = keys.stream().map(key -> list.getArrayElement(firstRows.get(key))).toList();
    codes = Arrays.stream(labels).mapToDouble(it -> keys.get(1).equals(it) ? 1 : 0).toArray();
  }

  private static double[] weights(Value given, int rows) {
    boolean unset = given == null || given.isNull();
    if (rows == 0) {
      throw Failure.input("y is empty");
    }
    return Checks.weights(unset ? null : Values.vector("sample_weight", given), rows);
  }

  private static int[] labelledRows(Object[] labels, double[] weights) {
    int[] rows = IntStream.range(0, labels.length).filter(i -> weights[i] > 0).toArray();
    for (int i : rows) {
      if (labels[i] == null || (labels[i] instanceof Double number && number.isInfinite())) {
        throw Failure.input("y has a missing or infinite label at row " + i);
      }
    }
    return rows;
  }

  private static int compare(Object a, Object b) {
    return a instanceof Number first && b instanceof Number second
        ? exact(first).compareTo(exact(second))
        : a.toString().compareTo(b.toString());
  }

  private static BigDecimal exact(Number number) {
    return number instanceof BigInteger whole
        ? new BigDecimal(whole)
        : new BigDecimal(number.doubleValue());
  }

  /** Sends "balanced", or a table from label to weight in which a label that is absent has 1. */
  void sendWeights(Call call, Value given) {
    String wanted = "\"balanced\" or a table from label to weight";
    if (given.isString()) {
      if (!given.asString().equals("balanced")) {
        throw Failure.input(
            "class_weight must be " + wanted + ", but is " + Values.describe(given));
      }
      call.setText("class_weight", "auto");
      return;
    }
    boolean isTable = given.hasHashEntries() || given.hasMembers();
    boolean isScalar = given.isNumber() || given.isBoolean();
    Values.require(isTable && !isScalar && !Values.isList(given), "class_weight", wanted, given);
    double[] weights = {1, 1};
    byLabel(given)
        .forEach((label, it) -> weights[position(label)] = Values.number("class_weight", it));
    call.setNumbers("class_weight", weights);
  }

  /** Reads a table's keys as text, which is all that those of a JavaScript object can be. */
  private static Map<String, Value> byLabel(Value table) {
    if (!table.hasHashEntries()) {
      return Values.entries(table);
    }
    Map<String, Value> entries = new HashMap<>();
    Value labels = Values.gathered(table.getHashKeysIterator());
    Object[] read = Values.labels("class_weight", labels);
    for (int k = 0; k < read.length; k++) {
      entries.put(String.valueOf(read[k]), table.getHashValue(labels.getArrayElement(k)));
    }
    return entries;
  }

  private int position(String label) {
    int position = keys.stream().map(String::valueOf).toList().indexOf(label);
    if (position < 0) {
      throw Failure.input("class_weight has " + label + ", but the classes of y are " + keys);
    }
    return position;
  }

  /** Returns the weighted share of the labels that were predicted. */
  static double accuracy(Value y, Value predictions, Value givenWeights, Value classes) {
    Object[] labels = Values.labels("y", y);
    Object[] predicted = Values.labels("predictions", predictions);
    Checks.length("y", labels.length, predicted.length, "row of {x}");
    double[] weights = weights(givenWeights, labels.length);
    int[] rows = labelledRows(labels, weights);
    List<Object> known = Arrays.asList(Values.labels("classes_", classes));
    if (IntStream.of(rows).noneMatch(i -> known.contains(labels[i]))) {
      throw Failure.input("y has none of the model's classes, " + known);
    }
    return IntStream.of(rows)
            .mapToDouble(i -> labels[i].equals(predicted[i]) ? weights[i] : 0)
            .sum()
        / Arrays.stream(weights).sum();
  }

  /** Returns a row for each score, with the probability of each class. */
  static Value probabilities(Natives natives, Value givenScores, Value givenSlopes) {
    double[] scores = Values.vector("scores", givenScores);
    double[] slopes = slopes(givenSlopes);
    Calibration second = new Calibration(slopes[0], slopes[1]);
    Calibration first = new Calibration(slopes[1], slopes[0]);
    return natives.list(
        scores.length,
        i -> natives.list(List.of(first.probability(-scores[i]), second.probability(scores[i]))));
  }

  /** Returns their logarithms, which stay finite where a probability rounds to 0. */
  static Value logProbabilities(Natives natives, Value givenScores, Value givenSlopes) {
    double[] slopes = slopes(givenSlopes);
    return natives.list(
        Arrays.stream(Values.vector("scores", givenScores))
            .map(score -> score * slopes[score > 0 ? 1 : 0])
            .mapToObj(odds -> natives.list(List.of(logLogistic(-odds), logLogistic(odds))))
            .toList());
  }

  private static double logLogistic(double logOdds) {
    return Math.min(logOdds, 0) - StrictMath.log1p(StrictMath.exp(-Math.abs(logOdds)));
  }

  private static double[] slopes(Value given) {
    double[] slopes = Values.vector("log_odds_slopes_", given);
    Checks.length("log_odds_slopes_", slopes.length, 2, "sign");
    return slopes;
  }
}
