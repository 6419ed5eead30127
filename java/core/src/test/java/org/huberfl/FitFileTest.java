package org.huberfl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.huberfl.testing.Case;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Golden;
import org.huberfl.testing.Recorder;
import org.huberfl.testing.Samples;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitFileTest {
  /** A saved fit of the golden case "plain". Every later release must read it. */
  private static final Path FIXTURE = Path.of("src", "test", "resources", "fit-format-1.txt");

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("model.txt"), text);
  }

  private void assertRefused(String text, String cause) throws IOException {
    Path file = file(text);
    Expect.contains(
        assertThrows(IOException.class, () -> Fit.load(file)).getMessage(), file.toString(), cause);
  }

  @Test
  void aFitComesBackToTheBit() throws IOException {
    Case stopped =
        Golden.small("wide").toCase().with("max_iter", 1).with("monitor", new Recorder());
    Path file = folder.resolve("a model.txt");
    for (Fit fit :
        List.of(
            Golden.small("everything").toCase().fit(),
            Golden.small("least-squares").toCase().fit(),
            stopped.fit(),
            Samples.steps(30, 1).signal())) {
      fit.save(file);
      Expect.identical(List.of(fit), List.of(Fit.load(file)));
    }
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
  }

  @Test
  void theFixtureHoldsTheReferenceOptimum() throws IOException {
    Golden golden = Golden.small("plain");
    Fit fit = Fit.load(FIXTURE);
    Expect.optimal(golden.toCase(), fit, golden.optimum(), 1e-6);
    assertEquals(new Segment(4, 7, fit.coefficients()[4]), fit.segments().get(4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void anEditorsEncodingAndLineEndsChangeNothing(String encoding) throws IOException {
    String text = "\uFEFF" + Files.readString(FIXTURE).replace("\n", " \r\n");
    Path file = Files.write(folder.resolve("edited.txt"), text.getBytes(encoding));
    Expect.identical(List.of(Fit.load(FIXTURE)), List.of(Fit.load(file)));
  }

  @Test
  void aNewerFormatAsksForAnUpgrade() throws IOException {
    assertRefused("huberfl_format=2\n", "upgrade huberfl");
  }

  @Test
  @Tag("slow")
  void aFileCutShortAnywhereIsRefused() throws IOException {
    String text = Files.readString(FIXTURE).strip();
    for (int length = 0; length < text.length(); length++) {
      assertRefused(text.substring(0, length), "damaged");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "huberfl_format=0",
        "coefficients=1 2",
        "intercept=3,7",
        "intercept=NaN",
        "tau=-1",
        "dual_gap=-1",
        "segment_values=1",
        "outliers=-1",
        "converged=yes",
        "iterations=\\u12"
      })
  void anImpossibleValueIsRefused(String line) throws IOException {
    String key = line.substring(0, line.indexOf('='));
    List<String> lines = Files.readAllLines(FIXTURE);
    assertRefused(
        lines.stream()
            .map(old -> old.startsWith(key + "=") ? line : old)
            .collect(Collectors.joining("\n")),
        "damaged");
  }

  @Test
  void segmentsOutOfOrderAreRefused() throws IOException {
    assertRefused(
        Files.readString(FIXTURE).replace("segment_ends=0 1", "segment_ends=99 1"), "damaged");
  }

  @Test
  void aFailedSaveNamesTheFileAndLeavesNothing() throws IOException {
    Fit fit = Fit.load(FIXTURE);
    Path file = folder.resolve("absent").resolve("model.txt");
    Expect.contains(assertThrows(IOException.class, () -> fit.save(file)).getMessage(), "absent");
    assertThrows(IOException.class, () -> Fit.load(file));
  }
}
