package org.huberfl.internal.penalty;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.huberfl.internal.kernel.FeatureSets;
import org.huberfl.internal.kernel.Watch;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Samples;
import org.junit.jupiter.api.Test;

class DualNormTest {
  /** The unit ball's vertices are multiples of vectors of -1, 0 and 1, and this tries them all. */
  private static double bruteForce(double[] v, double[] l1, double[] fusion) {
    double best = 0;
    for (int code = 0; code < Math.pow(3, v.length); code++) {
      double product = 0;
      double penalty = 0;
      for (int j = 0, rest = code; j < v.length; j++, rest /= 3) {
        product += v[j] * (rest % 3 - 1);
        penalty += l1[j] * Math.abs(rest % 3 - 1) + fusion[j] * Math.abs(rest / 3 % 3 - rest % 3);
      }
      best = penalty > 0 ? Math.max(best, product / penalty) : best;
    }
    return best;
  }

  @Property(seed = "1", tries = 500)
  void equalsBruteForce(@ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int p) {
    Random random = Samples.random(seed);
    double[] l1 = Samples.factors(random, p, random.nextDouble());
    double[] fusion = Samples.factors(random, p, 0.2);
    fusion[p - 1] = 0;
    double[] v = Samples.gaussian(random, p);
    ChainPenalty penalty = new ChainPenalty(l1, fusion);
    FeatureSets free = penalty.freeSets();
    for (int k = 0; k < free.count(); k++) {
      int[] set = free.set(k);
      v[set[0]] = -Arrays.stream(v, set[0] + 1, set[0] + set.length).sum();
    }
    double expected = bruteForce(v, l1, fusion);
    Expect.close(expected, penalty.dualNorm(v, 0, Watch.NONE), 1e-12);
    Expect.close(Math.max(1, expected), penalty.dualNorm(v, 1, Watch.NONE), 1e-12);
  }

  @Test
  void aChainWithNoL1WeightIsFree() {
    ChainPenalty penalty =
        new ChainPenalty(new double[] {0, 0, 0, 1, 0}, new double[] {1, 0, 1, 0, 0});
    assertEquals(2, penalty.freeSets().count());
    assertArrayEquals(new int[] {0, 1}, penalty.freeSets().set(0));
    assertArrayEquals(new int[] {4}, penalty.freeSets().set(1));
  }
}
