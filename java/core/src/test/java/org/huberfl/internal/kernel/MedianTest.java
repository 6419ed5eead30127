package org.huberfl.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.huberfl.testing.Samples;
import org.junit.jupiter.api.Test;

class MedianTest {
  /** Returns the median, by sorting, of values that each stand a number of times. */
  private static double bySorting(double[] values, int[] counts) {
    double[] repeated =
        IntStream.range(0, values.length)
            .flatMap(i -> IntStream.generate(() -> i).limit(counts[i]))
            .mapToDouble(i -> values[i])
            .sorted()
            .toArray();
    return repeated[(repeated.length - 1) / 2] / 2 + repeated[repeated.length / 2] / 2;
  }

  private static void assertMedian(double[] values, int[] counts) {
    double expected = bySorting(values, counts);
    for (double unit : new double[] {1, 0.1, 1.0 / IntStream.of(counts).sum(), 1e-200}) {
      double[] weights = Samples.vector(values.length, i -> unit * counts[i]);
      assertEquals(expected, Median.of(values, weights), 0);
    }
  }

  @Property(seed = "1", tries = 1000)
  void equalsTheMedianOfRepeatedValues(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int n) {
    Random random = Samples.random(seed);
    int most = random.nextBoolean() ? 1 : 3; // Equal weights have their own code.
    assertMedian(
        Samples.vector(n, i -> random.nextInt(20) - 10),
        IntStream.range(0, n).map(i -> i == 0 ? 1 : random.nextInt(most + 1)).toArray());
  }

  @Property(seed = "1", tries = 60)
  void soDoesThatOfALongVectorWhateverItsSampleShows(@ForAll long seed) {
    Random random = Samples.random(seed);
    int n = Middle.LEAST_LENGTH + random.nextInt(100);
    int range = new int[] {1, 2, 30, 1 << 30}[random.nextInt(4)];
    double wild = new double[] {0, 0.3, 0.6}[random.nextInt(3)];
    IntUnaryOperator count =
        switch (random.nextInt(4)) {
          case 0 -> i -> 1;
          case 1 -> i -> random.nextInt(3);
          case 2 -> i -> i % 5000 == 0 ? 1 : 0;
          default -> i -> i == 7 ? n / 2 : 1;
        };
    int[] counts = IntStream.range(0, n).map(count).toArray();
    double[] values =
        Samples.vector(
            n, i -> random.nextDouble() < wild ? Double.POSITIVE_INFINITY : random.nextInt(range));
    assertMedian(Samples.vector(n, i -> counts[i] == 0 ? Double.NaN : values[i]), counts);
  }

  @Property(seed = "1", tries = 300)
  void theLargestValueCanBeRepeated(@ForAll long seed) {
    Random random = Samples.random(seed);
    int n = 2 + random.nextInt(30) + (random.nextInt(10) == 0 ? Middle.LEAST_LENGTH : 0);
    int extra = random.nextInt(n + 3);
    double[] values = Samples.vector(n, i -> random.nextInt(2 * n));
    int[] counts = IntStream.range(0, n).map(i -> 2).toArray();
    if (random.nextBoolean()) { // Unequal weights, of the same mean.
      counts[0]--;
      counts[1]++;
    }
    double actual = Median.withLargestRepeated(values, Samples.vector(n, i -> counts[i]), extra);
    int largest = 0;
    for (int i = 0; i < n; i++) {
      largest = values[i] > values[largest] ? i : largest;
    }
    counts[largest] += 2 * extra;
    assertEquals(bySorting(values, counts), actual, 0);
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
