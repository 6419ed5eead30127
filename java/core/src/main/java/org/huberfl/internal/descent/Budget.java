package org.huberfl.internal.descent;

/** The steps and the operations that a run of Newton's method may still spend. */
public final class Budget {
  private final int mostSteps;
  private double operations;
  private int steps;

  /** Allows some steps and operations. */
  public Budget(int mostSteps, double operations) {
    this.mostSteps = mostSteps;
    this.operations = operations;
  }

  /** Returns the steps taken. */
  public int steps() {
    return steps;
  }

  /** Returns whether another step may be taken. */
  public boolean hasSteps() {
    return steps < mostSteps;
  }

  /** Takes a step of this cost, unless the steps or the operations have run out. */
  boolean takeStep(double cost) {
    if (!hasSteps() || operations <= 0) {
      return false;
    }
    steps++;
    spend(cost);
    return true;
  }

  /** Charges for operations outside a step. */
  public void spend(double cost) {
    operations -= cost;
  }

  /** Lifts the limit on operations, for work that is too near its end to hand over. */
  public void allowAnyWork() {
    operations = Double.POSITIVE_INFINITY;
  }
}
