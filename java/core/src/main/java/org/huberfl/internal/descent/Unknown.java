package org.huberfl.internal.descent;

import org.huberfl.internal.kernel.Vectors;

/** Features that share a coefficient: one unknown of a Newton step. */
public class Unknown {
  /** The slot of one that is outside the linear system, and so stays where it is. */
  public static final int HELD = -1;

  /** The coefficient. */
  public double value;

  /** The sum of the features' columns. Never changed, as it may be the design's own array. */
  public double[] column;

  /** The length of the column. */
  public double norm;

  /** The inner product of the column and the loss's gradient. */
  public double correlation;

  /** The sum of the features' ridges. */
  public double ridge;

  /** What the linear system adds to its diagonal: the ridge and the damping. */
  public double diagonal;

  /** The position of the column in the linear system. */
  public int slot = HELD;

  /** Starts at a value, with no column. */
  public Unknown(double value) {
    this.value = value;
  }

  /** Keeps a column. */
  public final void setColumn(double[] sum) {
    column = sum;
    norm = Math.sqrt(Vectors.dot(sum, sum));
  }

  /** Returns its entry in a direction that is given by slot. */
  public final double speed(double[] direction) {
    return slot == HELD ? 0 : direction[slot];
  }

  /** Returns the size of the terms of its gradient, given the length of the loss's. */
  protected double gradientScale(double dualNorm) {
    return norm * dualNorm;
  }
}
