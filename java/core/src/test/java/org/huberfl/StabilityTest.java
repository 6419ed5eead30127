package org.huberfl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.huberfl.Stability.Boundary;
import org.huberfl.Stability.Selection;
import org.huberfl.testing.Blocks;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StabilityTest {
  private static final Blocks DATA = Blocks.draw(100, 1);
  private static final StabilityOptions TWENTY = StabilityOptions.defaults().nSubsamples(20);

  private static Stability run(
      HuberFusedLasso.Builder model, Blocks data, StabilityOptions options) {
    return model.build().stability(data.x(), data.y(), null, options);
  }

  private static double stableSign(Selection selection) {
    return selection.frequency() > 0.9 ? selection.sign() : 0;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theTrueBlocksAndBoundariesAreStableWithTheirSigns(boolean grid) {
    double[] truth = Blocks.truth();
    Stability stability =
        run(
            grid
                ? HuberFusedLasso.builder().grid(4, 6).standardize(true).upper(1.9)
                : HuberFusedLasso.builder(),
            DATA,
            TWENTY);
    assertArrayEquals(
        Samples.vector(24, j -> Math.signum(truth[j])),
        stability.features().stream().mapToDouble(StabilityTest::stableSign).toArray());
    assertEquals(grid ? 38 : 23, stability.boundaries().size());
    for (Boundary boundary : stability.boundaries()) {
      double step = truth[boundary.second()] - truth[boundary.first()];
      if (step != 0 || !grid) {
        assertEquals(Math.signum(step), stableSign(boundary.selection()));
      }
    }
  }

  @Test
  void theBackgroundOfASmallPatchIsNotStable() {
    for (int seed = 0; seed < 4; seed++) {
      Blocks noise = Blocks.draw(60, seed).noise(seed);
      double[][] x = Samples.matrix(60, 12, (i, j) -> noise.x()[i][j]);
      double[] y =
          Samples.vector(60, i -> x[i][5] + x[i][6] + x[i][9] + x[i][10] + 0.1 * noise.y()[i]);
      Stability stability = run(HuberFusedLasso.builder().grid(3, 4), new Blocks(x, y), TWENTY);
      assertArrayEquals(
          new double[] {0, 0, 0, 0, 0, 1, 1, 0, 0, 1, 1, 0},
          stability.features().stream().mapToDouble(StabilityTest::stableSign).toArray());
    }
  }

  @Test
  void pureNoiseHasNothingStable() {
    for (int seed = 0; seed < 6; seed++) {
      Expect.contains(
          run(HuberFusedLasso.builder(), DATA.noise(seed), TWENTY).toString(),
          " 0 features and 0 boundaries");
    }
  }

  @Test
  void twoClassesSelectTheLargerBlock() {
    Stability stability =
        run(HuberFusedLasso.builder().family(Family.BINARY), Blocks.draw(200, 1).classes(), TWENTY);
    assertEquals(1, stableSign(stability.features().get(8)));
    assertEquals(0, stableSign(stability.features().get(14)));
  }

  @Test
  void partsOnAnyThreadsAddUpToTheWhole() {
    HuberFusedLasso.Builder model = HuberFusedLasso.builder().lambda1(0.01).lambda2(0.01);
    List<Selection> whole = run(model, DATA, TWENTY).features();
    List<Selection> head = run(model.threads(3), DATA, TWENTY.nSubsamples(7)).features();
    List<Selection> tail = run(model, DATA, TWENTY.nSubsamples(13).skip(7)).features();
    for (int j = 0; j < 24; j++) {
      assertEquals(whole.get(j).positive(), head.get(j).positive() + tail.get(j).positive());
      assertEquals(whole.get(j).negative(), head.get(j).negative() + tail.get(j).negative());
    }
    assertNotEquals(whole, run(model, DATA, TWENTY.seed(1)).features());
  }

  @Test
  void combinedPartsAreOneRunInAnyOrder() {
    HuberFusedLasso.Builder model = HuberFusedLasso.builder().lambda1(0.01).lambda2(0.01);
    StabilityOptions three = TWENTY.seed(4).nSubsamples(3);
    Stability whole = run(model, DATA, three.nSubsamples(9).skip(2));
    Stability sum =
        Stability.combine(
            IntStream.of(8, 2, 5).mapToObj(it -> run(model, DATA, three.skip(it))).toList());
    assertEquals(whole.features(), sum.features());
    assertEquals(whole.boundaries(), sum.boundaries());
    assertArrayEquals(new long[] {2, 3, 4, 5, 6, 7, 8, 9, 10}, sum.subsampleNumbers());
    assertEquals(4, sum.seed());
  }

  @Test
  void partsThatDoNotBelongTogetherAreRefused() {
    HuberFusedLasso.Builder model = HuberFusedLasso.builder().lambda1(0.01).lambda2(0.01);
    StabilityOptions two = TWENTY.nSubsamples(2);
    Stability first = run(model, DATA, two);
    Stability overlapping = run(model, DATA, two.skip(1));
    Stability reseeded = run(model, DATA, two.skip(2).seed(1));
    Stability gridded = run(model.grid(4, 6), DATA, two.skip(2));
    Expect.refused(() -> Stability.combine(List.of()), "parts is empty");
    Expect.refused(() -> Stability.combine(List.of(first, overlapping)), "share subsamples");
    Expect.refused(() -> Stability.combine(List.of(first, reseeded)), "different seeds");
    Expect.refused(() -> Stability.combine(List.of(first, gridded)), "neighbours");
  }

  /** The feature is 0 outside one group, which lies in exactly one of each pair of halves. */
  @Test
  void aGroupIsDrawnWhole() {
    Blocks data =
        new Blocks(
            Samples.matrix(40, 1, (i, j) -> i < 4 ? 1 : 0),
            Samples.vector(40, i -> i < 4 ? 9 : i % 3));
    StabilityOptions grouped = TWENTY.groups(IntStream.range(0, 40).map(i -> i / 4).toArray());
    assertEquals(
        new Selection(10, 0, 20),
        run(HuberFusedLasso.builder().lambda1(0.01).lambda2(0), data, grouped).features().get(0));
  }

  @Test
  void badOptionsAreRefused() {
    Expect.refused(
        () -> run(HuberFusedLasso.builder().lambda1(1), DATA, TWENTY), "both or neither");
    Expect.refused(
        () -> run(HuberFusedLasso.builder(), Blocks.draw(9, 1), TWENTY), "at least 10 rows");
    Expect.refused(
        () -> run(HuberFusedLasso.builder(), DATA, TWENTY.groups(1, 2)), "groups", "100");
    Expect.refused(() -> TWENTY.nSubsamples(0), "nSubsamples");
  }
}
