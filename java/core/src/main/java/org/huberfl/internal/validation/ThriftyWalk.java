package org.huberfl.internal.validation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.huberfl.internal.kernel.Watch;
import org.huberfl.internal.validation.Scoring.Score;

/**
 * The walk for a large X, where fits with many segments cost most and seldom win.
 *
 * <p>The curve with the fewest segments goes next. It skips lambdas while its error falls steeply.
 * Once its fits are dense, it stops as soon as it turns upward or cannot catch up. The lambdas that
 * were skipped beside the winner's choices are scored last.
 */
record ThriftyWalk(Scorer scorer) implements Walk {
  /** The segments from which a fit costs more than the passes over X that every fit needs. */
  private static final double DENSE = 60;

  /** A curve may be given up once it has this many times the segments of the best fit. */
  private static final double OUTGROWN = 2;

  /** It is, if it would still lose with this many times its own. */
  private static final double GROWTH = 4;

  /** The fall of the error's logarithm per lambda, for each lambda that may be skipped. */
  private static final double[] STEEP = {0.03, 0.15, 0.27};

  @Override
  public boolean isThrifty() {
    return true;
  }

  @Override
  public void score(List<Curve> curves, List<Curve> rivals, Watch watch) {
    List<Curve> all = new ArrayList<>(rivals);
    all.addAll(curves);
    List<Curve> open = new ArrayList<>(curves);
    while (!open.isEmpty()) {
      Curve curve = Collections.min(open, Comparator.comparingDouble(Curve::segments));
      if (isOver(curve, all)) {
        scorer.close(curve);
        open.remove(curve);
      } else if (curve.last() < 0) {
        start(curve, rivals);
      } else {
        int stride = stride(curve);
        int end = curve.lambdas.length - 1;
        scorer.score(
            curve,
            IntStream.of(1, 2)
                .map(k -> Math.min(end, curve.last() + k * stride))
                .distinct()
                .toArray());
      }
      watch.report(
          curves.stream()
                  .mapToDouble(it -> open.contains(it) ? (double) it.last() / it.lambdas.length : 1)
                  .sum()
              / curves.size());
    }
  }

  /**
   * Scores the null model. At a smaller tau the next fits are nearer to the leader's best than to
   * that.
   */
  private void start(Curve curve, List<Curve> rivals) {
    scorer.score(curve, 0);
    int end = curve.lambdas.length - 1;
    if (!rivals.isEmpty() && end >= 4) {
      Curve leader = Curve.leader(rivals);
      scorer.restart(curve, leader.fits[leader.oneStandardError()]);
      scorer.score(curve, 4);
    }
  }

  private static int stride(Curve curve) {
    Integer before = curve.scores.lowerKey(curve.last());
    if (before == null) {
      return 1;
    }
    Score earlier = curve.scores.get(before);
    Score latest = curve.scores.get(curve.last());
    double fall = StrictMath.log(earlier.capped() / latest.capped()) / (curve.last() - before);
    int stride = 1;
    while (stride <= STEEP.length && fall > STEEP[stride - 1]) {
      stride++;
    }
    // Segments that multiply would make a long step a dear one, and a first step shows no trend.
    return latest.segments() > Math.max(DENSE / 2, 2 * earlier.segments()) || before == 0
        ? Math.min(stride, 2)
        : stride;
  }

  private boolean isOver(Curve curve, List<Curve> all) {
    if (curve.last() == curve.lambdas.length - 1 || ThoroughWalk.hasTurned(curve)) {
      return true;
    }
    Integer before = curve.scores.lowerKey(curve.last());
    if (curve.segments() < DENSE || before == null) {
      return false;
    }
    Score latest = curve.scores.get(curve.last());
    boolean turned = curve.best() < before && scorer.scoring.beatsBy(1, curve.bestScore(), latest);
    Score earlier = curve.scores.get(before);
    Score leading = Curve.leader(all).bestScore();
    // A curve that is still falling may fall faster later, so it must first outgrow the leader.
    boolean tried = !latest.beats(earlier) || latest.segments() > OUTGROWN * leading.segments();
    return turned
        || (tried && isDominated(curve, all) && projection(earlier, latest) > leading.mean());
  }

  /** Returns whether some other curve has done clearly better with no more segments. */
  private boolean isDominated(Curve curve, List<Curve> all) {
    return all.stream()
        .flatMap(other -> other.scores.values().stream())
        .anyMatch(
            score ->
                score.segments() <= curve.segments()
                    && scorer.scoring.beatsBy(2, score, curve.bestScore()));
  }

  /**
   * Extends the last step, with the error as a power of the segments, to {@link #GROWTH} times as
   * many.
   */
  private static double projection(Score earlier, Score latest) {
    double fall = StrictMath.log(earlier.capped() / latest.capped());
    double growth = StrictMath.log(latest.segments() / earlier.segments());
    double left = fall <= 0 ? 1 : growth <= 0 ? 0 : StrictMath.pow(GROWTH, -fall / growth);
    return latest.mean() - latest.capped() * (1 - left);
  }

  @Override
  public void refine(Curve winner) {
    while (true) {
      int[] gaps =
          IntStream.of(winner.best() - 1, winner.best() + 1, winner.oneStandardError() - 1)
              .filter(k -> k > 0 && k < winner.last() && !winner.scores.containsKey(k))
              .toArray();
      if (gaps.length == 0) {
        break;
      }
      scorer.restart(winner, winner.fits[winner.scores.higherKey(gaps[0])]);
      scorer.score(winner, gaps[0]);
    }
    scorer.close(winner);
  }
}
