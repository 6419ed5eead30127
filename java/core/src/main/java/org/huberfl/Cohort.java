package org.huberfl;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.huberfl.internal.changes.Frequency;
import org.huberfl.internal.changes.Tracks;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.input.InputException;

/** The changes of several samples that share their rows. Immutable. */
public final class Cohort {
  private final Map<String, Changes> samples;
  private final int rows;

  /** A row of the long table: one segment of one sample. */
  public record Row(String sample, ChangeSegment segment) {}

  private Cohort(Map<String, Changes> samples, int rows) {
    this.samples = samples;
    this.rows = rows;
  }

  /** Gathers results that were found or loaded one by one, in the map's order. */
  public static Cohort of(Map<String, Changes> samples) {
    Map<String, Changes> copy = new LinkedHashMap<>(Checks.given("samples", samples));
    if (copy.isEmpty() || copy.containsKey(null) || copy.containsValue(null)) {
      throw new InputException("{samples} must have at least one sample, and no null");
    }
    int rows = copy.values().iterator().next().size();
    if (copy.values().stream().anyMatch(sample -> sample.size() != rows)) {
      throw new InputException("{samples} must all have the same rows");
    }
    return new Cohort(Collections.unmodifiableMap(copy), rows);
  }

  /** Returns each sample's result, by name. */
  public Map<String, Changes> samples() {
    return samples;
  }

  /** Returns the segments of all samples as one long table. */
  public List<Row> segments() {
    return samples.entrySet().stream()
        .flatMap(it -> it.getValue().segments().stream().map(row -> new Row(it.getKey(), row)))
        .toList();
  }

  /** Returns, for each row, the share of the samples with a level there that exceed a threshold. */
  public double[] gained(double threshold) {
    return Frequency.beyond(levels(), 1, threshold);
  }

  /** Returns, for each row, the share whose level is below minus a threshold. */
  public double[] lost(double threshold) {
    return Frequency.beyond(levels(), -1, threshold);
  }

  private List<double[]> levels() {
    return samples.values().stream().map(Changes::fitted).toList();
  }

  /**
   * Writes the segments as SEG: from 1, both ends included. Positions must be whole numbers that
   * count from 1; without any, the rows are numbered. A character that could break a row or start a
   * spreadsheet formula is written as % and its hexadecimal code.
   */
  public void writeSeg(Path file) throws IOException {
    TextFile.replace(file, Tracks.seg(lines()));
  }

  /** Writes the segments as BED4: from 0, the end excluded, and named {@code sample:level}. */
  public void writeBed(Path file) throws IOException {
    TextFile.replace(file, Tracks.bed(lines()));
  }

  private List<Tracks.Line> lines() {
    return segments().stream().map(this::line).toList();
  }

  private Tracks.Line line(Row row) {
    int shift = samples.get(row.sample()).hasPositions() ? 0 : 1;
    ChangeSegment it = row.segment();
    return new Tracks.Line(
        row.sample(), it.chain(), it.start() + shift, it.end() + shift, it.points(), it.level());
  }

  @Override
  public String toString() {
    int changes = samples.values().stream().mapToInt(sample -> sample.changes().length).sum();
    return "Cohort[" + samples.size() + " samples of " + rows + " rows: " + changes + " changes]";
  }
}
