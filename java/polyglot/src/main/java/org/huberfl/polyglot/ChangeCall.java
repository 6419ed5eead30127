package org.huberfl.polyglot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.graalvm.polyglot.Value;
import org.huberfl.internal.changes.Frequency;
import org.huberfl.internal.changes.Tracks;
import org.huberfl.internal.host.Call;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.kernel.Vectors;

/** Reads the series that a script gives to {@code huberfl_changes}, and those of its cohorts. */
final class ChangeCall {
  private ChangeCall() {}

  /**
   * Sends a series, a list of rows with a column per sample, or a list of those columns. Returns
   * the values of each sample.
   */
  static double[][] send(Call call, Value y, boolean isByColumn) {
    Value list = Values.list("y", "a list of numbers or of rows", y);
    int size = (int) list.getArraySize();
    if (!isByColumn && (size == 0 || !Values.isList(list.getArrayElement(0)))) {
      double[] series = Values.vector("y", y);
      call.setNumbers("y", series.clone());
      return new double[][] {series};
    }
    String unit = isByColumn ? "column" : "row";
    double[][] lines = new double[size][];
    for (int k = 0; k < size; k++) {
      lines[k] = Values.vector("y[" + k + "]", list.getArrayElement(k));
      if (lines[k].length != lines[0].length) {
        throw Failure.input(
            "y has %s values in %s %s, but %s in %2$s 0"
                .formatted(lines[k].length, unit, k, lines[0].length));
      }
    }
    if (!isByColumn && size == 1 && lines[0].length > 1) {
      throw Failure.input("y has one row, but a cohort has a column per sample: transpose it");
    }
    double[][] columns = isByColumn ? lines : transposed(lines);
    call.setNumber("n_samples", columns.length);
    call.setNumbers("y", Vectors.concatenate(columns));
    return columns;
  }

  private static double[][] transposed(double[][] rows) {
    double[][] columns = new double[rows[0].length][];
    Arrays.setAll(columns, j -> Arrays.stream(rows).mapToDouble(row -> row[j]).toArray());
    return columns;
  }

  private static List<double[]> levels(Value samples) {
    List<double[]> levels = new ArrayList<>();
    for (int j = 0; j < samples.getArraySize(); j++) {
      levels.add(Values.vector("fitted", samples.getArrayElement(j)));
      Checks.length("fitted", levels.get(j).length, levels.get(0).length, "row");
    }
    return levels;
  }

  /** Returns each sample's levels as a column of a list of rows. */
  static Value byRows(Natives natives, Value samples) {
    double[][] rows = transposed(levels(samples).toArray(double[][]::new));
    return natives.list(rows.length, i -> natives.list(rows[i]));
  }

  /** Returns the shares gained and lost at each row, given each sample's levels. */
  static Value frequency(Natives natives, Value samples, Value threshold) {
    List<double[]> levels = levels(samples);
    double size = Values.number("threshold", threshold);
    Map<String, Object> shares = new LinkedHashMap<>();
    shares.put("gained", natives.list(Frequency.beyond(levels, 1, size)));
    shares.put("lost", natives.list(Frequency.beyond(levels, -1, size)));
    return natives.table(shares);
  }

  /** Returns SEG or BED text, given each segment as the fields of a {@link Tracks.Line}. */
  static String track(Value format, Value segments) {
    List<Tracks.Line> lines = new ArrayList<>();
    for (int k = 0; k < segments.getArraySize(); k++) {
      Value row = segments.getArrayElement(k);
      lines.add(
          new Tracks.Line(
              name(row.getArrayElement(0)),
              name(row.getArrayElement(1)),
              Values.number("start", row.getArrayElement(2)),
              Values.number("end", row.getArrayElement(3)),
              (int) Values.number("points", row.getArrayElement(4)),
              Values.number("level", row.getArrayElement(5))));
    }
    return format.asString().equals("seg") ? Tracks.seg(lines) : Tracks.bed(lines);
  }

  private static String name(Value label) {
    return label.isString() ? label.asString() : Values.describe(label);
  }
}
