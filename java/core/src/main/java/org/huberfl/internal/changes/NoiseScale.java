package org.huberfl.internal.changes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.kernel.Watch;

/**
 * The automatic noise scale: the least one that the fit made with it does not contradict.
 *
 * <p>It starts from neighbours' differences, which changes do not inflate. It rises while the
 * residuals' long-run deviation is larger, or while most changes are doubtful.
 *
 * @param value the scale, which is 0 if every chain is constant
 * @param fit the optimum at this scale and the default penalty, or null if the scale is 0
 */
record NoiseScale(double value, Partition fit, Set<Concern> concerns) {
  /** A first rise by less than this may be due to changes that are too small to call. */
  private static final double EVIDENT = 1.05;

  /** A rise by less than this is within the error of the estimate. */
  private static final double SETTLED = 1.02;

  /** The rise while most changes are doubtful. */
  private static final double RISE = 1.3;

  /** The same for a long series, whose trend may span thousands of scales. */
  private static final double LONG_RISE = 2;

  private static final int MOST_ROUNDS = 40;

  /** Above this correlation the long-run deviation is over twice that of a point, and imprecise. */
  private static final double STRONG = 0.65;

  /**
   * A wandering series has no finite long-run deviation. It counts as this many independent points,
   * which leaves its few largest shifts to be called.
   */
  private static final double FEWEST_INDEPENDENT = 150;

  /** Over a wider window, a deviation of this many scales shows that slow noise is left. */
  private static final double SLOW = 1.05;

  /** A long series settles its scale first on so many stretches, each of so many points. */
  private static final int STRETCHES = 8;

  private static final int STRETCH = 4096;
  private static final int LONG = 2 * STRETCHES * STRETCH;

  /** Returns the default charge for a change, which is Schwarz's for a location and a level. */
  static double defaultPenalty(int n) {
    return 2 * Math.log(Math.max(n, 2));
  }

  static NoiseScale of(Points points, Watch watch) {
    int n = points.size();
    BitSet flat = Differences.flat(points);
    // The factor allows for the error of an estimate from few points, as Student's t does.
    double first = Differences.scale(points, flat) * (1 + defaultPenalty(n) / n);
    if (!Double.isFinite(first)) {
      throw new InputException("{y} has values too large to subtract: divide it by a constant");
    }
    NoiseScale scale = new NoiseScale(first, null, EnumSet.noneOf(Concern.class));
    if (first == 0) {
      return scale;
    }
    if (n > LONG) {
      Points some = stretches(points);
      scale = scale.settle(some, Differences.flat(some), n, watch.quiet());
    }
    return scale.settle(points, flat, n, watch);
  }

  private NoiseScale settle(Points points, BitSet flat, int n, Watch watch) {
    Set<Concern> found = EnumSet.noneOf(Concern.class);
    found.addAll(concerns);
    double penalty = defaultPenalty(n);
    double stride = points.size() > LONG ? LONG_RISE : RISE;
    double scale = value;
    for (int round = 1; ; round++) {
      Watch part = watch.part(1 - Math.pow(0.25, round - 1), 1 - Math.pow(0.25, round));
      Partition trial = Optimum.penalised(points, scale, penalty, 1, part);
      Residuals residuals = Residuals.of(points, trial, scale, flat);
      Doubts doubts = Doubts.of(points, trial, scale, penalty);
      boolean correlated = residuals.correlation() > STRONG;
      boolean wanders = correlated || (doubts.prevail() && doubts.concern() == Concern.DRIFT);
      double most = Math.sqrt(Math.max(wanders ? 1 : 4, n / FEWEST_INDEPENDENT));
      double wanted = Math.max(residuals.longRun(), doubts.prevail() ? stride : 0);
      double rise = Math.min(wanted, most * residuals.spread());
      boolean last =
          !(rise > (round == 1 ? EVIDENT : SETTLED))
              || round == MOST_ROUNDS
              || Double.isInfinite(scale * rise);
      // Where the residuals alone ask for the rise, the doubts were only its symptom.
      if (last ? doubts.matter() : doubts.prevail() && residuals.longRun() < RISE) {
        found.add(doubts.concern());
      }
      if (last) {
        if (correlated && !found.contains(Concern.DRIFT)) {
          found.add(Concern.CORRELATION);
        }
        if (found.isEmpty() && residuals.longerRun() > SLOW && doubts.areManyAndSlight()) {
          found.add(Concern.SLOW_NOISE);
        }
        return new NoiseScale(scale, trial, found);
      }
      scale *= rise;
    }
  }

  /** Returns evenly spaced stretches of the points, each starting a chain. */
  private static Points stretches(Points points) {
    int spacing = (points.size() - STRETCH) / (STRETCHES - 1);
    int[] rows = new int[STRETCHES * STRETCH];
    Arrays.setAll(rows, k -> k / STRETCH * spacing + k % STRETCH);
    return new Points(
        Arrays.stream(rows).mapToDouble(i -> points.values()[i]).toArray(),
        points.weights() == null ? null : Arrays.stream(rows).mapToDouble(points::weight).toArray(),
        IntStream.rangeClosed(0, rows.length)
            .filter(k -> k % STRETCH == 0 || Arrays.binarySearch(points.bounds(), rows[k]) >= 0)
            .toArray());
  }
}
