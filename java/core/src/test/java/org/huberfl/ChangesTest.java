package org.huberfl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Recorder;
import org.huberfl.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a result reports, and the input that is taken or refused. */
class ChangesTest {
  private static final double NA = Double.NaN;

  private final Recorder recorder = new Recorder();

  private ChangeFinder.Builder finder() {
    return ChangeFinder.builder().monitor(recorder);
  }

  private static double[] steps(long seed) {
    Random random = new Random(seed);
    return Samples.vector(300, i -> (i >= 100 && i < 180 ? 8 : 0) + random.nextGaussian());
  }

  @Test
  void segmentsCoverEveryRowAndLevelsLeaveOutliersOut() {
    double[] y = {NA, 1, 2, 90, 3, NA, NA, 21, 19, 20, 20, NA, NA, 5, 7};
    String[] chains = "a a a a a a a a a a a b b c c".split(" ", -1);
    Changes found =
        finder()
            .chains(chains)
            .positions(Samples.vector(y.length, i -> i * i))
            .noiseScale(1)
            .penalty(10)
            .build()
            .find(y);
    assertEquals(
        List.of(
            new ChangeSegment("a", 0, 6, 1, 4, 1, 16, 4, 2, 1 / Math.sqrt(3)),
            new ChangeSegment("a", 7, 10, 7, 10, 49, 100, 4, 20, 0.5),
            new ChangeSegment("b", 11, 12, 11, 12, 121, 144, 0, NA, NA),
            new ChangeSegment("c", 13, 14, 13, 14, 169, 196, 2, 6, 1 / Math.sqrt(2))),
        found.segments());
    assertArrayEquals(new int[] {7}, found.changes());
    assertArrayEquals(new int[][] {{5, 7}}, found.intervals());
    assertArrayEquals(new int[] {3}, found.outliers());
    assertArrayEquals(
        new double[] {2, 2, 2, 2, 2, 2, 2, 20, 20, 20, 20, NA, NA, 6, 6}, found.fitted());
    assertEquals(2 + 9 + 2 + 2 + 10, found.objective());
    Expect.contains(String.join("", recorder.warnings), "no observed value");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, -3, 1e200})
  void unitsAnOffsetAndHugeOutliersMoveNothing(double factor) {
    double[] y = steps(1);
    y[30] = 50;
    Changes plain = finder().build().find(y);
    double[] moved = Samples.vector(y.length, i -> i == 30 ? 1e308 : (y[i] + 1e9) * factor);
    Changes found = finder().build().find(moved);
    assertArrayEquals(new int[] {100, 180}, found.changes());
    assertArrayEquals(plain.outliers(), found.outliers());
    Expect.close(plain.noiseScale() * Math.abs(factor), found.noiseScale(), 1e-6);
    Expect.close(
        plain.fitted(), Arrays.stream(found.fitted()).map(v -> v / factor - 1e9).toArray(), 1e-6);
    assertEquals(List.of(), recorder.warnings);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-9999, 1e20, 1e300})
  void aRunOfAFillValueIsASegment(double fill) {
    double[] y = steps(2);
    Arrays.fill(y, 220, 240, fill);
    Changes found = finder().build().find(y);
    assertArrayEquals(new int[] {100, 180, 220, 240}, found.changes());
    assertEquals(fill, found.fitted()[230]);
  }

  @Test
  void seriesWithoutNoiseAreCutAtEveryStep() {
    ChangeFinder finder = finder().build();
    double[] levels = {0.1, 0.2, 1000, 0.1};
    double[] y = Samples.vector(80, i -> levels[i / 20]);
    assertArrayEquals(y, finder.find(y).fitted());
    assertArrayEquals(new int[] {3}, finder.find(new double[] {0, 0, 0, 5, 5, 5}).changes());
    for (int n : new int[] {1, 2, 50}) {
      Changes constant = finder.find(Samples.vector(n, i -> 0.3));
      assertEquals(
          List.of(new ChangeSegment("1", 0, n - 1, 0, n - 1, 0, n - 1, n, 0.3, 0)),
          constant.segments());
    }
    assertEquals(List.of(), recorder.warnings);
  }

  @Test
  void weightsAreRelativePrecisionsAndZeroIsMissing() {
    Random random = new Random(3);
    double[] weights = Samples.vector(2000, i -> i % 9 == 0 ? 0 : i < 1500 ? 400 : 4);
    double[] y =
        Samples.vector(
            2000, i -> (i >= 500 ? 0.5 : 0) + random.nextGaussian() / Math.sqrt(weights[i]));
    Changes found = finder().build().find(y, weights);
    assertArrayEquals(new int[] {500}, found.changes());
    Expect.close(0.05, found.noiseScale(), 0.1);
    double[] missing = Samples.vector(2000, i -> weights[i] > 0 ? y[i] : NA);
    double[] relative = Samples.vector(2000, i -> i < 1500 ? 1 : 0.01);
    assertEquals(found.segments(), finder().build().find(missing, relative).segments());
    assertEquals(List.of(), recorder.warnings);
  }

  @Test
  void aCohortIsItsSamplesOnAnyNumberOfThreads() {
    Map<String, double[]> samples = new LinkedHashMap<>();
    samples.put("gain", steps(4));
    samples.put("loss", Arrays.stream(steps(5)).map(v -> -v).toArray());
    samples.put("failed", Samples.vector(300, i -> NA));
    samples.put("again", steps(6));
    Cohort cohort = finder().threads(3).build().findAll(samples);
    assertEquals(1, recorder.warnings.size());
    Expect.contains(recorder.warnings.get(0), "In column 2:", "no observed value");
    assertEquals(cohort.segments(), finder().threads(1).build().findAll(samples).segments());
    assertEquals(List.copyOf(samples.keySet()), List.copyOf(cohort.samples().keySet()));
    assertEquals(
        finder().build().find(steps(6)).segments(), cohort.samples().get("again").segments());
    assertArrayEquals(
        Samples.vector(300, i -> i >= 100 && i < 180 ? 2.0 / 3 : 0), cohort.gained(1));
    assertArrayEquals(Samples.vector(300, i -> i >= 100 && i < 180 ? 1.0 / 3 : 0), cohort.lost(1));
  }

  @Test
  void rowsOutOfOrderAreNamed() {
    finder()
        .chains(new int[] {1, 1, 2, 2, 1})
        .positions(5, 9, 4, 3, 1)
        .build()
        .find(new double[] {1, 2, 3, 4, 5});
    Expect.contains(recorder.warnings.get(0), "chains returns to an earlier label at row 4");
    Expect.contains(recorder.warnings.get(1), "positions falls within a chain at row 3.");
  }

  @Test
  void badInputIsRefusedByName() {
    ChangeFinder finder = finder().build();
    double[] y = {1, 2, 3};
    Expect.refused(() -> finder.find(null), "y must not be null");
    Expect.refused(() -> finder.find(new double[0]), "y is empty");
    Expect.refused(() -> finder.find(new double[] {NA}), "y has no observed value");
    Expect.refused(() -> finder.find(new double[] {1, 1 / 0.0}), "y contains infinity at row 1");
    Expect.refused(() -> finder.find(y, new double[2]), "weights has length 2");
    Expect.refused(() -> finder.find(y, new double[3]), "weights is zero for every row");
    Expect.refused(() -> finder.find(y, new double[] {1, -1, 1}), "weights contains a negative");
    Expect.refused(() -> finder.findAll(Map.of()), "no samples");
    Expect.refused(() -> finder.findAll(Map.of("a", y, "b", new double[2])), "in column 1");
    Expect.refused(() -> finder().chains(new int[2]).build().find(y), "chains has length 2");
    Expect.refused(() -> finder().positions(1, 2).build().find(y), "positions has length 2");
    Expect.refused(() -> finder().positions(1, NA), "positions contains NaN at row 1");
    Expect.refused(() -> finder().penalty(-1), "penalty must be");
    Expect.refused(() -> finder().minLength(0), "minLength must be");
    Expect.refused(() -> finder().noiseScale(0), "noiseScale must be");
    Expect.refused(() -> finder().level(1), "level must be");
    Expect.refused(() -> finder().penalty(1).nChanges(1).build(), "exclude one another");
    Expect.refused(
        () -> finder().nChanges(Integer.MAX_VALUE).build().find(y), "nChanges must be at most 2");
  }

  @Test
  void aLongSeriesReportsProgressAndCanBeCancelled() {
    Random random = new Random(7);
    double[] y = Samples.vector(100_000, i -> (i / 100 % 2) * 8 + random.nextGaussian());
    Changes found = finder().build().find(y);
    int[] truth = IntStream.range(1, 1000).map(k -> 100 * k).toArray();
    assertEquals(truth.length, found.changes().length);
    assertTrue(IntStream.range(0, 999).allMatch(k -> Math.abs(found.changes()[k] - truth[k]) < 2));
    assertTrue(recorder.progress.size() > 100);
    assertEquals(1, recorder.progress.get(recorder.progress.size() - 1));
    Monitor impatient =
        new Monitor() {
          private volatile double done;

          @Override
          public void progress(double fraction) {
            done = fraction;
          }

          @Override
          public boolean isCancelled() {
            return done > 0.1;
          }
        };
    assertThrows(CancellationException.class, () -> finder().monitor(impatient).build().find(y));
  }
}
