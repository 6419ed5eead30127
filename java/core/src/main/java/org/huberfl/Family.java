package org.huberfl;

/** What the response is. */
public enum Family {
  /** A number. The default. */
  REGRESSION,

  /**
   * One of two classes: y has two values, of which the larger counts as +1 and the smaller as -1.
   * The loss is the Huberised hinge {@code h_tau(max(0, 1 - y f))}, and a prediction is the score
   * f, which is positive for the larger class.
   */
  BINARY
}
