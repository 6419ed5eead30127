package org.huberfl.internal.changes;

import java.util.BitSet;

/**
 * The changes of a fit that have another explanation than a step.
 *
 * @param changes how many changes there are
 * @param gradual those that a straight line explains as well
 * @param noisy those that the noise about them explains, where it is above the scale
 * @param slight those that would not be called at twice the scale
 */
record Doubts(int changes, BitSet gradual, BitSet noisy, BitSet slight) {
  /** The most changes that one line is tried in place of. */
  private static final int SPAN = 4;

  /** What a step gains on average by choosing its place, which a line does not choose. */
  private static final double OPTIMISM = 3;

  /** Local noise counts as higher from this ratio, which is beyond the error of its estimate. */
  private static final double LOUDER = 1.5;

  /** Fewer doubtful changes than this are no pattern. */
  private static final int PATTERN = 3;

  /** So many doubtful changes in a row are a pattern, however many sound ones there are. */
  private static final int RUN = 8;

  /** Weighted sums over inliers, of their index x and their value z in scales, about the means. */
  private record Moments(double total, double x, double z, double xx, double xz, double zz) {
    static Moments of(Points points, int from, int to, double level, double scale) {
      double total = 0;
      double x = 0;
      double z = 0;
      double xx = 0;
      double xz = 0;
      double zz = 0;
      for (int i = from; i < to; i++) {
        if (points.loss(i, level, scale) < Points.CAP) {
          double weight = points.weight(i);
          double index = i - from;
          double value = (points.values()[i] - level) / scale;
          total += weight;
          x += weight * index;
          z += weight * value;
          xx += weight * index * index;
          xz += weight * index * value;
          zz += weight * value * value;
        }
      }
      return total == 0
          ? new Moments(0, from, level / scale, 0, 0, 0)
          : new Moments(
              total,
              from + x / total,
              level / scale + z / total,
              xx - x * x / total,
              xz - x * z / total,
              zz - z * z / total);
    }

    Moments plus(Moments other) {
      double share = other.total > 0 ? other.total / (total + other.total) : 0;
      double dx = other.x - x;
      double dz = other.z - z;
      return new Moments(
          total + other.total,
          x + share * dx,
          z + share * dz,
          xx + other.xx + total * share * dx * dx,
          xz + other.xz + total * share * dx * dz,
          zz + other.zz + total * share * dz * dz);
    }

    /** Returns the sum of squares about the best line. */
    double aboutLine() {
      return xx > 0 ? zz - xz * xz / xx : zz;
    }
  }

  static Doubts of(Points points, Partition fit, double scale, double penalty) {
    int[] changes = fit.changes();
    Doubts doubts = new Doubts(changes.length, new BitSet(), new BitSet(), new BitSet());
    if (changes.length < PATTERN) {
      return doubts;
    }
    Moments[] heads = new Moments[fit.size()];
    Moments[] tails = new Moments[fit.size()];
    Moments[] wholes = new Moments[fit.size()];
    for (int k = 0; k < fit.size(); k++) {
      int middle = fit.start(k) + fit.length(k) / 2;
      heads[k] = Moments.of(points, fit.start(k), middle, fit.levels()[k], scale);
      tails[k] = Moments.of(points, middle, fit.end(k), fit.levels()[k], scale);
      wholes[k] = heads[k].plus(tails[k]);
    }
    for (int c = 0; c < changes.length; c++) {
      int k = changes[c];
      // From middle to middle, a line follows the flank of a wave.
      if (tails[k - 1].plus(heads[k]).aboutLine() < tails[k - 1].zz + heads[k].zz + OPTIMISM) {
        doubts.gradual.set(c);
      }
      // Over whole segments it follows a trend. Its slope is charged as one change.
      Moments joined = wholes[k - 1];
      double steps = joined.zz - penalty;
      for (int j = 0; j < SPAN && c + j < changes.length && changes[c + j] == k + j; j++) {
        joined = joined.plus(wholes[k + j]);
        steps += wholes[k + j].zz + penalty;
        if (joined.aboutLine() < steps) {
          doubts.gradual.set(c, c + j + 1);
        }
      }
      double gain = wholes[k - 1].plus(wholes[k]).zz - wholes[k - 1].zz - wholes[k].zz;
      doubts.slight.set(c, gain < 4 * penalty);
      double local = Differences.near(points, fit.start(k)) / scale;
      if (local > LOUDER && gain < 2 * penalty * local * local) {
        doubts.noisy.set(c);
      }
    }
    return doubts;
  }

  /** Returns whether at least half of the changes are doubtful. */
  boolean prevail() {
    return all().cardinality() >= Math.max(PATTERN, (changes + 1) / 2);
  }

  /** Returns whether the changes are many, and at least half of them slight. */
  boolean areManyAndSlight() {
    return slight.cardinality() >= Math.max(RUN, changes / 2);
  }

  /** Returns the commoner ground for doubt. */
  Concern concern() {
    return gradual.cardinality() > noisy.cardinality() ? Concern.DRIFT : Concern.UNEVEN_NOISE;
  }

  private BitSet all() {
    BitSet all = (BitSet) gradual.clone();
    all.or(noisy);
    return all;
  }

  /** Returns whether the doubtful changes are too many, or too close together, to be chance. */
  boolean matter() {
    BitSet all = all();
    if (prevail() || all.cardinality() >= Math.max(RUN, changes / 3)) {
      return true;
    }
    // Among many changes, chance alone makes longer runs.
    double run = Math.max(RUN, 2 * Math.log(changes));
    for (int c = all.nextSetBit(0); c >= 0; c = all.nextSetBit(all.nextClearBit(c))) {
      if (all.nextClearBit(c) - c >= run) {
        return true;
      }
    }
    return false;
  }
}
