package org.huberfl.internal.regions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.huberfl.internal.descent.Hessian;
import org.huberfl.internal.descent.Kink;
import org.huberfl.internal.descent.Pattern;
import org.huberfl.internal.design.Design;
import org.huberfl.internal.graph.NodeTerms;
import org.huberfl.internal.graph.RegionCuts.Piece;
import org.huberfl.internal.kernel.FeatureSets;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.penalty.GraphPenalty;
import org.huberfl.internal.problem.Problem;

/**
 * The features' division into regions, and the order of neighbouring regions' values. While both
 * stay, the penalty is smooth in those values.
 */
final class Partition implements Pattern {
  /** The edges between two regions, of which at least one is free to move. */
  static final class Border {
    ActiveRegion high;
    ActiveRegion low;
    final double weight;

    Border(ActiveRegion high, ActiveRegion low, double weight) {
      this.high = high;
      this.low = low;
      this.weight = weight;
    }

    Kink kink() {
      return Kink.between(high, low, weight);
    }
  }

  final Hessian<ActiveRegion> system;
  private final List<Border> borders = new ArrayList<>();
  private final Design design;
  private final double[] damping;
  private final ActiveRegion[] owners;
  private GraphPenalty penalty;

  /** Starts at coefficients that are within the penalty's limits. */
  Partition(Design design, GraphPenalty penalty, double[] beta) {
    this.design = design;
    this.penalty = penalty;
    system = new Hessian<>(design.rows());
    damping = Hessian.damping(design.norms());
    owners = new ActiveRegion[beta.length];
    FeatureSets sets = FeatureSets.ofLabels(penalty.graph().regions(penalty.fusion(), beta));
    for (int k = 0; k < sets.count(); k++) {
      int[] features = sets.set(k);
      ActiveRegion region = gather(features, beta[features[0]]);
      if (!region.isAtKink()) {
        region.setColumn(design.sumColumns(features));
        system.add(region);
      }
    }
    survey();
  }

  @Override
  public Hessian<?> system() {
    return system;
  }

  @Override
  public double[] residuals(Problem problem, Workers workers) {
    return problem.data().residuals(beta());
  }

  /** Returns a new region that owns some features. */
  private ActiveRegion gather(int[] features, double value) {
    ActiveRegion region = new ActiveRegion(value);
    empty(region);
    for (int feature : features) {
      owners[feature] = region;
      include(region, feature);
    }
    return region;
  }

  private static void empty(ActiveRegion region) {
    region.size = 0;
    region.l1 = 0;
    region.ridge = 0;
    region.diagonal = 0;
    region.lower = Double.NEGATIVE_INFINITY;
    region.upper = Double.POSITIVE_INFINITY;
  }

  private void include(ActiveRegion region, int feature) {
    NodeTerms terms = penalty.terms();
    region.size++;
    region.l1 += terms.l1()[feature];
    region.ridge += terms.ridge()[feature];
    region.diagonal += terms.ridge()[feature] + damping[feature];
    if (terms.lower()[feature] > region.lower) {
      region.lower = terms.lower()[feature];
    }
    if (terms.upper()[feature] < region.upper) {
      region.upper = terms.upper()[feature];
    }
  }

  /** Changes to a penalty on the same graph and within the same limits. */
  void setPenalty(GraphPenalty next) {
    if (next.ridge(0) != penalty.ridge(0)) {
      system.forgetFactor();
    }
    penalty = next;
    survey();
    settle();
  }

  ActiveRegion owner(int feature) {
    owners[feature] = owners[feature].current();
    return owners[feature];
  }

  /** Returns the coefficients, in a new array. */
  double[] beta() {
    double[] beta = new double[owners.length];
    Arrays.setAll(beta, j -> owner(j).value + 0.0);
    return beta;
  }

  /** Sums each region's terms afresh, and finds the borders. */
  private void survey() {
    for (int j = 0; j < owners.length; j++) {
      owner(j).label = -1;
    }
    List<ActiveRegion> regions = new ArrayList<>();
    int[] labels = new int[owners.length];
    for (int j = 0; j < owners.length; j++) {
      ActiveRegion region = owners[j];
      if (region.label < 0) {
        region.label = regions.size();
        regions.add(region);
        empty(region);
      }
      labels[j] = region.label;
      include(region, j);
    }
    borders.clear();
    penalty
        .graph()
        .borders(
            labels,
            regions.size(),
            penalty.fusion(),
            (first, second, weight) -> {
              ActiveRegion a = regions.get(first);
              ActiveRegion b = regions.get(second);
              boolean above = a.value == b.value ? a.heading > b.heading : a.value > b.value;
              if (!a.isHeld() || !b.isHeld()) {
                borders.add(new Border(above ? a : b, above ? b : a, weight));
              }
            });
  }

