package org.huberfl.internal.changes;

import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.input.InputException;

/** Segments as the text of SEG and BED files. */
public final class Tracks {
  /** What could break a row, be read as a quote or a comment, or start a formula. */
  private static final Pattern UNSAFE_IN_SEG =
      Pattern.compile("^[-=+@ ]|[\\p{Cc}\\u2028\\u2029%\"'#]|(?<=[,;])[-=+@ ]");

  /** BED is ASCII, and any space may separate its fields. */
  private static final Pattern UNSAFE_IN_BED =
      Pattern.compile("^[-=+@]|[^!-~]|[%\"'#]|(?<=[,;])[-=+@]");

  private static final int LONGEST_BED_FIELD = 255;

  /** A segment of a sample, whose positions count from 1 and include both ends. */
  public record Line(
      String sample, String chain, double start, double end, int points, double level) {}

  private Tracks() {}

  /** Returns a header, and a row for each segment that has data. */
  public static String seg(List<Line> lines) {
    return lines.stream()
        .filter(line -> line.points > 0)
        .map(
            line ->
                row(
                    escape(line.sample, UNSAFE_IN_SEG),
                    escape(line.chain, UNSAFE_IN_SEG),
                    base(line.start),
                    base(line.end),
                    line.points,
                    Checks.show(line.level)))
        .collect(Collectors.joining("", "ID\tchrom\tloc.start\tloc.end\tnum.mark\tseg.mean\n", ""));
  }

  /** Returns those rows with each chain's together and in order, as BED asks. */
  public static String bed(List<Line> lines) {
    List<Line> kept = lines.stream().filter(line -> line.points > 0).toList();
    Map<String, Integer> order = new HashMap<>();
    kept.forEach(line -> order.putIfAbsent(line.chain, order.size()));
    return kept.stream()
        .sorted(
            Comparator.<Line>comparingInt(line -> order.get(line.chain))
                .thenComparingLong(line -> base(line.start))
                .thenComparingLong(line -> base(line.end)))
        .map(
            line ->
                row(
                    fitting(escape(line.chain, UNSAFE_IN_BED)),
                    base(line.start) - 1,
                    base(line.end),
                    fitting(
                        escape(line.sample, UNSAFE_IN_BED)
                            + String.format(Locale.ROOT, ":%.4f", line.level))))
        .collect(Collectors.joining());
  }

  /** Some maps put a chain's first probe at 0, which is written as its first base. */
  private static long base(double position) {
    boolean valid = position >= 0 && position <= 0x1p53 && position == Math.rint(position);
    Checks.that(valid, "positions", "whole numbers from 1 for SEG and BED", position);
    return Math.max(1, (long) position);
  }

  private static String row(Object... fields) {
    return List.of(fields).stream()
        .map(Object::toString)
        .collect(Collectors.joining("\t", "", "\n"));
  }

  private static String escape(String name, Pattern unsafe) {
    if (name.isEmpty()) {
      throw new InputException("SEG and BED need a name for every sample and chain: one is empty");
    }
    return unsafe.matcher(name).replaceAll(match -> Matcher.quoteReplacement(code(match.group())));
  }

  private static String code(String character) {
    StringBuilder code = new StringBuilder();
    for (byte part : character.getBytes(StandardCharsets.UTF_8)) {
      code.append(String.format(Locale.ROOT, "%%%02X", part));
    }
    return code.toString();
  }

  private static String fitting(String field) {
    if (field.length() > LONGEST_BED_FIELD) {
      throw new InputException("BED allows 255 characters in a name: shorten the longest one");
    }
    return field;
  }
}
