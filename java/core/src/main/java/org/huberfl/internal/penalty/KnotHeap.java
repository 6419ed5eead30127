package org.huberfl.internal.penalty;

import java.util.Arrays;

/**
 * Knots in any order, removable from either end: an interval heap.
 *
 * <p>Node k is the pair of slots 2k and 2k + 1, whose positions enclose those of its descendants.
 * So even slots form a min-heap and odd slots a max-heap.
 */
final class KnotHeap extends Knots {
  @Override
  int end(boolean highest) {
    return highest && size > 1 ? 1 : 0;
  }

  void add(double position, double bend, double jump) {
    if (size == capacity()) {
      numbers = Arrays.copyOf(numbers, 2 * numbers.length);
    }
    int slot = size++;
    if (slot % 2 == 1 && position < position(slot - 1)) {
      move(slot - 1, slot);
      slot--;
    }
    while (slot >= 2) {
      int low = 2 * ((slot / 2 - 1) / 2);
      int parent = position < position(low) ? low : position > position(low + 1) ? low + 1 : -1;
      if (parent < 0) {
        break;
      }
      move(parent, slot);
      slot = parent;
    }
    set(slot, position, bend, jump);
  }

  /** The last knot waits in its slot, beyond the heap, while the hole sinks to its place. */
  @Override
  void removeEnd(boolean highest) {
    int hole = end(highest);
    int last = --size;
    int side = highest ? 1 : 0;
    double sign = highest ? -1 : 1;
    while (hole < size) {
      int partner = hole ^ 1;
      if (partner < size && (partner - hole) * (position(partner) - position(last)) < 0) {
        move(partner, hole);
        move(last, partner);
        move(hole, last);
      }
      int firstChild = 2 * (hole & ~1) + 2;
      if (firstChild >= size) {
        break;
      }
      // A last node with one knot serves as both its ends.
      int child = Math.min(firstChild + side, size - 1);
      int other = Math.min(firstChild + 2 + side, size - 1);
      child = sign * position(other) < sign * position(child) ? other : child;
      if (sign * position(child) >= sign * position(last)) {
        break;
      }
      move(child, hole);
      hole = child;
    }
    move(last, hole);
  }

  private void move(int from, int to) {
    set(to, position(from), bend(from), jump(from));
  }
}
