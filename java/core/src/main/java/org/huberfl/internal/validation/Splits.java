package org.huberfl.internal.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.kernel.Seeds;

/** A way to divide rows for cross-validation. Rows of weight 0 take no part. */
@FunctionalInterface
public interface Splits {
  /** The rows to fit on, and those to score. */
  record Split(int[] train, int[] test) {}

  /** Returns the splits of a sample, none of them with an empty side. */
  List<Split> of(Sample sample);

  /** Deals the rows at random into folds of nearly equal size. */
  static Splits random(int folds, long seed) {
    return sample -> {
      int[] rows = enoughRows(sample, folds);
      Random random = Seeds.random(seed);
      int[] labels = new int[sample.y().length];
      for (int i = 0; i < rows.length; i++) {
        int other = random.nextInt(i + 1);
        labels[rows[i]] = labels[rows[other]];
        labels[rows[other]] = i % folds;
      }
      return labelled(labels).of(sample);
    };
  }

  /** Deals each class of a response that is -1 or +1 at random into folds, as evenly as can be. */
  static Splits stratified(int folds, long seed) {
    return sample -> {
      int[] rows = enoughRows(sample, folds);
      List<Integer> order = new ArrayList<>(Arrays.stream(rows).boxed().toList());
      Collections.shuffle(order, Seeds.random(seed));
      order.sort(Comparator.comparingDouble(row -> sample.y()[row]));
      int[] labels = new int[sample.y().length];
      for (int k = 0; k < rows.length; k++) {
        labels[order.get(k)] = k % folds;
      }
      return labelled(labels).of(sample);
    };
  }

  /** Holds out each label's rows in turn. */
  static Splits labelled(int[] labels) {
    return sample -> {
      Checks.length("foldid", labels.length, sample.y().length, "row of {x}");
      int[] rows = sample.weightedRows();
      List<Split> splits = new ArrayList<>();
      for (int label : Arrays.stream(rows).map(i -> labels[i]).distinct().toArray()) {
        splits.add(
            new Split(
                Arrays.stream(rows).filter(i -> labels[i] != label).toArray(),
                Arrays.stream(rows).filter(i -> labels[i] == label).toArray()));
      }
      if (splits.size() < 2) {
        throw new InputException(
            "{foldid} must put the rows of positive weight in 2 or more folds");
      }
      return splits;
    };
  }

  /** Uses the caller's splits, without those that leave nothing to score. */
  static Splits given(List<Split> splits) {
    return sample -> {
      List<Split> kept = new ArrayList<>();
      for (int k = 0; k < splits.size(); k++) {
        int[] train = weighted(splits.get(k).train(), sample, k);
        int[] test = weighted(splits.get(k).test(), sample, k);
        if (train.length == 0) {
          throw new InputException(
              "{splits} leaves no training row of positive weight in split {" + k + "}");
        }
        if (test.length > 0) {
          kept.add(new Split(train, test));
        }
      }
      if (kept.isEmpty()) {
        throw new InputException("{splits} holds out no row of positive weight");
      }
      return kept;
    };
  }

  private static int[] weighted(int[] rows, Sample sample, int split) {
    int n = sample.y().length;
    if (Arrays.stream(rows).anyMatch(row -> row < 0 || row >= n)) {
      throw new InputException(
          "{splits} names a row outside the " + n + " rows of {x} in split {" + split + "}");
    }
    return Arrays.stream(rows).filter(i -> sample.weights()[i] > 0).toArray();
  }

  private static int[] enoughRows(Sample sample, int folds) {
    int[] rows = sample.weightedRows();
    if (folds > rows.length) {
      throw new InputException(
          "{nfolds} asks for "
              + folds
              + " folds, but there "
              + (rows.length == 1 ? "is only 1 sample" : "are only " + rows.length + " samples")
              + " of positive weight");
    }
    return rows;
  }
}
