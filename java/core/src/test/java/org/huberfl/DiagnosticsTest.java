package org.huberfl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.huberfl.testing.Blocks;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiagnosticsTest {
  private static final CvOptions SEARCH = CvOptions.defaults().l1Ratios(0.2);

  @Test
  void movedResponsesAreFlaggedAlsoWhenFeaturesOutnumberRows() {
    Simulation draw = HuberFusedLasso.simulate(100, 200, Noise.GAUSSIAN, 0);
    Blocks data = new Blocks(draw.x(), draw.y());
    IntStream.range(0, 5).forEach(i -> data.y()[i] += i % 2 == 0 ? 0.5 : -0.5);
    Fit tuned = data.tune(SEARCH);
    assertArrayEquals(new int[] {0, 1, 2, 3, 4}, tuned.flagged());
    Fit single =
        HuberFusedLasso.builder()
            .lambda1(tuned.lambda1())
            .lambda2(tuned.lambda2())
            .tau(tuned.tau())
            .build()
            .fit(data.x(), data.y());
    assertArrayEquals(tuned.flagged(), single.flagged());
  }

  @Test
  void aFitThatInterpolatesOrIsExactFlagsNoCleanRow() {
    Blocks noise = Blocks.draw(40, 1).noise(1);
    HuberFusedLasso loose = HuberFusedLasso.builder().lambda1(1e-6).lambda2(0).tau(1e-3).build();
    assertArrayEquals(new int[0], loose.fit(noise.x(), noise.y()).flagged());
    double[] exact = Samples.vector(40, i -> 1e9 + noise.x()[i][0]);
    assertArrayEquals(
        new int[0],
        HuberFusedLasso.builder().lambda1(0).lambda2(0).build().fit(noise.x(), exact).flagged());
    assertArrayEquals(
        new int[0], HuberFusedLasso.builder().build().fit(noise.x(), new double[40]).flagged());
  }

  @Test
  void aWrongLabelIsFlaggedAndClassesHaveNoIntervals() {
    Blocks data = Blocks.draw(120, 1).classes();
    for (int i = 0; i < 120; i++) {
      for (int j = 6; j < 12; j++) {
        data.x()[i][j] += 6 * data.y()[i];
      }
    }
    data.y()[4] = 1 - data.y()[4];
    Fit fit = data.tune(HuberFusedLasso.builder().family(Family.BINARY), null, SEARCH);
    assertArrayEquals(new int[] {4}, fit.flagged());
    Expect.contains(
        assertThrows(IllegalStateException.class, fit::intervals).getMessage(), "two classes");
    double[] rare = Samples.vector(120, i -> i % 8 == 0 ? 1 : 0);
    assertArrayEquals(
        new int[0],
        new Blocks(Blocks.draw(120, 2).x(), rare)
            .tune(HuberFusedLasso.builder().family(Family.BINARY), null, SEARCH)
            .flagged());
  }

  /** The null model of a least-squares fold is the mean of the other folds. */
  @Test
  void intervalsTakeTheConformalRankOfTheOutOfFoldResiduals() {
    double[] y = {0, 1, 3, 6, 10, 15, 21, 28, 36};
    CvOptions each = SEARCH.foldIds(IntStream.range(0, 9).toArray()).lambdas(1e9);
    Fit fit =
        new Blocks(Blocks.draw(9, 1).x(), y)
            .tune(HuberFusedLasso.builder().tau(Double.POSITIVE_INFINITY), null, each);
    double[] residuals = Samples.vector(9, i -> y[i] - (120 - y[i]) / 8);
    Expect.close(residuals, fit.diagnostics().residuals(), 1e-9);
    assertEquals(25.5, fit.intervals().halfWidth(0.9), 1e-8);
    assertEquals(16.5, fit.intervals().halfWidth(0.8), 1e-8);
    assertEquals(16.5, fit.intervals().halfWidth(0.71), 1e-8);
    assertArrayEquals(
        new double[] {120.0 / 9 - 15, 120.0 / 9 + 15},
        fit.predictInterval(new double[1][24], 0.7)[0],
        1e-8);
    Expect.refused(() -> fit.intervals().halfWidth(0.95), "at least 19 held-out rows", "up to 0.9");
    Expect.refused(() -> fit.intervals().halfWidth(1), "level", "below 1");
  }

  @Test
  void repeatedSplitsDoNotCountARowTwice() {
    int[] low = IntStream.range(0, 10).toArray();
    int[] high = IntStream.range(10, 20).toArray();
    CvOptions twice =
        SEARCH.splits(new int[][] {low, high, low, high}, new int[][] {high, low, high, low});
    double[] levels = Blocks.draw(25, 1).tune(twice).intervals().levels();
    assertEquals(20.0 / 21, levels[levels.length - 1], 1e-9);
  }

  @Test
  void distancesFindAShapeThatIsSmallBesideTheSpreadInAnyStorageOrUnit() {
    Blocks data = Blocks.spectra(80, 1);
    data.x()[5][3] += 3;
    double[] distances = data.tune(SEARCH).diagnostics().distances();
    assertArrayEquals(
        new int[] {5}, IntStream.range(0, 80).filter(i -> distances[i] > 1).toArray());
    Blocks holes =
        new Blocks(Samples.matrix(80, 24, (i, j) -> Math.max(0, data.x()[i][j] - 10)), data.y());
    HuberFusedLasso model = HuberFusedLasso.builder().standardize(true).build();
    double[] dense =
        model.crossValidate(holes.x(), holes.y(), null, SEARCH).fit().diagnostics().distances();
    Expect.close(
        dense,
        model
            .crossValidate(holes.sparse(), holes.y(), null, SEARCH)
            .fit()
            .diagnostics()
            .distances(),
        1e-8);
    double[][] tiny = Samples.matrix(80, 24, (i, j) -> 1e-170 * data.x()[i][j]);
    Expect.close(
        distances, new Blocks(tiny, data.y()).tune(SEARCH).diagnostics().distances(), 1e-8);
  }

  @Test
  void aSavedFitKeepsWhatItKnowsAndAnOlderOneSaysWhatItLacks(@TempDir Path folder)
      throws IOException {
    Blocks data = Blocks.draw(40, 1);
    data.y()[2] += 30;
    Fit tuned = data.tune(SEARCH.screen(true));
    Fit untuned = HuberFusedLasso.builder().lambda1(0.1).build().fit(data.x(), data.y());
    Expect.contains(untuned.toString(), "1 flagged", "untuned: crossValidate");
    assertFalse(tuned.toString().contains("untuned"));
    Path file = folder.resolve("fit.txt");
    for (Fit fit : List.of(untuned, tuned)) {
      fit.save(file);
      assertEquals(fit.toString(), Fit.load(file).toString());
      assertArrayEquals(fit.diagnostics().zScores(), Fit.load(file).diagnostics().zScores());
    }
    assertArrayEquals(
        tuned.predictInterval(data.x(), 0.8), Fit.load(file).predictInterval(data.x(), 0.8));
    Fit old = Fit.load(Path.of("src", "test", "resources", "released", "cv.txt"));
    Expect.contains(
        assertThrows(IllegalStateException.class, old::flagged).getMessage(), "fit it again");
    assertThrows(IllegalStateException.class, old::diagnostics);
    assertFalse(old.hasIntervals());
  }
}
