package org.huberfl.internal.penalty;

import org.huberfl.internal.kernel.Watch;

/**
 * Minimises {@code sum w[j] h_tau(y[j] - beta[j]) + step * penalty(beta)} exactly, by dynamic
 * programming along each chain, in O(n log n). With unit weights and infinite tau it is the prox.
 *
 * <p>The least cost of the features so far, as a function of the last coefficient, has a rising,
 * piecewise linear derivative. A feature adds its own terms to it, and a fusion weight c clips it
 * to [-c, c]. The two points where it was clipped bound the coefficient, given the next one.
 */
public final class ChainProgram {
  private static final int LEFT = 0;
  private static final int RIGHT = 1;

  private final ChainPenalty penalty;
  private final double[] weights;
  private final double tau;
  private final double leastSlope;
  private final double[] upperBounds;

  /** The knots of the features' own terms. */
  private final KnotHeap knots = new KnotHeap();

  /** Those of the clipping. Each is the outermost when it is made, so they need no heap. */
  private final KnotQueue clips = new KnotQueue();

  /** The derivative beyond all knots, as a line. The right one is mirrored through the origin. */
  private final double[] tailValue = new double[2];

  private final double[] tailSlope = new double[2];
  private Watch watch = Watch.NONE;

  /** Prepares a program. Null weights are all 1. */
  public ChainProgram(ChainPenalty penalty, double[] weights, double tau) {
    this.penalty = penalty;
    this.weights = weights;
    this.tau = tau;
    upperBounds = new double[penalty.size()];
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < penalty.size(); j++) {
      least = weight(j) > 0 ? Math.min(least, weight(j)) : least;
    }
    leastSlope = least;
  }

  /** Returns the minimiser for step 1. A level that no data determine is as near 0 as it can be. */
  public double[] solve(double[] y, Watch watch) {
    this.watch = watch;
    double[] beta = new double[y.length];
    for (int chain = 0; chain < penalty.chains(); chain++) {
      solveChain(y, penalty.chainStart(chain), penalty.chainStart(chain + 1), 1, beta);
    }
    return beta;
  }

  void solveChain(double[] y, int from, int to, double step, double[] out) {
    // No level can leave 0 against a weight above the loss's whole pull. Larger ones cost digits.
    double cap = 0;
    double largest = 0;
    for (int j = from; j < to; j++) {
      cap += 2 * weight(j) * Math.min(Math.abs(y[j]), tau);
      largest = Math.max(largest, Math.abs(y[j]));
    }
    knots.clear();
    clips.clear();
    for (int side = LEFT; side <= RIGHT; side++) {
      tailValue[side] = 0;
      tailSlope[side] = 0;
    }
    for (int j = from; j < to; j++) {
      if ((j & 0xFFFF) == 0xFFFF) {
        watch.check();
        watch.report((double) j / y.length);
      }
      if (weight(j) > 0) {
        addLoss(y[j], weight(j), tau >= 2 * largest);
      }
      addAbsolute(Math.min(step * penalty.l1(j), cap));
      double fusion = Math.min(step * penalty.fusion(j), cap);
      out[j] = clip(LEFT, -fusion);
      upperBounds[j] = -clip(RIGHT, -fusion);
    }
    double next = 0;
    for (int j = to - 1; j >= from; j--) {
      next = Math.max(out[j], Math.min(upperBounds[j], next)) + 0.0; // turns -0 into 0
      out[j] = next;
    }
  }

  private double weight(int j) {
    return weights == null ? 1 : weights[j];
  }

  private void addLoss(double y, double weight, boolean quadratic) {
    if (quadratic) {
      tailValue[LEFT] -= weight * y;
      tailValue[RIGHT] += weight * y;
      tailSlope[LEFT] += weight;
      tailSlope[RIGHT] += weight;
    } else {
      double low = y - tau;
      double high = y + tau;
      tailValue[LEFT] -= weight * tau;
      tailValue[RIGHT] -= weight * tau;
      // The jump makes up what rounding took from the ramp: all of it, for a huge y.
      knots.add(low, weight, 0);
      knots.add(high, -weight, weight * (2 * tau - (high - low)));
    }
  }

  private void addAbsolute(double weight) {
    if (weight > 0) {
      tailValue[LEFT] -= weight;
      tailValue[RIGHT] -= weight;
      knots.add(0, 0, 2 * weight);
    }
  }

  /** Flattens the derivative up to the point where it reaches a level, and returns that point. */
  private double clip(int side, double level) {
    double value = tailValue[side];
    double slope = tailSlope[side];
    if (slope == 0 && value >= level) {
      return Double.NEGATIVE_INFINITY;
    }
    boolean highest = side == RIGHT;
    int mirror = highest ? -1 : 1;
    double x = 0;
    double jump;
    while (true) {
      double own = knots.mirroredEnd(highest);
      double clipped = clips.mirroredEnd(highest);
      Knots next = own < clipped || clips.isEmpty() ? knots : clips;
      double position = next == knots ? own : clipped;
      double reached = slope > 0 ? value + slope * (position - x) : value;
      if (next.isEmpty() || reached >= level) {
        double root = slope > 0 ? Math.min(position, x + (level - value) / slope) : x;
        jump = value + slope * (root - x) - level; // what rounding the root lost
        x = root;
        break;
      }
      x = position;
      int knot = next.end(highest);
      value = reached + next.jump(knot);
      slope += mirror * next.bend(knot);
      // A true slope is a sum of weights. Between knots at one position it may be negative.
      slope = Math.abs(slope) < leastSlope / 2 ? 0 : slope;
      next.removeEnd(highest);
      if (value >= level) {
        jump = value - level;
        break;
      }
    }
    clips.addEnd(highest, mirror * x, mirror * slope, jump);
    tailValue[side] = level;
    tailSlope[side] = 0;
    return x;
  }
}
