package org.huberfl.internal.changes;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import org.huberfl.internal.input.Heap;
import org.huberfl.internal.kernel.Watch;

/**
 * The exact minimum of {@code sum_i min(w_i (y_i - m_i)^2 / scale^2, 9)} over piecewise-constant m,
 * with a charge for each change or with a given number of them.
 */
final class Optimum {
  /** The points between two looks at the watch. */
  private static final int POLL = 256;

  private final Points points;
  private final double scale;
  private final int minLength;
  private final double[] standardised;

  /** What each chain's values are measured from. */
  private final double[] centres;

  /** For the points before each t: the start and the level of the last segment at the optimum. */
  private record Trace(int[] origins, double[] levels) {
    Trace(int n) {
      this(new int[n + 1], new double[n + 1]);
    }
  }

  private record Found(int start, double level, boolean isChange) {}

  private Optimum(Points points, double scale, int minLength) {
    this.points = points;
    this.scale = scale;
    this.minLength = minLength;
    standardised = new double[points.size()];
    centres = new double[points.chains()];
    for (int chain = 0; chain < centres.length; chain++) {
      int from = points.bounds()[chain];
      int to = points.bounds()[chain + 1];
      centres[chain] = typical(points.values(), from, to);
      for (int i = from; i < to; i++) {
        double value = (points.values()[i] - centres[chain]) / scale;
        standardised[i] = Math.max(-Envelope.LARGEST, Math.min(value, Envelope.LARGEST));
      }
    }
  }

  /** Returns the median of some evenly spaced values. */
  private static double typical(double[] values, int from, int to) {
    double[] some = new double[Math.min(to - from, 101)];
    Arrays.setAll(some, k -> values[from + (int) ((long) k * (to - from) / some.length)]);
    Arrays.sort(some);
    return some[some.length / 2];
  }

  /** Charges for each change. A chain shorter than {@code minLength} is one segment. */
  static Partition penalised(
      Points points, double scale, double penalty, int minLength, Watch watch) {
    Optimum optimum = new Optimum(points, scale, minLength);
    double[] costs = new double[points.size() + 1];
    Trace trace = new Trace(points.size());
    optimum.pass(costs, penalty, costs, trace, watch);
    return optimum.traceBack(new Trace[] {trace}, 0);
  }

  /** Makes exactly {@code count} changes, for which there must be room, in a pass for each. */
  static Partition counted(Points points, double scale, int count, int minLength, Watch watch) {
    Heap.require(
        12.0 * points.size() * (count + 3),
        "The search for " + count + " changes",
        " A penalty needs far less than a number of changes.");
    Optimum optimum = new Optimum(points, scale, minLength);
    Trace[] traces = new Trace[count + 1];
    double[] fewer = new double[points.size() + 1];
    Arrays.fill(fewer, Double.POSITIVE_INFINITY);
    for (int k = 0; k <= count; k++) {
      double[] costs = new double[points.size() + 1];
      costs[0] = k == 0 ? 0 : Double.POSITIVE_INFINITY;
      traces[k] = new Trace(points.size());
      Watch part = watch.part(k / (count + 1.0), (k + 1) / (count + 1.0));
      optimum.pass(fewer, 0, costs, traces[k], part);
      fewer = costs;
    }
    return optimum.traceBack(traces, 1);
  }

