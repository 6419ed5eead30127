package org.huberfl.internal.changes;

import org.huberfl.internal.kernel.Watch;

/**
 * The optimum with a given number of changes.
 *
 * <p>Where some penalty gives that number, its optimum is the answer. So this first looks for one,
 * between fits with more and with fewer changes (Haynes, Eckley and Fearnhead 2017, JCGS 26,
 * 134-143). Only if there is none does it make a pass for each change.
 */
final class Count {
  /** The factor between penalties until the number is bracketed. */
  private static final double STRIDE = 4;

  private static final int MOST_TRIALS = 40;

  private record Trial(int changes, double loss) {}

  private Count() {}

  static Partition exactly(Points points, double scale, int count, int minLength, Watch watch) {
    double penalty = NoiseScale.defaultPenalty(points.size());
    Trial more = null;
    Trial fewer = null;
    // More trials than changes would cost more than the passes that they are to save.
    for (int trial = 0; trial <= Math.min(count, MOST_TRIALS); trial++) {
      Partition fit = Optimum.penalised(points, scale, penalty, minLength, watch.quiet());
      int changes = fit.changes().length;
      if (changes == count) {
        return fit;
      }
      boolean bracketed = more != null && fewer != null;
      if (bracketed && (changes >= more.changes || changes <= fewer.changes)) {
        break;
      }
      if (changes > count) {
        more = new Trial(changes, loss(points, fit, scale));
      } else {
        fewer = new Trial(changes, loss(points, fit, scale));
      }
      if (more == null || fewer == null) {
        penalty *= more == null ? 1 / STRIDE : STRIDE;
      } else {
        penalty = Math.max(0, fewer.loss - more.loss) / (more.changes - fewer.changes);
      }
    }
    return Optimum.counted(points, scale, count, minLength, watch);
  }

  private static double loss(Points points, Partition fit, double scale) {
    double sum = 0;
    for (int k = 0; k < fit.size(); k++) {
      for (int i = fit.start(k); i < fit.end(k); i++) {
        sum += points.loss(i, fit.levels()[k], scale);
      }
    }
    return sum;
  }
}
