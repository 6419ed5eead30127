package org.huberfl.internal.changes;

import java.util.Arrays;

/**
 * A function of the level m on an interval, as consecutive parabolas {@code curvature (m -
 * vertex)^2 + floor}. This form loses no digits to an offset. Each piece has an origin: the point
 * at which the last segment starts, for the levels that it covers.
 */
final class Pieces {
  private static final int STRIDE = 5;

  private double[] data = new double[8 * STRIDE];
  private int size;

  int size() {
    return size;
  }

  /** Returns where piece k ends and the next one starts. */
  double right(int k) {
    return data[STRIDE * k];
  }

  double curvature(int k) {
    return data[STRIDE * k + 1];
  }

  double vertex(int k) {
    return data[STRIDE * k + 2];
  }

  double floor(int k) {
    return data[STRIDE * k + 3];
  }

  int origin(int k) {
    return (int) data[STRIDE * k + 4];
  }

  /** Drops the pieces from {@code count} on. */
  void keep(int count) {
    size = count;
  }

  void append(double right, double curvature, double vertex, double floor, int origin) {
    int at = STRIDE * size++;
    if (at == data.length) {
      data = Arrays.copyOf(data, 2 * at);
    }
    double[] to = data;
    to[at + 4] = origin;
    to[at + 3] = floor;
    to[at + 2] = vertex;
    to[at + 1] = curvature;
    to[at] = right;
  }

  /** Appends pieces {@code [from, to)} of another function. */
  void append(Pieces other, int from, int to) {
    for (int k = from; k < to; k++) {
      append(other.right(k), other.curvature(k), other.vertex(k), other.floor(k), other.origin(k));
    }
  }

  /** Appends a constant, or extends the last piece if it has the same origin. */
  void appendFlat(double right, double value, int origin) {
    if (size > 0 && origin(size - 1) == origin) {
      data[STRIDE * (size - 1)] = right;
    } else {
      append(right, 0, 0, value, origin);
    }
  }

  /** Adds {@code curvature (m - vertex)^2 + floor} to pieces {@code [from, to)}. */
  void add(int from, int to, double curvature, double vertex, double floor) {
    double[] all = data;
    for (int at = STRIDE * from; at < STRIDE * to; at += STRIDE) {
      if (curvature == 0) {
        all[at + 3] += floor;
      } else {
        double own = all[at + 1];
        double share = curvature / (own + curvature);
        double gap = vertex - all[at + 2];
        all[at + 1] = own + curvature;
        all[at + 2] += share * gap;
        all[at + 3] += floor + own * share * gap * gap;
      }
    }
  }

  /** Returns the first piece that ends beyond a level, or the last piece. */
  int find(double level) {
    int low = 0;
    int high = size - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (right(middle) > level) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Makes a piece start at a level, given where the first starts, and returns that piece. */
  int cut(double left, double level) {
    if (level <= left) {
      return 0;
    }
    if (level >= right(size - 1)) {
      return size;
    }
    int k = find(level);
    if (k > 0 && right(k - 1) == level) {
      return k;
    }
    append(0, 0, 0, 0, 0);
    System.arraycopy(data, STRIDE * k, data, STRIDE * (k + 1), STRIDE * (size - 1 - k));
    data[STRIDE * k] = level;
    return k + 1;
  }
}
