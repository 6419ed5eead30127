package org.huberfl.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.huberfl.testing.Samples;
import org.junit.jupiter.api.Test;

class MedianTest {
  @Property(seed = "1", tries = 1000)
  void equalsTheMedianOfRepeatedValues(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int n) {
    Random random = Samples.random(seed);
    double[] values = Samples.vector(n, i -> random.nextInt(20) - 10);
    int most = random.nextBoolean() ? 1 : 3; // Equal weights have their own code.
    int[] counts = IntStream.range(0, n).map(i -> i == 0 ? 1 : random.nextInt(most + 1)).toArray();
    double[] repeated =
        IntStream.range(0, n)
            .flatMap(i -> IntStream.generate(() -> i).limit(counts[i]))
            .mapToDouble(i -> values[i])
            .sorted()
            .toArray();
    double expected = (repeated[(repeated.length - 1) / 2] + repeated[repeated.length / 2]) / 2;
    for (double unit : new double[] {1, 0.1, 1.0 / repeated.length, 1e-200}) {
      assertEquals(expected, Median.of(values, Samples.vector(n, i -> unit * counts[i])), 0);
    }
  }

  @Test
  void manyEqualWeightsStillSplitInHalf() {
    int n = 1_000_000;
    assertEquals(
        (n - 1) / 2.0, Median.of(Samples.vector(n, i -> i), Samples.vector(n, i -> 1.0 / n)));
  }

  @Test
  void noWeightGivesZero() {
    assertEquals(0, Median.of(new double[] {1, 2}, new double[2]));
  }
}