  /**
   * Fills {@code costs[t]}, the least cost of the points before t, given {@code costs[0]}. A change
   * at t costs {@code before[t] + penalty}, and {@code before} may be {@code costs} itself.
   *
   * <p>The envelope lags, and holds only the starts that leave the last segment long enough. The
   * points since then are in the window.
   */
  private void pass(double[] before, double penalty, double[] costs, Trace trace, Watch watch) {
    Best best = new Best();
    for (int chain = 0; chain < points.chains(); chain++) {
      int from = points.bounds()[chain];
      int to = points.bounds()[chain + 1];
      boolean hasRoom = (to - from) / 2 >= minLength;
      int lag = hasRoom ? minLength - 1 : 0;
      Window window = lag == 0 ? null : new Window(standardised, points, lag + 1);
      for (int t = from; t < from + lag; t++) {
        watch.check();
        window.add(t);
      }
      Arrays.fill(costs, from + 1, to + 1, Double.POSITIVE_INFINITY);
      Envelope envelope = null;
      for (int t = from; t + lag < to; t++) {
        if (t % POLL == 0) {
          watch.check();
          watch.report((double) t / points.size());
        }
        if (window != null) {
          window.add(t + lag);
          window.remove(t);
          window.refresh();
        }
        double change = hasRoom ? before[t] + penalty : Double.POSITIVE_INFINITY;
        double entry = t == from ? costs[from] : change;
        if (envelope == null && entry < Double.POSITIVE_INFINITY) {
          envelope = new Envelope(entry, t);
        }
        if (envelope != null) {
          envelope.advance(entry, t, standardised[t], points.weight(t));
          envelope.minimise(best, window);
          costs[t + lag + 1] = best.cost;
          trace.origins[t + lag + 1] = best.origin;
          trace.levels[t + lag + 1] = best.level;
        }
      }
    }
  }

  /** Reads the segments from the last trace, going {@code step} traces back at each change. */
  private Partition traceBack(Trace[] traces, int step) {
    Deque<Found> stack = new ArrayDeque<>();
    int layer = traces.length - 1;
    int end = points.size();
    for (int chain = points.chains() - 1; chain >= 0; chain--) {
      while (end > points.bounds()[chain]) {
        int start = traces[layer].origins[end];
        boolean isChange = start > points.bounds()[chain];
        stack.push(new Found(start, level(start, end, traces[layer].levels[end]), isChange));
        layer -= isChange ? step : 0;
        end = start;
      }
    }
    Found[] found = stack.toArray(Found[]::new);
    Partition partition =
        new Partition(
            IntStream.rangeClosed(0, found.length)
                .map(k -> k < found.length ? found[k].start : points.size())
                .toArray(),
            Arrays.stream(found).mapToDouble(Found::level).toArray(),
            IntStream.range(0, found.length).filter(k -> found[k].isChange).toArray());
    for (int k : partition.changes()) {
      breakTie(partition, k);
    }
    return partition;
  }

  /** Returns the mean of the inliers at a standardised level, which is exact if they are equal. */
  private double level(int from, int to, double standardisedLevel) {
    double first = points.values()[from];
    double total = 0;
    double sum = 0;
    for (int i = from; i < to; i++) {
      double weight = points.weight(i);
      if (Math.abs(standardised[i] - standardisedLevel)
          <= Envelope.reach(standardised[i], weight)) {
        first = total == 0 ? points.values()[i] : first;
        total += weight;
        sum += weight * ((points.values()[i] - first) / scale);
      }
    }
    return total > 0 ? first + scale * (sum / total) : first;
  }

  /**
   * Points beside a change that are outliers at both levels cost the same on either side. This
   * gives them to the nearer level, so that rounding does not decide.
   */
  private void breakTie(Partition partition, int k) {
    double left = partition.levels()[k - 1];
    double right = partition.levels()[k];
    int at = partition.start(k);
    while (at - partition.start(k - 1) > minLength && isOutlier(at - 1, left, right)) {
      at--;
    }
    int best = at;
    int lead = 0;
    while (partition.end(k) - at > minLength && isOutlier(at, left, right)) {
      lead += (points.values()[at++] < left / 2 + right / 2) == (left < right) ? 1 : -1;
      if (lead > 0) {
        best = at;
        lead = 0;
      }
    }
    partition.bounds()[k] = best;
  }

  private boolean isOutlier(int i, double left, double right) {
    return points.loss(i, left, scale) == Points.CAP && points.loss(i, right, scale) == Points.CAP;
  }
}
