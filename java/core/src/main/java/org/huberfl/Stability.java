package org.huberfl;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.huberfl.internal.inference.Selections;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;

/** How often each feature and each boundary was selected in fits to half of the rows. Immutable. */
public final class Stability {
  /**
   * The fits that selected one coefficient, or one step between neighbours.
   *
   * @param positive those in which it was above 0
   * @param negative those in which it was below 0
   * @param subsamples all the fits
   */
  public record Selection(int positive, int negative, int subsamples) {
    /** Returns the share of the fits in which it was not 0. */
    public double frequency() {
      return (double) (positive + negative) / subsamples;
    }

    /** Returns its commoner sign, or 0 if neither is. */
    public int sign() {
      return Integer.signum(positive - negative);
    }
  }

  /**
   * A pair of neighbours. Its step is the coefficient of {@code second} minus that of {@code
   * first}.
   *
   * @param first a feature, counting from 0
   * @param second its neighbour
   * @param selection how often they differed; never, if they are not fused
   */
  public record Boundary(int first, int second, Selection selection) {}

  private final Selections counts;
  private final long seed;
  private final long[] numbers;

  private Stability(Selections counts, long seed, long[] numbers) {
    this.counts = counts;
    this.seed = seed;
    this.numbers = numbers;
  }

  static Stability of(Selections counts, Settings draws) {
    long first = draws.get(Options.SKIP);
    long[] numbers = LongStream.range(first, first + counts.subsamples()).toArray();
    return new Stability(counts, draws.get(Options.SUBSAMPLE_SEED), numbers);
  }

  /**
   * Adds up parts that had the same data, options and seed, and another {@link
   * StabilityOptions#skip}. The sum is exactly the result of one run over their subsamples.
   *
   * @throws IllegalArgumentException if there is no part, or the parts differ in their features,
   *     neighbours or seed, or share a subsample
   */
  public static Stability combine(List<Stability> parts) {
    return Checks.given("parts", parts).stream()
        .map(part -> Checks.given("parts", part))
        .reduce(Stability::plus)
        .orElseThrow(() -> new InputException("{parts} is empty"));
  }

  private Stability plus(Stability part) {
    Selections other = part.counts;
    if (counts.features().positive().length != other.features().positive().length
        || !Arrays.equals(counts.from(), other.from())
        || !Arrays.equals(counts.to(), other.to())) {
      throw new InputException("the {parts} have different features or neighbours");
    }
    if (seed != part.seed) {
      throw new InputException("the {parts} have different seeds: give each the same one");
    }
    long[] both =
        LongStream.concat(Arrays.stream(numbers), Arrays.stream(part.numbers))
            .distinct()
            .sorted()
            .toArray();
    if (both.length < numbers.length + part.numbers.length) {
      throw new InputException(
          "the {parts} share subsamples: let each {skip} those of the ones before");
    }
    Selections sum =
        new Selections(
            both.length,
            add(counts.features(), other.features()),
            add(counts.boundaries(), other.boundaries()),
            counts.from(),
            counts.to());
    return new Stability(sum, seed, both);
  }

  private static Selections.Counts add(Selections.Counts a, Selections.Counts b) {
    return new Selections.Counts(add(a.positive(), b.positive()), add(a.negative(), b.negative()));
  }

  private static int[] add(int[] a, int[] b) {
    return IntStream.range(0, a.length).map(k -> a[k] + b[k]).toArray();
  }

  /** Returns the seed of the subsamples. */
  public long seed() {
    return seed;
  }

  /** Returns which of the seed's subsamples were fitted, counting from 0. */
  public long[] subsampleNumbers() {
    return numbers.clone();
  }

  /** Returns the number of fits. */
  public int subsamples() {
    return counts.subsamples();
  }

  /** Returns the selection of each feature. */
  public List<Selection> features() {
    return IntStream.range(0, counts.features().positive().length)
        .mapToObj(j -> selection(counts.features(), j))
        .toList();
  }

  /** Returns each pair of neighbours, in the order of the fusion weights. */
  public List<Boundary> boundaries() {
    return IntStream.range(0, counts.from().length)
        .mapToObj(
            e -> new Boundary(counts.from()[e], counts.to()[e], selection(counts.boundaries(), e)))
        .toList();
  }

  private Selection selection(Selections.Counts of, int index) {
    return new Selection(of.positive()[index], of.negative()[index], subsamples());
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "Stability[%d subsamples; %d features and %d boundaries are selected in over 90%%]",
        subsamples(),
        features().stream().filter(it -> it.frequency() > 0.9).count(),
        boundaries().stream().filter(it -> it.selection().frequency() > 0.9).count());
  }
}
