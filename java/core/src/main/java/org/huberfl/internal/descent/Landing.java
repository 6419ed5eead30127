package org.huberfl.internal.descent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;

/**
 * A Newton step that respects the kinks in its way, and so lands on many at once. A plain step
 * stops at the first, and each costs passes over W and the factor.
 *
 * <p>With g the descent and c_k the gradient of the distance to kink k, the step is {@code H^-1 (g
 * + sum m_k c_k)}. The multipliers lie between 0 and twice the kinks' weights, and minimise a
 * quadratic whose matrix is {@code c_k' H^-1 c_l}. That is small, as only kinks that get crossed
 * count, and coordinate descent solves it. It need not do so well: the caller checks that the
 * objective falls.
 */
final class Landing {
  /** Fewer kinks than this are as quickly met one at a time. */
  private static final int LEAST_KINKS = 3;

  /** Their matrix then takes 2 MB. */
  private static final int MOST_KINKS = 512;

  /** Times that kinks are added, since keeping to some makes the step cross others. */
  private static final int MOST_ROUNDS = 4;

  private static final int MOST_SWEEPS = 200;

  /** Sweeps end once one gains less than this share of all. */
  private static final double SETTLED = 1e-6;

  private final Hessian<?> system;
  private final double[] newton;
  private final Workers workers;
  private final List<Kink> chosen = new ArrayList<>();

  /** For each chosen kink, the solution z of R'z = c, and where its entries begin. */
  private double[][] halves = new double[0][];

  private int[] starts = new int[0];
  private double[][] products = new double[0][];
  private double[] multipliers = new double[0];

  /** Each chosen kink's signed distance after the step. */
  private double[] clearances = new double[0];

  private double gain;

  private Landing(Hessian<?> system, double[] newton, Workers workers) {
    this.system = system;
    this.newton = newton;
    this.workers = workers;
  }

  /**
   * Returns the unknowns' values after the step, by slot, with exact zeros and ties. Returns null
   * if the plain step crosses too few kinks.
   *
   * @param newton the plain step, from the system's last solve
   */
  static double[] targets(Hessian<?> system, List<Kink> kinks, double[] newton, Workers workers) {
    Landing landing = new Landing(system, newton, workers);
    boolean[] taken = new boolean[kinks.size()];
    double[] step = newton;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      int known = landing.chosen.size();
      for (int k = 0; k < taken.length && landing.chosen.size() < MOST_KINKS; k++) {
        Kink kink = kinks.get(k);
        if (!taken[k] && kink.isCrossedBy(step)) {
          taken[k] = true;
          landing.chosen.add(kink);
        }
      }
      if (landing.chosen.size() < LEAST_KINKS) {
        return null;
      }
      if (landing.chosen.size() == known) {
        break;
      }
      landing.extend(known);
      landing.sweep();
      step = landing.step();
    }
    return landing.snap(step);
  }

  /** Brings the chosen kinks from number {@code known} on into the small problem. */
  private void extend(int known) {
    int count = chosen.size();
    int size = system.size();
    halves = Arrays.copyOf(halves, count);
    starts = Arrays.copyOf(starts, count);
    for (int k = known; k < count; k++) {
      Kink kink = chosen.get(k);
      halves[k] = new double[size];
      halves[k][kink.moving().slot] = kink.side();
      starts[k] = kink.moving().slot;
      if (kink.other() != null) {
        halves[k][kink.other().slot] = -kink.side();
        starts[k] = Math.min(starts[k], kink.other().slot);
      }
    }
    system.factor.solveLower(Arrays.copyOfRange(halves, known, count), workers);
    products = Arrays.copyOf(products, count);
    Arrays.setAll(products, k -> k < known ? Arrays.copyOf(products[k], count) : new double[count]);
    multipliers = Arrays.copyOf(multipliers, count);
    clearances = Arrays.copyOf(clearances, count);
    for (int k = known; k < count; k++) {
      for (int l = 0; l <= k; l++) {
        products[k][l] = Vectors.dot(halves[k], halves[l], Math.max(starts[k], starts[l]), size);
        products[l][k] = products[k][l];
      }
      Kink kink = chosen.get(k);
      clearances[k] =
          kink.distance() - kink.approach(newton) + Vectors.dot(products[k], multipliers, 0, known);
    }
  }

  private void sweep() {
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      double gained = 0;
      for (int k = 0; k < multipliers.length; k++) {
        double free = multipliers[k] - clearances[k] / products[k][k];
        double most = 2 * chosen.get(k).weight();
        double next = free > most ? most : free > 0 ? free : 0;
        double change = next - multipliers[k];
        if (change != 0) {
          multipliers[k] = next;
          gained += change * change * products[k][k];
          Vectors.add(change, products[k], clearances);
        }
      }
      gain += gained;
      if (!(gained > SETTLED * gain)) {
        return;
      }
    }
  }

  private double[] step() {
    double[] step = new double[newton.length];
    for (int k = 0; k < halves.length; k++) {
      Vectors.add(multipliers[k], halves[k], step, starts[k], step.length);
    }
    system.factor.solveUpper(step);
    Vectors.add(1, newton, step);
    return step;
  }

  /**
   * Returns the values after a step, with those that the multipliers stop at kinks exactly there.
   */
  private double[] snap(double[] step) {
    double[] targets = new double[step.length];
    int[] leaders = new int[step.length];
    for (int slot = 0; slot < step.length; slot++) {
      targets[slot] = system.get(slot).value + step[slot];
      leaders[slot] = slot;
    }
    List<Kink> levels = new ArrayList<>();
    for (int k = 0; k < multipliers.length; k++) {
      Kink kink = chosen.get(k);
      if (multipliers[k] > 0 && multipliers[k] < 2 * kink.weight()) {
        if (kink.other() == null) {
          levels.add(kink);
        } else {
          leaders[leader(leaders, kink.moving().slot)] = leader(leaders, kink.other().slot);
        }
      }
    }
    levels.forEach(kink -> targets[leader(leaders, kink.moving().slot)] = kink.level());
    for (int slot = 0; slot < step.length; slot++) {
      targets[slot] = targets[leader(leaders, slot)];
    }
    return targets;
  }

  private static int leader(int[] leaders, int slot) {
    int leader = slot;
    while (leaders[leader] != leader) {
      leader = leaders[leader];
    }
    return leader;
  }
}
