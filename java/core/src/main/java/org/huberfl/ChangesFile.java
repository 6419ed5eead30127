package org.huberfl;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberfl.internal.input.Checks;

/** The saved form of {@link Changes}: a properties file whose lists are separated by spaces. */
final class ChangesFile {
  private static final String FORMAT_KEY = "huberfl_changes_format";
  private static final int FORMAT = 1;

  private ChangesFile() {}

  static void write(Changes found, Path file) throws IOException {
    List<ChangeSegment> segments = found.segments();
    List<int[]> intervals = List.of(found.intervals());
    StringJoiner text = new StringJoiner("\n", "", "\n");
    text.add(FORMAT_KEY + "=" + FORMAT)
        .add("noise_scale=" + found.noiseScale())
        .add("penalty=" + found.penalty())
        .add("objective=" + found.objective())
        .add(list("changes", Arrays.stream(found.changes()).boxed().toList(), row -> row))
        .add(list("lower", intervals, interval -> interval[0]))
        .add(list("upper", intervals, interval -> interval[1]))
        .add(list("outliers", Arrays.stream(found.outliers()).boxed().toList(), row -> row))
        // The mark keeps an empty label a word.
        .add(
            list(
                "chain",
                segments,
                it -> "'" + URLEncoder.encode(it.chain(), StandardCharsets.UTF_8)))
        .add(list("last", segments, ChangeSegment::last))
        .add(list("start_row", segments, ChangeSegment::startRow))
        .add(list("end_row", segments, ChangeSegment::endRow))
        .add(list("start", segments, ChangeSegment::start))
        .add(list("end", segments, ChangeSegment::end))
        .add(list("points", segments, ChangeSegment::points))
        .add(list("level", segments, ChangeSegment::level))
        .add(list("standard_error", segments, ChangeSegment::standardError))
        // The last value is a word, so that a file cut short anywhere is seen to be damaged.
        .add("has_positions=" + found.hasPositions());
    TextFile.replace(file, text.toString());
  }

  private static <T> String list(String key, List<T> items, Function<T, Object> field) {
    return items.stream()
        .map(field.andThen(Object::toString))
        .collect(Collectors.joining(" ", key + "=", ""));
  }

  static Changes read(Path file) throws IOException {
    return TextFile.read(file, FORMAT_KEY, FORMAT, "a saved result", ChangesFile::changes);
  }

  private static Changes changes(TextFile saved) {
    List<ChangeSegment> segments = segments(saved);
    int[] changes = saved.rising("changes");
    int[] lower = integers(saved, "lower", changes.length);
    int[] upper = integers(saved, "upper", changes.length);
    return new Changes(
        segments,
        changes,
        IntStream.range(0, changes.length)
            .mapToObj(k -> new int[] {lower[k], upper[k]})
            .toArray(int[][]::new),
        saved.rising("outliers"),
        saved.number("noise_scale"),
        saved.number("penalty"),
        saved.number("objective"),
        saved.flag("has_positions"));
  }

  private static List<ChangeSegment> segments(TextFile saved) {
    int[] last = saved.rising("last");
    int count = Checks.atLeast("segments", 1, last.length);
    List<String> chains = saved.words("chain").toList();
    Checks.length("chain", chains.size(), count, "segment");
    int[] startRows = integers(saved, "start_row", count);
    int[] endRows = integers(saved, "end_row", count);
    int[] points = integers(saved, "points", count);
    double[] starts = numbers(saved, "start", count);
    double[] ends = numbers(saved, "end", count);
    double[] levels = numbers(saved, "level", count);
    double[] errors = numbers(saved, "standard_error", count);
    List<ChangeSegment> segments = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      segments.add(
          new ChangeSegment(
              URLDecoder.decode(chains.get(k).substring(1), StandardCharsets.UTF_8),
              k == 0 ? 0 : last[k - 1] + 1,
              last[k],
              startRows[k],
              endRows[k],
              starts[k],
              ends[k],
              points[k],
              levels[k],
              errors[k]));
    }
    return List.copyOf(segments);
  }

  private static int[] integers(TextFile saved, String key, int count) {
    int[] values = saved.words(key).mapToInt(Integer::parseInt).toArray();
    Checks.length(key, values.length, count, "entry of its table");
    return values;
  }

  private static double[] numbers(TextFile saved, String key, int count) {
    double[] values = saved.numbers(key);
    Checks.length(key, values.length, count, "entry of its table");
    return values;
  }
}
