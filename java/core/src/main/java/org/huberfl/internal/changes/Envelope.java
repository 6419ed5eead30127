package org.huberfl.internal.changes;

import java.util.ArrayList;
import java.util.List;

/**
 * The least cost of the points so far, as a function of the last segment's level: the functional
 * pruning of Fearnhead and Rigaill (2019, JASA 114, 169-183).
 *
 * <p>The bounded loss leaves about {@code sqrt(t)} pieces after t points without a change. They are
 * held in {@link Band}s, most of which take a point in constant time.
 */
final class Envelope {
  /** No standardised value lies beyond this, so that no square overflows. */
  static final double LARGEST = 1e100;

  /** Where the first piece starts and the last one ends. */
  static final double EDGE = 4 * LARGEST;

  /** The fewest pieces at which a band is split. Bounds do not repay their cost on fewer. */
  private static final int BAND = 14;

  /** The points between two looks at the sizes of the bands. */
  private static final int REGROUP = 16;

  private final List<Band> bands = new ArrayList<>();
  private Band leader;
  private Pieces spare = new Pieces();

  /** Starts with a segment at {@code origin}, reached at a cost. */
  Envelope(double cost, int origin) {
    Pieces flat = new Pieces();
    flat.appendFlat(EDGE, cost, origin);
    leader = new Band(-EDGE, flat);
    bands.add(leader);
  }

  /** Returns how far from a value the levels lie at which it is an inlier. */
  static double reach(double value, double weight) {
    return Band.widen(Points.REACH / Math.sqrt(weight), value);
  }

  /** Lets a segment start at point {@code now} for the cost {@code entry}, and adds that point. */
  void advance(double entry, int now, double value, double weight) {
    if (now % REGROUP == 0) {
      regroup();
    }
    double reach = reach(value, weight);
    double from = value - reach;
    double to = value + reach;
    for (int k = 0; k < bands.size(); k++) {
      Band band = bands.get(k);
      if (band == leader || !band.defer(entry, value, weight, from, to)) {
        spare = band.prune(entry, now, spare);
        band.add(value, weight, from, to);
      }
    }
  }

  /** Finds the minimum of this function, plus the loss of a window unless that is null. */
  void minimise(Best best, Window window) {
    best.clear();
    Band first = leader;
    search(first, best, window);
    double least = window == null ? 0 : window.least();
    for (int k = 0; k < bands.size(); k++) {
      Band band = bands.get(k);
      if (band != first && band.lowerBound() + least < best.cost) {
        search(band, best, window);
      }
    }
  }

  private void search(Band band, Best best, Window window) {
    double before = best.cost;
    if (window == null) {
      band.offer(best);
    } else {
      band.offer(best, window.loss());
    }
    if (best.cost < before) {
      leader = band;
    }
  }

  /** Keeps about as many pieces in a band as there are bands. */
  private void regroup() {
    int most = Math.max(BAND, bands.size() / 2);
    for (int k = 0; k < bands.size(); k++) {
      Band band = bands.get(k);
      if (band.size() > most) {
        bands.add(k + 1, band.split());
      } else if (k + 1 < bands.size() && band.size() + bands.get(k + 1).size() < 3 * most / 4) {
        Band next = bands.remove(k + 1);
        band.absorb(next);
        leader = next == leader ? band : leader;
      }
    }
  }
}
