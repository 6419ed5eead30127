package org.huberfl.internal.model;

/** The tuning parameters, in the user's units. */
public record Setting(double lambda1, double lambda2, double tau, double ridge) {
  /** Returns the setting that gives a share of lambda to lambda1, and the rest to lambda2. */
  public static Setting mixed(double lambda, double l1Ratio, double tau, double ridge) {
    return new Setting(l1Ratio * lambda, (1 - l1Ratio) * lambda, tau, ridge);
  }

  /** Returns this setting with another tau. */
  public Setting withTau(double other) {
    return new Setting(lambda1, lambda2, other, ridge);
  }

  /** Returns this setting with other lambdas. */
  public Setting withLambdas(double other1, double other2) {
    return new Setting(other1, other2, tau, ridge);
  }
}
