package org.huberfl.polyglot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.graalvm.polyglot.Value;
import org.huberfl.ChangeSegment;
import org.huberfl.Changes;
import org.huberfl.Cohort;

/** The changes of a series or a cohort, under the attribute names of the CPython package. */
final class ChangeReport {
  private final Natives natives;
  private final Layout layout;

  /** Null if none were given. */
  private final double[] positions;

  /** The script's copy of them, which the samples of a cohort share. */
  private final Value positionList;

  private final Map<String, Function<ChangeSegment, Object>> fields = new LinkedHashMap<>();

  ChangeReport(Natives natives, Layout layout, Value options) {
    this.natives = natives;
    this.layout = layout;
    Value given = Values.entries(options).get("positions");
    positions = given == null || given.isNull() ? null : Values.vector("positions", given);
    positionList = positions == null ? null : natives.list(positions);
    fields.put("chain", it -> layout.chain(it.first()));
    fields.put("first", ChangeSegment::first);
    fields.put("last", ChangeSegment::last);
    fields.put("start", it -> position(it.startRow()));
    fields.put("end", it -> position(it.endRow()));
    fields.put("points", ChangeSegment::points);
    fields.put("level", ChangeSegment::level);
    fields.put("std_error", ChangeSegment::standardError);
  }

  /** Returns a series' attributes, or a list of them under "samples", given each sample's y. */
  Map<String, Object> attributes(Object result, double[][] series) {
    if (result instanceof Cohort cohort) {
      List<Changes> samples = new ArrayList<>(cohort.samples().values());
      return Map.of(
          "samples",
          natives.list(series.length, j -> natives.table(sample(samples.get(j), series[j]))));
    }
    return sample((Changes) result, series[0]);
  }

  private Map<String, Object> sample(Changes found, double[] y) {
    List<Value> rows =
        found.segments().stream()
            .map(it -> natives.list(fields.values().stream().map(get -> get.apply(it)).toList()))
            .toList();
    Map<String, Object> attributes = new Accessors(natives).read(found);
    attributes.put("segments", natives.records("Segment", List.copyOf(fields.keySet()), rows));
    attributes.put("y", natives.list(y));
    attributes.put("positions", positionList);
    attributes.put("name", null);
    attributes.put("_shift", positions == null ? 1 : 0);
    attributes.put("_frame", natives.function(a -> frame(found, a[0].asString()).toGuest(natives)));
    return attributes;
  }

  private Frame<?> frame(Changes found, String name) {
    if (name.equals("changes")) {
      return changes(found);
    }
    Frame<ChangeSegment> frame = new Frame<>(found.segments());
    fields.forEach(frame::with);
    return frame;
  }

  private Frame<Integer> changes(Changes found) {
    int[] changes = found.changes();
    int[][] intervals = found.intervals();
    List<ChangeSegment> segments = found.segments();
    int[] firsts = segments.stream().mapToInt(ChangeSegment::first).toArray();
    int[] after = Arrays.stream(changes).map(row -> Arrays.binarySearch(firsts, row)).toArray();
    return Frame.numbered(changes.length)
        .with("chain", k -> layout.chain(changes[k]))
        .with("change", k -> changes[k])
        .with("lower", k -> intervals[k][0])
        .with("upper", k -> intervals[k][1])
        .with("position", k -> position(changes[k]))
        .with("lower_position", k -> position(intervals[k][0]))
        .with("upper_position", k -> position(intervals[k][1]))
        .with("before", k -> segments.get(after[k] - 1).level())
        .with("after", k -> segments.get(after[k]).level());
  }

  private Object position(int row) {
    return positions == null ? (Object) row : (Object) positions[row];
  }
}
