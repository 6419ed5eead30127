package org.huberfl.polyglot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.graalvm.polyglot.Value;
import org.huberfl.internal.input.Checks;

/** Turns a script's ways of naming folds into splits of the rows. */
final class Folds {
  record Split(int[] train, int[] test) {}

  private Folds() {}

  /** Reads {@code cv} as (train, test) pairs, or as a label for each row. */
  static List<Split> listed(Value cv, int rows) {
    String wanted = "a number of folds, a label per row or a list of (train, test) pairs";
    Values.require(cv.hasIterator() && !cv.isString(), "cv", wanted, cv);
    Value entries = Values.gathered(cv);
    if (entries.getArraySize() == 0) {
      throw Failure.input("cv gave no splits. A generator is used up by one fit: pass a list");
    }
    if (!Values.isList(entries.getArrayElement(0))) {
      return labelled(entries, rows);
    }
    List<Split> splits = new ArrayList<>();
    for (int k = 0; k < entries.getArraySize(); k++) {
      Value pair = entries.getArrayElement(k);
      String place = "cv[" + k + "]";
      boolean isPair = Values.isList(pair) && pair.getArraySize() == 2;
      Values.require(isPair, place, "a (train, test) pair", pair);
      splits.add(
          new Split(
              Values.rows(place + "[0]", pair.getArrayElement(0)),
              Values.rows(place + "[1]", pair.getArrayElement(1))));
    }
    return splits;
  }

  /**
   * Deals whole groups, in a random order, into folds of as many groups each as can be.
   *
   * @param classes each row's class, 0 or 1, to spread over the folds; null in a regression
   */
  static List<Split> grouped(Value groups, int rows, double folds, long seed, double[] classes) {
    int[] codes = perRow("groups", groups, rows);
    int count = count(codes);
    Checks.that(
        folds == Math.rint(folds) && folds >= 2 && folds <= count,
        "cv",
        "a whole number from 2 to the number of groups (" + count + ")",
        folds);
    List<Integer> places = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(places, new Random(seed));
    if (classes != null && classes.length == rows) {
      places = bySecondClass(places, codes, classes);
    }
    int[] dealt = places.stream().mapToInt(place -> place % (int) folds).toArray();
    return heldOutInTurn(Arrays.stream(codes).map(c -> dealt[c]).toArray());
  }

  /** Returns the groups' places once sorted by their share of the second class, then by size. */
  private static List<Integer> bySecondClass(List<Integer> places, int[] codes, double[] classes) {
    double[] seconds = new double[places.size()];
    int[] sizes = new int[places.size()];
    for (int i = 0; i < codes.length; i++) {
      seconds[codes[i]] += classes[i];
      sizes[codes[i]]++;
    }
    List<Integer> order = new ArrayList<>(places);
    order.sort(
        Comparator.<Integer>comparingDouble(group -> seconds[group] / sizes[group])
            .thenComparingInt(group -> sizes[group]));
    List<Integer> sorted = new ArrayList<>(places);
    IntStream.range(0, order.size()).forEach(k -> sorted.set(order.get(k), k));
    return sorted;
  }

  private static List<Split> labelled(Value labels, int rows) {
    int[] codes = perRow("cv", labels, rows);
    for (int i = 0; i < rows; i++) {
      Value label = labels.getArrayElement(i);
      if (label.fitsInInt() && label.asInt() == -1) {
        throw Failure.input(
            "cv has the fold label -1. To keep those rows in every training set, pass (train,"
                + " test) pairs; to make them a fold, give them another label");
      }
    }
    if (count(codes) < 2) {
      throw Failure.input("cv has one fold label for all rows, but needs at least two folds");
    }
    return heldOutInTurn(codes);
  }

  private static int[] perRow(String name, Value labels, int rows) {
    int[] codes = Values.codes(name, labels);
    Checks.length(name, codes.length, rows, "row of {x}");
    return codes;
  }

  private static int count(int[] codes) {
    return Arrays.stream(codes).max().orElse(-1) + 1;
  }

  private static List<Split> heldOutInTurn(int[] folds) {
    return IntStream.range(0, count(folds))
        .mapToObj(
            fold ->
                new Split(
                    IntStream.range(0, folds.length).filter(i -> folds[i] != fold).toArray(),
                    IntStream.range(0, folds.length).filter(i -> folds[i] == fold).toArray()))
        .toList();
  }
}
