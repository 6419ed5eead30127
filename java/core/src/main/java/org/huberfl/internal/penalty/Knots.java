package org.huberfl.internal.penalty;

/** Knots of a piecewise linear function, removable from either end. */
abstract sealed class Knots permits KnotHeap, KnotQueue {
  /** The position, bend and jump of each slot. The slots number a power of two. */
  double[] numbers = new double[3 * 16];

  int size;

  /** Returns the slot of the highest or the lowest knot. There must be one. */
  abstract int end(boolean highest);

  abstract void removeEnd(boolean highest);

  final void clear() {
    size = 0;
  }

  final boolean isEmpty() {
    return size == 0;
  }

  /** Returns the lowest position, or minus the highest. With no knot it is infinite. */
  final double mirroredEnd(boolean highest) {
    return isEmpty() ? Double.POSITIVE_INFINITY : (highest ? -1 : 1) * position(end(highest));
  }

  final double position(int slot) {
    return numbers[3 * slot];
  }

  /** Returns the change of slope at a knot, from left to right. */
  final double bend(int slot) {
    return numbers[3 * slot + 1];
  }

  /** Returns the change of value at a knot, from left to right. */
  final double jump(int slot) {
    return numbers[3 * slot + 2];
  }

  final int capacity() {
    return numbers.length / 3;
  }

  final void set(int slot, double position, double bend, double jump) {
    numbers[3 * slot] = position;
    numbers[3 * slot + 1] = bend;
    numbers[3 * slot + 2] = jump;
  }
}
