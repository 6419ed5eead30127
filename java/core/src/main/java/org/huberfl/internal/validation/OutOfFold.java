package org.huberfl.internal.validation;

import java.util.Arrays;
import java.util.List;

/**
 * What the folds made of one setting, in the user's units, with an entry for each split.
 *
 * @param coefficients those of the fit to the split's training rows
 * @param predictions that fit's predictions for the split's held-out rows, in their order
 */
public record OutOfFold(
    List<Splits.Split> splits,
    double[][] coefficients,
    double[] intercepts,
    double[][] predictions) {
  /** Returns the held-out rows of every split, end to end. */
  public int[] rows() {
    return splits.stream().flatMapToInt(split -> Arrays.stream(split.test())).toArray();
  }
}
