package org.huberfl.internal.inference;

/**
 * Stability selection (Meinshausen and Buehlmann 2010): how often each feature and each boundary is
 * selected in fits to half of the rows.
 *
 * <p>Subsamples 2k and 2k + 1 are the two halves of one shuffle (Shah and Samworth 2013), which
 * depends on the seed and on k alone. So any range of them can be fitted anywhere.
 *
 * @param features how many fits gave each coefficient either sign
 * @param boundaries how many gave the step along each edge either sign
 * @param from the first feature of each edge
 * @param to its second
 */
public record Selections(int subsamples, Counts features, Counts boundaries, int[] from, int[] to) {
  /** For each of some values, the fits in which it was positive and negative. */
  public record Counts(int[] positive, int[] negative) {
    Counts(int size) {
      this(new int[size], new int[size]);
    }

    synchronized void add(double[] values) {
      for (int k = 0; k < positive.length; k++) {
        positive[k] += values[k] > 0 ? 1 : 0;
        negative[k] += values[k] < 0 ? 1 : 0;
      }
    }
  }
}
