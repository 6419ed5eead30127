package org.huberfl.internal.model;

/** The three tuning parameters, in the user's units. */
public record Setting(double lambda1, double lambda2, double tau) {
  /** Returns the setting that gives a share of lambda to lambda1, and the rest to lambda2. */
  public static Setting mixed(double lambda, double l1Ratio, double tau) {
    return new Setting(l1Ratio * lambda, (1 - l1Ratio) * lambda, tau);
  }

  /** Returns this setting with another tau. */
  public Setting withTau(double other) {
    return new Setting(lambda1, lambda2, other);
  }
}
