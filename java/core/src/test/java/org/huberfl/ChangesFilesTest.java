package org.huberfl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Recorder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** SEG counts from 1 and includes its end. BED counts from 0 and excludes it. */
class ChangesFilesTest {
  private static final double[] Y = {0, 0, -1.5, -1.5, Double.NaN, Double.NaN, 2};
  private static final double[] POSITIONS = {0, 20, 35, 3e9, 4e9, 7, 100_000};

  private Path file;

  @BeforeEach
  void nameFile(@TempDir Path folder) {
    file = folder.resolve("segments");
  }

  private static ChangeFinder.Builder finder() {
    return ChangeFinder.builder()
        .chains("chr2,chr2,chr2,chr2,chr2,,chrX".split(",", -1))
        .noiseScale(0.1)
        .monitor(new Recorder());
  }

  private static Changes found() {
    return finder().positions(POSITIONS).build().find(Y);
  }

  @Test
  void eachFormatHasItsOwnCoordinates() throws IOException {
    found().writeSeg(file, "T1");
    assertEquals(
        List.of(
            "ID\tchrom\tloc.start\tloc.end\tnum.mark\tseg.mean",
            "T1\tchr2\t1\t20\t2\t0",
            "T1\tchr2\t35\t3000000000\t2\t-1.5",
            "T1\tchrX\t100000\t100000\t1\t2"),
        Files.readAllLines(file));
    found().writeBed(file, "T1");
    assertEquals(
        List.of(
            "chr2\t0\t20\tT1:0.0000",
            "chr2\t34\t3000000000\tT1:-1.5000",
            "chrX\t99999\t100000\tT1:2.0000"),
        Files.readAllLines(file));
  }

  @Test
  void aCohortsBedIsSortedAndNumbersRowsWithoutPositions() throws IOException {
    Map<String, double[]> samples = new LinkedHashMap<>();
    samples.put("a", Y);
    samples.put("b", new double[] {1, 1, 1, 1, 1, Double.NaN, 1});
    finder().build().findAll(samples).writeBed(file);
    assertEquals(
        List.of("chr2 0 2 a", "chr2 0 5 b", "chr2 2 4 a", "chrX 6 7 a", "chrX 6 7 b"),
        Files.readAllLines(file).stream()
            .map(it -> it.replace('\t', ' ').split(":", -1)[0])
            .toList());
  }

  @Test
  void aNameNeitherBreaksARowNorStartsAFormula() throws IOException {
    String name = "=a\tb\r\n\"é\" 5%,+1-2";
    found().writeSeg(file, name);
    assertEquals(
        "%3Da%09b%0D%0A%22é%22 5%25,%2B1-2", Files.readAllLines(file).get(1).split("\t", -1)[0]);
    found().writeBed(file, name);
    assertEquals(
        "chr2\t0\t20\t%3Da%09b%0D%0A%22%C3%A9%22%205%25,%2B1-2:0.0000",
        Files.readAllLines(file).get(0));
  }

  @Test
  void whatAFormatCannotHoldIsRefusedAndTheOldFileStays() throws IOException {
    Files.writeString(file, "old");
    Changes fractional = finder().positions(1, 2.5, 3, 4, 5, 6, 7).build().find(Y);
    Expect.refused(() -> fractional.writeSeg(file, "a"), "positions must be whole numbers", "2.5");
    Expect.refused(() -> found().writeSeg(file, ""), "empty");
    Expect.refused(() -> found().writeBed(file, "a".repeat(255)), "255");
    assertEquals("old", Files.readString(file));
  }

  @Test
  void aSavedResultOpensWholeAlsoFromAnotherEditor() throws IOException {
    Changes found = found();
    found.save(file);
    String text = Files.readString(file);
    try (var fixture = getClass().getResourceAsStream("/changes-format-1.txt")) {
      String snapshot = new String(fixture.readAllBytes(), StandardCharsets.UTF_8);
      for (String variant : List.of(text, snapshot, "\uFEFF" + text.replace("\n", "\r\n"))) {
        Changes loaded = Changes.load(Files.writeString(file, variant));
        assertEquals(found.segments(), loaded.segments());
        assertArrayEquals(found.intervals(), loaded.intervals());
        loaded.save(file);
        assertEquals(text, Files.readString(file));
      }
    }
    for (int length = 0; length < text.length() - 1; length++) {
      Files.writeString(file, text.substring(0, length));
      Expect.contains(
          assertThrows(IOException.class, () -> Changes.load(file)).getMessage(), "damaged");
    }
    Files.writeString(file, text.replace("format=1", "format=2"));
    Expect.contains(
        assertThrows(IOException.class, () -> Changes.load(file)).getMessage(), "upgrade");
  }
}