  /**
   * Makes a region of each piece, at its old value, and sets all correlations from the features'.
   */
  void open(List<Piece> pieces, double[] correlations, Workers workers) {
    List<Hessian.Birth<ActiveRegion>> births = new ArrayList<>();
    Set<ActiveRegion> parents = new HashSet<>();
    for (Piece piece : pieces) {
      Arrays.sort(piece.nodes());
      ActiveRegion parent = owner(piece.nodes()[0]);
      if (parents.contains(parent)) {
        // A second piece leaves what the first has left.
        system.add(births, workers);
        births.clear();
        parents.clear();
      }
      ActiveRegion region = gather(piece.nodes(), parent.value);
      region.heading = piece.sign();
      region.sign = parent.value == 0 ? piece.sign() : parent.sign;
      region.setColumn(design.sumColumns(piece.nodes()));
      if (parent.isHeld()) {
        births.add(new Hessian.Birth<>(region, null, null));
      } else {
        parent.setColumn(Vectors.plus(parent.column, -1, region.column));
        parents.add(parent);
        births.add(new Hessian.Birth<>(region, parent, parent));
      }
    }
    system.add(births, workers);
    survey();
    correlate(correlations);
  }

  /** Sets the regions' correlations from the features'. */
  void correlate(double[] correlations) {
    for (int slot = 0; slot < system.size(); slot++) {
      system.get(slot).correlation = 0;
    }
    for (int j = 0; j < owners.length; j++) {
      owner(j).correlation += correlations[j];
    }
  }

  @Override
  public double[] descent() {
    double[] descent = new double[system.size()];
    for (Border border : borders) {
      if (!border.high.isHeld()) {
        descent[border.high.slot] -= border.weight;
      }
      if (!border.low.isHeld()) {
        descent[border.low.slot] += border.weight;
      }
    }
    for (int slot = 0; slot < descent.length; slot++) {
      ActiveRegion region = system.get(slot);
      descent[slot] += region.correlation - region.sign * region.l1 - region.ridge * region.value;
    }
    return descent;
  }

  @Override
  public List<Kink> kinks() {
    List<Kink> kinks = new ArrayList<>();
    for (int slot = 0; slot < system.size(); slot++) {
      ActiveRegion region = system.get(slot);
      if (region.l1 > 0) {
        kinks.add(Kink.atLevel(region, region.sign, 0, region.l1));
      }
      if (Double.isFinite(region.lower)) {
        kinks.add(Kink.atLevel(region, 1, region.lower, Double.POSITIVE_INFINITY));
      }
      if (Double.isFinite(region.upper)) {
        kinks.add(Kink.atLevel(region, -1, region.upper, Double.POSITIVE_INFINITY));
      }
    }
    borders.forEach(border -> kinks.add(border.kink()));
    return kinks;
  }

  @Override
  public int undoOpposed(double[] direction) {
    List<Border> crossed = new ArrayList<>();
    for (Border border : borders) {
      if (border.high.value == border.low.value
          && border.high.speed(direction) < border.low.speed(direction)) {
        crossed.add(border);
      }
    }
    int before = system.size();
    for (int slot = before - 1; slot >= 0; slot--) {
      ActiveRegion region = system.get(slot);
      if (region.heading * direction[slot] < 0 && region.isAtKink()) {
        hold(region);
      }
    }
    for (Border border : crossed) {
      merge(border);
    }
    if (system.size() < before) {
      borders.removeIf(Partition::isGone);
    }
    return before - system.size();
  }

  private void hold(ActiveRegion region) {
    system.remove(region);
    region.column = null;
    region.heading = 0;
  }

  /** Merges a border's regions, which have one value. If either is held, both are. */
  private void merge(Border border) {
    if (isGone(border)) {
      return;
    }
    ActiveRegion earlier = border.high.slot < border.low.slot ? border.high : border.low;
    ActiveRegion later = earlier == border.high ? border.low : border.high;
    if (earlier.isHeld()) {
      hold(later);
      earlier.absorb(later);
    } else {
      later.setColumn(Vectors.plus(later.column, 1, earlier.column));
      later.absorb(earlier);
      system.merge(earlier, later, later);
    }
  }

  /** Brings a border's regions up to date, and returns whether it no longer matters. */
  private static boolean isGone(Border border) {
    border.high = border.high.current();
    border.low = border.low.current();
    return border.high == border.low || (border.high.isHeld() && border.low.isHeld());
  }

  @Override
  public void settle() {
    int before = system.size();
    for (int slot = before - 1; slot >= 0; slot--) {
      ActiveRegion region = system.get(slot);
      region.value = Math.max(region.lower, Math.min(region.upper, region.value));
      region.sign = region.value < 0 ? -1 : 1;
      region.heading = 0;
      if (region.isAtKink()) {
        hold(region);
      }
    }
    for (Border border : borders) {
      ActiveRegion high = border.high;
      if (high.value == border.low.value) {
        merge(border);
      } else if (high.value < border.low.value) {
        border.high = border.low;
        border.low = high;
      }
    }
    if (system.size() < before) {
      borders.removeIf(Partition::isGone);
    }
  }

  /**
   * Makes zeros and ties of the values and differences that change the fit by less than a share of
   * the largest region's part in it. Returns whether there were any.
   */
  boolean dropNegligible(double share) {
    double least = 0;
    int before = system.size();
    for (int slot = 0; slot < before; slot++) {
      ActiveRegion region = system.get(slot);
      least = Math.max(least, share * Math.abs(region.value) * region.norm);
    }
    for (int slot = 0; slot < before; slot++) {
      ActiveRegion region = system.get(slot);
      if (region.l1 > 0 && region.norm > 0 && Math.abs(region.value) * region.norm < least) {
        region.value = 0;
      }
    }
    for (Border border : borders) {
      if (border.high.value - border.low.value < share * Math.abs(border.high.value)) {
        border.kink().land();
      }
    }
    settle();
    return system.size() < before;
  }
}
