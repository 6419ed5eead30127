package org.huberfl.polyglot;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.graalvm.polyglot.Value;
import org.huberfl.Diagnostics;
import org.huberfl.Diagnostics.Status;
import org.huberfl.Fit;
import org.huberfl.Region;
import org.huberfl.Segment;

/** The tables of a fit, with the columns of the CPython package's data frames. */
record FitFrames(Natives natives, Fit fit, Layout layout) {
  /** Returns the table of "segments", "regions" or "diagnostics". */
  Value named(String name) {
    Frame<?> frame =
        switch (name) {
          case "segments" -> segments();
          case "regions" -> regions();
          default -> diagnostics();
        };
    return frame.toGuest(natives);
  }

  private Frame<Segment> segments() {
    return new Frame<>(fit.segments())
        .withIf(layout.hasChains(), "chain", it -> layout.chain(it.first()))
        .with("first", Segment::first)
        .with("last", Segment::last)
        .with("length", it -> it.last() - it.first() + 1)
        .with("value", Segment::value);
  }

  private Frame<Region> regions() {
    Frame<Region> frame =
        new Frame<>(fit.regions())
            .with("size", it -> it.features().length)
            .with("value", Region::value);
    for (int k = 0; k < layout.axes(); k++) {
      int axis = k;
      frame.with("first_" + axis, it -> places(it, axis).getMin());
      frame.with("last_" + axis, it -> places(it, axis).getMax());
    }
    return frame.with("features", it -> natives.list(it.features()));
  }

  private IntSummaryStatistics places(Region region, int axis) {
    return Arrays.stream(region.features()).map(j -> layout.place(j, axis)).summaryStatistics();
  }

  private Frame<Integer> diagnostics() {
    Diagnostics rows = fit.diagnostics();
    double[] residuals = rows.residuals();
    double[] scores = rows.zScores();
    double[] distances = rows.distances();
    List<Status> statuses = rows.statuses();
    int[] flagged = fit.flagged();
    int[] dropped = rows.dropped();
    return Frame.numbered(residuals.length)
        .with("residual", i -> residuals[i])
        .with("z_score", i -> scores[i])
        .with("distance", i -> distances[i])
        .with("flagged", i -> Arrays.binarySearch(flagged, i) >= 0)
        .with("dropped", i -> Arrays.binarySearch(dropped, i) >= 0)
        .with("reason", i -> reason(statuses.get(i), distances[i]));
  }

  private static String reason(Status status, double distance) {
    return switch (status) {
      case REGULAR, FAR -> "";
      case FLAGGED -> distance > 1 ? "large residual, and far in X" : "large residual";
      case DROPPED_RESIDUAL -> "dropped: large residual";
      case DROPPED_FAR -> "dropped: far in X and badly predicted";
      case UNWEIGHTED -> "weight 0";
    };
  }
}
