package org.huberfl;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.huberfl.internal.inference.Selections;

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

  Stability(Selections counts) {
    this.counts = counts;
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
