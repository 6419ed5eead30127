package org.huberfl.internal.penalty;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.huberfl.internal.kernel.Watch;
import org.huberfl.testing.Samples;
import org.huberfl.testing.Stationarity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProxTest {
  private static double[] checkedProx(double[] z, double[] l1, double[] fusion, double step) {
    fusion[z.length - 1] = 0;
    double[] beta = new double[z.length];
    new ChainProx(new ChainPenalty(l1, fusion)).apply(z, step, beta);
    check(
        z,
        beta,
        Samples.vector(z.length, j -> step * l1[j]),
        Samples.vector(z.length, j -> step * fusion[j]));
    return beta;
  }

  private static void check(double[] z, double[] beta, double[] l1, double[] fusion) {
    Stationarity.check(Samples.vector(z.length, j -> z[j] - beta[j]), beta, l1, fusion, 1e-11);
  }

  private static double[] constant(int length, double value) {
    return Samples.vector(length, j -> value);
  }

  /** Half the inputs are whole numbers, which bring ties. */
  private static double[] input(Random random, int length) {
    boolean whole = random.nextBoolean();
    return Samples.vector(length, j -> whole ? random.nextInt(7) - 3 : 3 * random.nextGaussian());
  }

  @Test
  void unevenWeightsAreNotThresholdedAfterDenoising() {
    double[] beta = checkedProx(new double[] {3, 3}, new double[] {2, 0}, new double[] {1, 0}, 1);
    assertArrayEquals(new double[] {2, 2}, beta, 1e-15);
  }

  @Test
  void theConditionRejectsThresholdingAfterDenoising() {
    assertThrows(
        AssertionError.class,
        () ->
            check(
                new double[] {3, 3},
                new double[] {1, 3},
                new double[] {2, 0},
                new double[] {1, 0}));
  }

  @Property(seed = "1", tries = 500)
  void evenWeightsAreOptimal(@ForAll long seed, @ForAll @IntRange(min = 1, max = 60) int p) {
    Random random = Samples.random(seed);
    double[] l1 = constant(p, random.nextInt(3) / 2.0);
    checkedProx(
        input(random, p), l1, constant(p, random.nextInt(4)), Math.pow(2, random.nextInt(9) - 5));
  }

  @Property(seed = "2", tries = 1000)
  void unevenWeightsAreOptimal(@ForAll long seed, @ForAll @IntRange(min = 1, max = 60) int p) {
    Random random = Samples.random(seed);
    double[] l1 = Samples.factors(random, p, random.nextDouble());
    double[] fusion = Samples.factors(random, p, 0.1);
    checkedProx(input(random, p), l1, fusion, Math.pow(2, random.nextInt(9) - 5));
  }

  @Property(seed = "3", tries = 500)
  void condatAndTheProgramAgree(@ForAll long seed, @ForAll @IntRange(min = 1, max = 14) int p) {
    Random random = Samples.random(seed);
    double[] z = input(random, p);
    double weight = Math.pow(2, random.nextInt(9) - 5);
    double[] fusion = Samples.vector(p, j -> j < p - 1 ? weight : 0);
    double[] direct = new double[p];
    assertTrue(Condat.denoise(z, 0, p, weight, direct));
    ChainPenalty penalty = new ChainPenalty(new double[p], fusion);
    double[] programmed =
        new ChainProgram(penalty, null, Double.POSITIVE_INFINITY).solve(z, Watch.NONE);
    assertArrayEquals(direct, programmed, 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"1, 0.001", "1, 1", "1, 300", "2, 1", "0.5, 30"})
  void smoothRampsAreOptimal(double power, double weight) {
    int p = 30_000;
    double[] ramp = Samples.vector(p, j -> Math.pow((double) j / p, power));
    checkedProx(ramp, constant(p, 0.2), constant(p, weight), 1);
  }

  @Test
  void aHugeFusionWeightGivesTheMean() {
    double[] z = {1, 2, 6, -1};
    assertArrayEquals(constant(4, 2), checkedProx(z, new double[4], constant(4, 1e30), 1), 1e-14);
    double[] uneven = {1e30, 2e30, 3e30, 0};
    assertArrayEquals(constant(4, 2), checkedProx(z, new double[4], uneven, 1), 1e-14);
  }
}
