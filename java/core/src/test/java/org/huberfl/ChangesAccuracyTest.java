package org.huberfl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.huberfl.testing.Case;
import org.huberfl.testing.Expect;
import org.huberfl.testing.RealData;
import org.huberfl.testing.Recorder;
import org.huberfl.testing.Samples;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The defaults, on series whose truth is known. */
class ChangesAccuracyTest {
  private final Random random = new Random(1);
  private final Recorder recorder = new Recorder();
  private final ChangeFinder finder = ChangeFinder.builder().monitor(recorder).build();

  private double[] autoregression(int n, double correlation) {
    double[] y = new double[n];
    for (int i = 0; i < n; i++) {
      y[i] = (i > 0 ? correlation * y[i - 1] : 0) + random.nextGaussian();
    }
    return y;
  }

  private double student() {
    double squares = Arrays.stream(autoregression(3, 0)).map(z -> z * z).sum();
    return random.nextGaussian() / Math.sqrt(squares / 3);
  }

  private double[] draw(String kind, int n) {
    return switch (kind) {
      case "gaussian" -> autoregression(n, 0);
      case "t3" -> Samples.vector(n, i -> student());
      case "ar0.5" -> autoregression(n, 0.5);
      case "ar0.9" -> autoregression(n, 0.9);
      case "walk" -> autoregression(n, 1);
      case "trend" -> Samples.vector(n, i -> i * 0.02 + random.nextGaussian());
      case "wave" -> Samples.vector(n, i -> 2 * Math.sin(i / 30.0) + random.nextGaussian());
      case "uneven" -> Samples.vector(n, i -> (i > 0.6 * n ? 6 : 1) * random.nextGaussian());
      case "coin" -> Samples.vector(n, i -> random.nextDouble() < 0.1 ? 1 : 0);
      case "rounded" -> Samples.vector(n, i -> Math.rint(0.4 * random.nextGaussian()));
      default -> Samples.vector(n, i -> i < 0.6 * n ? 0 : random.nextGaussian());
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"gaussian", "t3", "ar0.5", "coin", "rounded", "partly flat"})
  @Tag("slow")
  void noiseSeldomHasAChange(String kind) {
    long called =
        IntStream.range(0, 100)
            .filter(k -> finder.find(draw(kind, 2000)).changes().length > 0)
            .count();
    Expect.atMost((double) called, 5, "the series of 100 with a change");
    Expect.atMost(recorder.warnings.size(), 5, "the warnings");
  }

  @ParameterizedTest
  @CsvSource({"ar0.9, correlated", "walk, trend", "trend, trend", "wave, trend", "uneven, weights"})
  void anotherModelGivesFewChangesAndAdvice(String kind, String advice) {
    for (int trial = 0; trial < 5; trial++) {
      recorder.warnings.clear();
      int changes = finder.find(draw(kind, 2000)).changes().length;
      Expect.atMost(changes, 11, "the changes");
      if (changes > 0) {
        Expect.contains(String.join("", recorder.warnings), advice);
      }
    }
  }

  @Test
  void slowNoiseUnderFastNoiseIsWarnedOf() {
    double[] slow = autoregression(30_000, 0.99);
    finder.find(Samples.vector(slow.length, i -> 0.1 * slow[i] + random.nextGaussian()));
    Expect.contains(String.join("", recorder.warnings), "over long distances", "penalty");
  }

  @Test
  void aJumpOnATrendIsFound() {
    double[] y = Samples.vector(2000, i -> i * 0.005 + (i >= 700 ? 12 : 0) + random.nextGaussian());
    assertTrue(Arrays.stream(finder.find(y).changes()).anyMatch(change -> change == 700));
  }

  @Test
  void aChangeInAFewValuesIsFoundWithAWarning() {
    double[] y = Samples.vector(600, i -> random.nextDouble() < (i < 300 ? 0.2 : 0.8) ? 1 : 0);
    int[] changes = finder.find(y).changes();
    assertEquals(1, changes.length);
    assertEquals(300, changes[0], 15);
    Expect.contains(recorder.warnings.get(0), "few distinct values", "minLength");
  }

  @Test
  void frequentChangesDoNotInflateTheScale() {
    Changes found =
        finder.find(Samples.vector(3000, i -> (i / 10 % 2) * 6 + random.nextGaussian()));
    for (int k = 1; k < 300; k++) {
      int truth = 10 * k;
      assertTrue(Arrays.stream(found.changes()).anyMatch(change -> Math.abs(change - truth) <= 1));
    }
    // Each of the 2,700 other places passes the penalty of 16 with a chance of 6e-5.
    Expect.atMost(found.changes().length - 299, 2, "the false changes");
    assertEquals(1, found.noiseScale(), 0.2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1.5})
  void intervalsAndStandardErrorsCover(double jump) {
    int trials = 500;
    double located = 0;
    double measured = 0;
    for (int trial = 0; trial < trials; trial++) {
      Changes found =
          finder.find(Samples.vector(400, i -> (i >= 150 ? jump : 0) + random.nextGaussian()));
      located +=
          Arrays.stream(found.intervals()).anyMatch(it -> it[0] <= 150 && it[1] >= 150) ? 1 : 0;
      ChangeSegment first = found.segments().get(0);
      measured += Math.abs(first.level()) < 1.645 * first.standardError() ? 1 : 0;
    }
    assertEquals(0.91, located / trials, 0.06);
    assertEquals(0.91, measured / trials, 0.06);
  }

  /** The karyotypes are those of Snijders et al. (2001). */
  @ParameterizedTest
  @CsvSource({"gm05296, 10, 11, 4", "gm13330, 1, 4, 2"})
  void theCoriellLinesHaveTheirKnownEvents(String line, String gained, String lost, int breaks) {
    Case data = RealData.read("cgh_coriell_" + line + ".csv");
    int[] chromosomes = Arrays.stream(data.x()).mapToInt(row -> (int) row[0]).toArray();
    Changes found = ChangeFinder.builder().chains(chromosomes).build().find(data.y());
    List<ChangeSegment> segments = found.segments();
    assertTrue(segments.stream().anyMatch(it -> it.chain().equals(gained) && it.level() > 0.45));
    assertTrue(segments.stream().anyMatch(it -> it.chain().equals(lost) && it.level() < -0.65));
    long autosomal = Arrays.stream(found.changes()).filter(row -> chromosomes[row] < 23).count();
    Expect.atMost((double) autosomal, breaks + 2, "the autosomal changes");
  }
}
