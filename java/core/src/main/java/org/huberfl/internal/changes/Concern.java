package org.huberfl.internal.changes;

/**
 * A way in which a series departs from level stretches with even noise, and what to do about it.
 */
public enum Concern {
  DRIFT(
      "The level drifts (a trend or a wave), so some changes may be steps cut from a slope, and"
          + " small true ones may be missed. Remove the trend or the season first, or segment the"
          + " differences to find changes of slope."),
  CORRELATION(
      "The noise is strongly correlated, as in a random walk or a trend, so only large shifts are"
          + " called, and they may be chance. Segment the differences or the means of longer"
          + " periods, or set {n_changes}."),
  SLOW_NOISE(
      "The noise is correlated over long distances, and most changes are small beside it, so many"
          + " may be false. Raise {penalty} to about four times its default, or segment the means of"
          + " longer periods."),
  UNEVEN_NOISE(
      "The noise is much larger in some stretches, so changes there may be false and small ones"
          + " elsewhere missed. Pass {point_weights} of 1 / variance, or transform the values (by a"
          + " logarithm or a square root) to even it out."),
  FEW_VALUES(
      "There are only a few distinct values, so a chance run of one of them can pass for a"
          + " segment. Segment the means of longer periods, or raise {min_length}."),
  OUTLIERS(
      "Over a quarter of the points are outliers, so the levels describe only the rest. Transform"
          + " the values, or allow for more noise with {noise_scale} or for more changes."),
  EMPTY("A chain has no observed value, so it has no level.");

  private final String template;

  Concern(String template) {
    this.template = template;
  }

  /** Returns the warning, with arguments marked as in an input error. */
  public String template() {
    return template;
  }
}
