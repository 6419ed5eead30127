package org.huberfl.internal.validation;

import java.util.List;
import java.util.stream.IntStream;
import org.huberfl.internal.kernel.Watch;

/**
 * Scores every lambda in turn: to the end if the user gave them, or else until the curve has
 * clearly turned.
 */
record ThoroughWalk(Scorer scorer, boolean mayStop) implements Walk {
  /**
   * Lambdas between looks at the scores. If all of them are clearly worse than the best, it stops.
   */
  private static final int PATIENCE = 5;

  @Override
  public void score(List<Curve> curves, List<Curve> rivals, Watch watch) {
    for (int c = 0; c < curves.size(); c++) {
      Curve curve = curves.get(c);
      int size = curve.lambdas.length;
      for (int done = 0; done < size && !(mayStop && hasTurned(curve)); done += PATIENCE) {
        scorer.score(curve, IntStream.range(done, Math.min(size, done + PATIENCE)).toArray());
        watch.report((c + (curve.last() + 1.0) / size) / curves.size());
      }
      scorer.close(curve);
    }
  }

  /** Returns whether the latest lambdas were all worse than the best by over a standard error. */
  static boolean hasTurned(Curve curve) {
    int first = curve.last() + 1 - PATIENCE;
    return first > curve.best()
        && curve.scores.tailMap(first).values().stream()
            .noneMatch(score -> score.isNear(curve.bestScore()));
  }
}
