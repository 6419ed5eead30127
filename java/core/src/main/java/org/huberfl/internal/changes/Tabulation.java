package org.huberfl.internal.changes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.huberfl.internal.changes.Segmentation.Part;

/** Reports a fit to the observed points by the rows of the series, missing ones included. */
final class Tabulation {
  private static final int FEW_VALUES = 6;

  private final Axis axis;
  private final int[] rows;
  private final Points points;
  private final Partition fit;
  private final double scale;
  private final IntStream.Builder outliers = IntStream.builder();
  private double loss;

  /** Takes the row of each point. A scale of 0 says that every chain is constant. */
  Tabulation(Axis axis, int[] rows, Points points, Partition fit, double scale) {
    this.axis = axis;
    this.rows = rows;
    this.points = points;
    this.fit = fit;
    this.scale = scale;
  }

  /** Returns the result, once. The penalty is NaN if the number of changes was given. */
  Segmentation finish(double penalty, double level, Set<Concern> known) {
    Set<Concern> concerns = EnumSet.noneOf(Concern.class);
    concerns.addAll(known);
    List<Part> parts = parts();
    int[] wild = outliers.build().toArray();
    int[] changes = Arrays.stream(fit.changes()).map(k -> rows[fit.start(k)]).toArray();
    if (parts.size() > fit.size()) {
      concerns.add(Concern.EMPTY);
    }
    if (wild.length > Math.max(points.size() / 4, FEW_VALUES)) {
      concerns.add(Concern.OUTLIERS);
    }
    if (changes.length > 0 && loss > 0 && hasFewValues()) {
      concerns.add(Concern.FEW_VALUES);
    }
    return new Segmentation(
        parts,
        changes,
        Arrays.stream(fit.changes()).mapToObj(k -> interval(k, level)).toArray(int[][]::new),
        wild,
        scale,
        penalty,
        Double.isNaN(penalty) ? loss : loss + penalty * changes.length,
        concerns);
  }

  private double unit() {
    return scale == 0 ? 1 : scale;
  }

  /** A missing row belongs to the segment before it, unless it starts a chain. */
  private List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    int k = 0;
    for (int chain = 1; chain < axis.bounds().length; chain++) {
      int first = axis.bounds()[chain - 1];
      int end = axis.bounds()[chain];
      if (!startsBefore(k, end)) {
        parts.add(part(first, end, IntStream.range(first, end).toArray(), 0, end - first));
      }
      for (; startsBefore(k, end); k++) {
        int next = startsBefore(k + 1, end) ? rows[fit.end(k)] : end;
        parts.add(measured(part(first, next, rows, fit.start(k), fit.end(k)), k));
        first = next;
      }
    }
    return parts;
  }

  private boolean startsBefore(int k, int row) {
    return k < fit.size() && rows[fit.start(k)] < row;
  }

  /** Returns a segment without data, which spans the positions of {@code among[from, to)}. */
  private Part part(int first, int next, int[] among, int from, int to) {
    int start = among[from];
    int end = among[to - 1];
    for (int i = from; axis.positions() != null && i < to; i++) {
      start = axis.position(among[i]) < axis.position(start) ? among[i] : start;
      end = axis.position(among[i]) > axis.position(end) ? among[i] : end;
    }
    return new Part(
        first,
        next - 1,
        start,
        end,
        axis.position(start),
        axis.position(end),
        0,
        Double.NaN,
        Double.NaN);
  }

  private Part measured(Part span, int k) {
    double level = fit.levels()[k];
    double precision = 0;
    for (int i = fit.start(k); i < fit.end(k); i++) {
      double cost = points.loss(i, level, unit());
      loss += cost;
      if (cost < Points.CAP) {
        precision += points.weight(i);
      } else {
        outliers.add(rows[i]);
      }
    }
    return new Part(
        span.first(),
        span.last(),
        span.startRow(),
        span.endRow(),
        span.start(),
        span.end(),
        fit.length(k),
        level,
        scale / Math.sqrt(precision));
  }

  /** The change may lie anywhere among the missing rows before the interval's first point. */
  private int[] interval(int k, double level) {
    Location location = Location.of(points, fit, k, unit(), level);
    return new int[] {rows[location.lower() - 1] + 1, rows[location.upper()]};
  }

  private boolean hasFewValues() {
    return points.size() > 4 * FEW_VALUES
        && Arrays.stream(points.values()).distinct().limit(FEW_VALUES + 1).count() <= FEW_VALUES;
  }
}
