package org.huberfl.internal.changes;

/**
 * The part of an {@link Envelope} on one interval of levels.
 *
 * <p>A point that is an inlier at all of these levels, or at none, adds the same parabola to every
 * piece. Such parabolas are summed and left pending while bounds show that the band neither holds
 * the minimum nor has a piece to prune.
 */
final class Band {
  private final double left;
  private double right;
  private Pieces pieces;

  private boolean pending;
  private double curvature;
  private double vertex;
  private double floor;

  /** Whether the bounds below hold. They leave out what is pending. */
  private boolean measured;

  /** Whether the last pruning cut anything, in which case the next one is likely to. */
  private boolean exposed;

  private double lowest;
  private double highest;

  Band(double left, Pieces pieces) {
    this.left = left;
    this.pieces = pieces;
    right = pieces.right(pieces.size() - 1);
  }

  int size() {
    return pieces.size();
  }

  /** Returns a number that the function is nowhere below. */
  double lowerBound() {
    if (exposed) {
      return Double.NEGATIVE_INFINITY;
    }
    measure();
    double gap = distance(vertex, left, right);
    return lowest + floor + curvature * gap * gap;
  }

  /**
   * Adds the loss of a point, whose inliers are the levels {@code [from, to]}, to what is pending.
   * Returns false, and adds nothing, if that or pruning at the ceiling needs the pieces.
   */
  boolean defer(double ceiling, double value, double weight, double from, double to) {
    boolean inlier = from <= left && right <= to;
    if (exposed || (!inlier && from < right && left < to)) {
      return false;
    }
    measure();
    if (highest + floor + curvature * farthestSquared(vertex, left, right) > ceiling) {
      return false;
    }
    pending = true;
    if (inlier) {
      double share = weight / (curvature + weight);
      double gap = value - vertex;
      floor += curvature * share * gap * gap;
      vertex += share * gap;
      curvature += weight;
    } else {
      floor += Points.CAP;
    }
    return true;
  }

  /**
   * Gives the levels that cost more than the ceiling to a new segment that starts at {@code now}.
   * Writes into {@code spare}, and returns the buffer that is then free.
   */
  Pieces prune(double ceiling, int now, Pieces spare) {
    settle();
    Pieces old = pieces;
    spare.keep(0);
    exposed = false;
    double start = left;
    for (int k = 0; k < old.size(); k++) {
      double end = old.right(k);
      double a = old.curvature(k);
      double m = old.vertex(k);
      double c = old.floor(k);
      if (c + a * farthestSquared(m, start, end) <= ceiling) {
        spare.append(end, a, m, c, old.origin(k));
      } else if (c >= ceiling) {
        exposed = true;
        spare.appendFlat(end, ceiling, now);
      } else {
        exposed = true;
        double radius = widen(Math.sqrt((ceiling - c) / a), m);
        double from = m - radius;
        double to = m + radius;
        if (from < end && to > start) {
          if (from > start) {
            spare.appendFlat(from, ceiling, now);
          }
          spare.append(Math.min(to, end), a, m, c, old.origin(k));
        }
        if (to < end || from >= end) {
          spare.appendFlat(end, ceiling, now);
        }
      }
      start = end;
    }
    pieces = spare;
    return old;
  }

  /** Adds the loss of a point, whose inliers are the levels {@code [from, to]}, to the pieces. */
  void add(double value, double weight, double from, double to) {
    int first = pieces.cut(left, from);
    int last = pieces.cut(left, to);
    pieces.add(0, first, 0, 0, Points.CAP);
    pieces.add(first, last, weight, value, 0);
    pieces.add(last, pieces.size(), 0, 0, Points.CAP);
    measured = false;
  }

  /**
   * Offers each piece's vertex, whether or not the piece covers it. A piece fixes which points are
   * outliers, so at any level it is at least the true cost of its segmentation.
   */
  void offer(Best best) {
    settle();
    for (int k = 0; k < pieces.size(); k++) {
      if (pieces.floor(k) < best.cost) {
        best.offer(pieces.floor(k), pieces.vertex(k), pieces.origin(k));
      }
    }
  }

  /** Offers the vertices of the sum of this function and another, which covers every level. */
  void offer(Best best, Pieces other) {
    settle();
    int j = other.find(left);
    for (int k = 0; k < pieces.size(); ) {
      double floors = pieces.floor(k) + other.floor(j);
      if (floors < best.cost) {
        double own = pieces.curvature(k);
        double added = other.curvature(j);
        double share = added > 0 ? added / (own + added) : 0;
        double gap = other.vertex(j) - pieces.vertex(k);
        best.offer(
            floors + own * share * gap * gap, pieces.vertex(k) + share * gap, pieces.origin(k));
      }
      if (other.right(j) < pieces.right(k)) {
        j++;
      } else {
        k++;
      }
    }
  }

  /** Keeps the lower half of the pieces, and returns the upper half. */
  Band split() {
    settle();
    int half = pieces.size() / 2;
    Pieces upper = new Pieces();
    upper.append(pieces, half, pieces.size());
    pieces.keep(half);
    right = pieces.right(half - 1);
    measured = false;
    return new Band(right, upper);
  }

  /** Takes over the pieces of the next band. */
  void absorb(Band next) {
    settle();
    next.settle();
    pieces.append(next.pieces, 0, next.size());
    right = next.right;
    measured = false;
  }

  private void settle() {
    if (pending) {
      pieces.add(0, pieces.size(), curvature, vertex, floor);
      curvature = 0;
      vertex = 0;
      floor = 0;
      pending = false;
      measured = false;
    }
  }

  private void measure() {
    if (measured) {
      return;
    }
    lowest = Double.POSITIVE_INFINITY;
    highest = Double.NEGATIVE_INFINITY;
    double start = left;
    for (int k = 0; k < pieces.size(); k++) {
      double end = pieces.right(k);
      double a = pieces.curvature(k);
      double m = pieces.vertex(k);
      double gap = distance(m, start, end);
      lowest = Math.min(lowest, pieces.floor(k) + a * gap * gap);
      highest = Math.max(highest, pieces.floor(k) + a * farthestSquared(m, start, end));
      start = end;
    }
    measured = true;
  }

  /** Returns a radius that does not round to nothing about a huge centre. */
  static double widen(double radius, double centre) {
    double least = 0x1p-52 * Math.abs(centre);
    return radius > least ? radius : least;
  }

  private static double distance(double x, double from, double to) {
    return x < from ? from - x : x > to ? x - to : 0;
  }

  private static double farthestSquared(double x, double from, double to) {
    double far = Math.max(x - from, to - x);
    return far * far;
  }
}
