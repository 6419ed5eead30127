package org.huberfl.internal.changes;

/** The summed loss of a sliding run of points, as a function of their common level. */
final class Window {
  private final double[] values;
  private final Points points;

  /** The levels, rising, at which a point becomes an inlier or stops being one. */
  private final double[] levels;

  /** For each of those levels, the point i that becomes an inlier, or ~i if it stops. */
  private final int[] events;

  private final Pieces loss = new Pieces();
  private int size;
  private double least;

  /** Makes an empty window for at most {@code capacity} of the standardised values. */
  Window(double[] values, Points points, int capacity) {
    this.values = values;
    this.points = points;
    levels = new double[2 * capacity];
    events = new int[2 * capacity];
  }

  Pieces loss() {
    return loss;
  }

  /** Returns the minimum of the loss. */
  double least() {
    return least;
  }

  void add(int i) {
    double reach = Envelope.reach(values[i], points.weight(i));
    insert(values[i] - reach, i);
    insert(values[i] + reach, ~i);
  }

  private void insert(double level, int event) {
    int at = size++;
    for (; at > 0 && levels[at - 1] > level; at--) {
      levels[at] = levels[at - 1];
      events[at] = events[at - 1];
    }
    levels[at] = level;
    events[at] = event;
  }

  void remove(int i) {
    int kept = 0;
    for (int k = 0; k < size; k++) {
      if (events[k] != i && events[k] != ~i) {
        levels[kept] = levels[k];
        events[kept++] = events[k];
      }
    }
    size = kept;
  }

  /**
   * Brings {@link #loss} and {@link #least} up to date, by Welford's updates from left to right.
   */
  void refresh() {
    loss.keep(0);
    least = Double.POSITIVE_INFINITY;
    int inliers = 0;
    double total = 0;
    double mean = 0;
    double squares = 0;
    for (int k = 0; k <= size; k++) {
      double floor = squares + Points.CAP * (size / 2 - inliers);
      loss.append(k < size ? levels[k] : Envelope.EDGE, total, mean, floor, 0);
      least = Math.min(least, floor);
      if (k < size) {
        int sign = events[k] >= 0 ? 1 : -1;
        int i = sign > 0 ? events[k] : ~events[k];
        double weight = sign * points.weight(i);
        inliers += sign;
        if (inliers == 0 || total + weight <= 0) {
          total = 0;
          mean = 0;
          squares = 0;
        } else {
          double share = weight / (total + weight);
          double gap = values[i] - mean;
          squares += total * share * gap * gap;
          mean += share * gap;
          total += weight;
        }
      }
    }
  }
}
