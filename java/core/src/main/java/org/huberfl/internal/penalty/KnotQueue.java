package org.huberfl.internal.penalty;

import java.util.Arrays;

/** Knots that come and go at the ends only, and so stay in order: a ring. */
final class KnotQueue extends Knots {
  /** The slot of the lowest knot, but for whole turns of the ring. */
  private int first;

  private int mask = capacity() - 1;

  @Override
  int end(boolean highest) {
    return (highest ? first + size - 1 : first) & mask;
  }

  /** Adds a knot that lies at or beyond the highest or the lowest one. */
  void addEnd(boolean highest, double position, double bend, double jump) {
    if (size > mask) {
      // With the ring laid out twice, each knot is in its slot under the longer mask.
      int length = numbers.length;
      numbers = Arrays.copyOf(numbers, 2 * length);
      System.arraycopy(numbers, 0, numbers, length, length);
      mask = capacity() - 1;
    }
    first -= highest ? 0 : 1;
    size++;
    set(end(highest), position, bend, jump);
  }

  @Override
  void removeEnd(boolean highest) {
    first += highest ? 0 : 1;
    size--;
  }
}
