package org.huberfl.internal.host;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.huberfl.ChangeFinder;
import org.huberfl.ChangeSegment;
import org.huberfl.Changes;
import org.huberfl.Cohort;
import org.huberfl.Monitor;
import org.huberfl.internal.changes.ChangeOptions;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.options.Option;
import org.huberfl.internal.options.Option.Kind;

/**
 * The changes of a series. With {@code n_samples}, y holds that many samples one after another, and
 * the results are theirs end to end.
 */
final class ChangesTask implements Task {
  private static final Option.Group DATA = new Option.Group();
  private static final Option<double[]> Y = Option.<double[]>of("y", Kind.NUMBERS).in(DATA);
  private static final Option<double[]> WEIGHTS =
      Option.<double[]>of("point_weights", Kind.NUMBERS).in(DATA);
  private static final Option<Integer> SAMPLES =
      Option.<Integer>of("n_samples", Kind.NUMBER).in(DATA);

  @Override
  public List<Option<?>> arguments() {
    return Option.Group.join(DATA, ChangeOptions.ALL);
  }

  @Override
  public Object answer(Request request, Monitor monitor, Results results) {
    Arguments arguments = request.arguments;
    ChangeFinder finder =
        arguments.applyTo(ChangeFinder.builder().monitor(monitor), ChangeOptions.ALL).build();
    double[] weights = arguments.numbers(WEIGHTS.key());
    if (arguments.has(SAMPLES.key())) {
      Cohort cohort = finder.findAll(samples(arguments), weights);
      report(List.copyOf(cohort.samples().values()), results);
      return cohort;
    }
    Changes found = finder.find(arguments.numbers(Y.key()), weights);
    report(List.of(found), results);
    return found;
  }

  private static Map<String, double[]> samples(Arguments arguments) {
    int count = arguments.integer(SAMPLES.key());
    double[] y = Checks.given(Y.key(), arguments.numbers(Y.key()));
    Map<String, double[]> samples = new LinkedHashMap<>();
    for (int j = 0; j < count; j++) {
      int rows = y.length / count;
      Checks.length(Y.key(), y.length, rows * count, "row and sample");
      samples.put(Integer.toString(j), Arrays.copyOfRange(y, j * rows, (j + 1) * rows));
    }
    return samples;
  }

  private static void report(List<Changes> samples, Results results) {
    results.put("noise_scale", samples, Changes::noiseScale);
    results.put("penalty", samples, Changes::penalty);
    results.put("objective", samples, Changes::objective);
    results.put("n_changes", samples, it -> it.changes().length);
    results.put("n_outliers", samples, it -> it.outliers().length);
    results.put("n_segments", samples, it -> it.segments().size());
    results.join("changes", samples, it -> results.counted(it.changes()));
    results.join("outliers", samples, it -> results.counted(it.outliers()));
    List<int[]> intervals = samples.stream().flatMap(it -> Arrays.stream(it.intervals())).toList();
    results.put("lower", intervals, interval -> interval[0] + results.base);
    results.put("upper", intervals, interval -> interval[1] + results.base);
    List<ChangeSegment> segments = samples.stream().flatMap(it -> it.segments().stream()).toList();
    results.put("first", segments, it -> it.first() + results.base);
    results.put("last", segments, it -> it.last() + results.base);
    results.put("start_row", segments, it -> it.startRow() + results.base);
    results.put("end_row", segments, it -> it.endRow() + results.base);
    results.put("points", segments, ChangeSegment::points);
    results.put("level", segments, ChangeSegment::level);
    results.put("std_error", segments, ChangeSegment::standardError);
  }
}
