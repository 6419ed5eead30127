package org.huberfl.internal.changes;

/** The least cost seen so far, with the start and the level of the last segment that gives it. */
final class Best {
  double cost;
  double level;
  int origin;

  void clear() {
    cost = Double.POSITIVE_INFINITY;
  }

  void offer(double newCost, double newLevel, int newOrigin) {
    if (newCost < cost) {
      cost = newCost;
      level = newLevel;
      origin = newOrigin;
    }
  }
}
