package org.huberfl.internal.kernel;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Disjoint, non-empty sets of features. Set k is {@code members[offsets[k]]} up to, but not
 * including, {@code members[offsets[k + 1]]}. Nobody changes the arrays.
 */
public record FeatureSets(int[] offsets, int[] members) {
  /** Returns the sets that are runs of neighbours, given the first and last of each, in pairs. */
  public static FeatureSets ofRanges(int... ranges) {
    int[] offsets = new int[ranges.length / 2 + 1];
    for (int k = 0; k + 1 < offsets.length; k++) {
      offsets[k + 1] = offsets[k] + ranges[2 * k + 1] - ranges[2 * k] + 1;
    }
    int[] members = new int[offsets[offsets.length - 1]];
    for (int k = 0; k + 1 < offsets.length; k++) {
      for (int m = offsets[k]; m < offsets[k + 1]; m++) {
        members[m] = ranges[2 * k] + m - offsets[k];
      }
    }
    return new FeatureSets(offsets, members);
  }

  /** Returns the features of each label, in rising order. Labels count from 0 without a gap. */
  public static FeatureSets ofLabels(int[] labels) {
    int[] offsets = new int[Arrays.stream(labels).max().orElse(-1) + 2];
    for (int label : labels) {
      offsets[label + 1]++;
    }
    for (int k = 1; k < offsets.length; k++) {
      offsets[k] += offsets[k - 1];
    }
    int[] next = offsets.clone();
    int[] members = new int[labels.length];
    for (int j = 0; j < labels.length; j++) {
      members[next[labels[j]]++] = j;
    }
    return new FeatureSets(offsets, members);
  }

  /** Returns the sets whose numbers pass a test. */
  public FeatureSets select(IntPredicate test) {
    int[] kept = IntStream.range(0, count()).filter(test).toArray();
    int[] starts = new int[kept.length + 1];
    for (int k = 0; k < kept.length; k++) {
      starts[k + 1] = starts[k] + size(kept[k]);
    }
    int[] features = new int[starts[kept.length]];
    for (int k = 0; k < kept.length; k++) {
      System.arraycopy(members, offsets[kept[k]], features, starts[k], size(kept[k]));
    }
    return new FeatureSets(starts, features);
  }

  /** Returns the sets that are not also among some others, of features below a bound. */
  public FeatureSets without(FeatureSets others, int features) {
    int[] owners = new int[features];
    for (int k = 0; k < others.count(); k++) {
      for (int m = others.offsets[k]; m < others.offsets[k + 1]; m++) {
        owners[others.members[m]] = k + 1;
      }
    }
    return select(
        k -> {
          int owner = owners[members[offsets[k]]];
          return owner == 0
              || others.size(owner - 1) != size(k)
              || !all(k, j -> owners[j] == owner);
        });
  }

  /** Returns whether every feature of a set passes a test. */
  public boolean all(int set, IntPredicate test) {
    for (int m = offsets[set]; m < offsets[set + 1]; m++) {
      if (!test.test(members[m])) {
        return false;
      }
    }
    return true;
  }

  /** Returns the number of sets. */
  public int count() {
    return offsets.length - 1;
  }

  /** Returns the number of features in a set. */
  public int size(int set) {
    return offsets[set + 1] - offsets[set];
  }

  /** Returns a copy of a set's features. */
  public int[] set(int set) {
    return Arrays.copyOfRange(members, offsets[set], offsets[set + 1]);
  }

  /** Returns the sum of a value per feature over a set. */
  public double sum(int set, double[] values) {
    double sum = 0;
    for (int m = offsets[set]; m < offsets[set + 1]; m++) {
      sum += values[members[m]];
    }
    return sum;
  }

  /** Returns whether other sets, which may be null, are these. */
  public boolean sameAs(FeatureSets other) {
    return other != null
        && Arrays.equals(offsets, other.offsets)
        && Arrays.equals(members, other.members);
  }
}
