package org.huberfl;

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
final class Tracks {
  /** What could break a row, be read as a quote or a comment, or start a formula. */
  private static final Pattern UNSAFE_IN_SEG =
      Pattern.compile("^[-=+@ ]|[\\p{Cc}\\u2028\\u2029%\"'#]|(?<=[,;])[-=+@ ]");

  /** BED is ASCII, and any space may separate its fields. */
  private static final Pattern UNSAFE_IN_BED =
      Pattern.compile("^[-=+@]|[^!-~]|[%\"'#]|(?<=[,;])[-=+@]");

  private static final int LONGEST_BED_FIELD = 255;

  /** A segment with data, from 1 and with both ends included. */
  private record Line(String sample, ChangeSegment segment, long start, long end) {}

  private Tracks() {}

  static String seg(Cohort cohort) {
    return "ID\tchrom\tloc.start\tloc.end\tnum.mark\tseg.mean\n"
        + lines(cohort).stream()
            .map(
                line ->
                    row(
                        escape(line.sample, UNSAFE_IN_SEG),
                        escape(line.segment.chain(), UNSAFE_IN_SEG),
                        line.start,
                        line.end,
                        line.segment.points(),
                        Checks.show(line.segment.level())))
            .collect(Collectors.joining());
  }

  /** Keeps each chain's lines together and in order, as BED asks. */
  static String bed(Cohort cohort) {
    List<Line> lines = lines(cohort);
    Map<String, Integer> order = new HashMap<>();
    lines.forEach(line -> order.putIfAbsent(line.segment.chain(), order.size()));
    return lines.stream()
        .sorted(
            Comparator.<Line>comparingInt(line -> order.get(line.segment.chain()))
                .thenComparingLong(Line::start)
                .thenComparingLong(Line::end))
        .map(
            line ->
                row(
                    fitting(escape(line.segment.chain(), UNSAFE_IN_BED)),
                    line.start - 1,
                    line.end,
                    fitting(
                        escape(line.sample, UNSAFE_IN_BED)
                            + String.format(Locale.ROOT, ":%.4f", line.segment.level()))))
        .collect(Collectors.joining());
  }

  private static List<Line> lines(Cohort cohort) {
    return cohort.segments().stream()
        .filter(row -> row.segment().points() > 0)
        .map(
            row -> {
              int shift = cohort.samples().get(row.sample()).hasPositions() ? 0 : 1;
              ChangeSegment it = row.segment();
              return new Line(row.sample(), it, base(it.start() + shift), base(it.end() + shift));
            })
        .toList();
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
