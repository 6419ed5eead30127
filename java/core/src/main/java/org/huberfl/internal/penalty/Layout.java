package org.huberfl.internal.penalty;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.huberfl.internal.kernel.FeatureSets;

/**
 * Which coefficients are fused and equal. Nobody changes the arrays.
 *
 * @param ends the last feature of each segment: a longest run of features in one region
 * @param regions each segment's region, counting from 0 in order of first appearance; or null on
 *     chains, where each segment is a region
 */
public record Layout(int[] ends, int[] regions) {
  /** Returns the layout of the first p features, given each one's region. */
  static Layout of(int[] labels, int p) {
    int[] ends =
        IntStream.range(0, p).filter(j -> j == p - 1 || labels[j] != labels[j + 1]).toArray();
    return new Layout(ends, IntStream.of(ends).map(j -> labels[j]).toArray());
  }

  /** Returns a segment's region. */
  public int region(int segment) {
    return regions == null ? segment : regions[segment];
  }

  /** Returns the features of each region. */
  public FeatureSets features() {
    int[] labels = new int[ends[ends.length - 1] + 1];
    for (int k = 0; k < ends.length; k++) {
      Arrays.fill(labels, k == 0 ? 0 : ends[k - 1] + 1, ends[k] + 1, region(k));
    }
    return FeatureSets.ofLabels(labels);
  }
}
