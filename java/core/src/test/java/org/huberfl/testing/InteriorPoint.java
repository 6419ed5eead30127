package org.huberfl.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Mehrotra's predictor-corrector method (1992) for the least sum of {@link Term}s.
 *
 * <p>At the optimum the terms' forces balance, A'u = 0, and each term's argument is {@code softness
 * * u} plus the prices of the walls that its force touches. Each Newton system is solved as least
 * squares by QR, since normal equations would lose nearly collinear columns.
 */
final class InteriorPoint {
  /**
   * The largest {@code u r - softness u^2 / 2} over forces u in [-down, up], where {@code r =
   * slopes . z + offset}. Huber's loss, an absolute value, a square and a limit all have this form.
   */
  record Term(double[] slopes, double offset, double softness, double down, double up) {}

  /** A finite end of a term's range of forces: {@code side} is +1 for up, and -1 for down. */
  private record Wall(int term, int side) {}

  private record Direction(double[] point, double[] forces, double[] slacks, double[] prices) {}

  /** The share of the way to the nearest wall that a step goes. */
  private static final double REACH = 0.99;

  private final List<Term> terms;
  private final double damping;
  private final List<Wall> walls = new ArrayList<>();
  private final DMatrixRMaj slopes;
  private final double[] point;
  private final double[] forces;
  private final double[] slacks;
  private final double[] prices;

  /**
   * Starts at z = 0.
   *
   * @param size about the objective there
   * @param damping keeps the least squares at full rank, beside columns whose largest entry is 1
   */
  InteriorPoint(List<Term> terms, double size, double damping) {
    this.damping = damping;
    this.terms = terms;
    slopes = new DMatrixRMaj(terms.stream().map(Term::slopes).toArray(double[][]::new));
    point = new double[slopes.numCols];
    forces = startingForces(size);
    for (int k = 0; k < terms.size(); k++) {
      for (Wall wall : List.of(new Wall(k, 1), new Wall(k, -1))) {
        if (Double.isFinite(height(wall))) {
          walls.add(wall);
        }
      }
    }
    slacks = overWalls((w, wall) -> height(wall) - wall.side * forces[wall.term]);
    prices = overWalls((w, wall) -> size / slacks[w]);
  }

  double[] point() {
    return point.clone();
  }

  /** Returns the duality gap, if the forces balance. */
  double gap() {
    return Arrays.stream(overWalls((w, wall) -> slacks[w] * prices[w])).sum();
  }

  /** Takes a step, and returns whether there was a finite one. */
  boolean step() {
    Newton newton = new Newton();
    Direction affine = newton.towards(new double[walls.size()]);
    double length = Math.min(1, longest(affine));
    double[] left =
        overWalls(
            (w, wall) ->
                (slacks[w] + length * affine.slacks[w]) * (prices[w] + length * affine.prices[w]));
    double centre = Math.pow(Arrays.stream(left).sum() / gap(), 3) * gap() / walls.size();
    Direction move =
        newton.towards(
            overWalls((w, wall) -> centre - length * affine.slacks[w] * affine.prices[w]));
    double taken = Math.min(1, REACH * longest(move));
    advance(point, taken, move.point);
    advance(forces, taken, move.forces);
    advance(slacks, taken, move.slacks);
    advance(prices, taken, move.prices);
    return Arrays.stream(point).allMatch(Double::isFinite);
  }

  /** The linearised conditions at the present iterate, factored. */
  private final class Newton {
    private final LinearSolverDense<DMatrixRMaj> solver =
        LinearSolverFactory_DDRM.qr(terms.size() + point.length, point.length);
    private final double[] give = Samples.vector(terms.size(), k -> terms.get(k).softness);
    private final double[] norms;

    Newton() {
      for (int w = 0; w < walls.size(); w++) {
        give[walls.get(w).term] += prices[w] / slacks[w];
      }
      DMatrixRMaj rows = slopes.copy();
      CommonOps_DDRM.divideRows(Samples.vector(give.length, k -> Math.sqrt(give[k])), rows);
      DMatrixRMaj sizes = rows.copy();
      CommonOps_DDRM.abs(sizes);
      norms = CommonOps_DDRM.maxCols(sizes, null).getData();
      Arrays.setAll(norms, j -> norms[j] > 0 ? norms[j] : 1);
      CommonOps_DDRM.divideCols(rows, norms);
      DMatrixRMaj damped = new DMatrixRMaj(1, 1);
      CommonOps_DDRM.concatRows(
          rows, CommonOps_DDRM.diag(Samples.vector(norms.length, j -> damping)), damped);
      solver.setA(damped);
    }

    /** Returns the direction that takes each wall's slack times its price to a target. */
    Direction towards(double[] targets) {
      double[] excess = times(point);
      for (int k = 0; k < excess.length; k++) {
        excess[k] += terms.get(k).offset - terms.get(k).softness * forces[k];
      }
      for (int w = 0; w < walls.size(); w++) {
        excess[walls.get(w).term] -= walls.get(w).side * targets[w] / slacks[w];
      }
      DMatrixRMaj right = new DMatrixRMaj(terms.size() + point.length, 1);
      for (int k = 0; k < excess.length; k++) {
        right.set(k, -(excess[k] + give[k] * forces[k]) / Math.sqrt(give[k]));
      }
      DMatrixRMaj solution = new DMatrixRMaj(point.length, 1);
      solver.solve(right, solution);
      double[] shift = Samples.vector(point.length, j -> solution.get(j) / norms[j]);
      double[] moved = times(shift);
      double[] push = Samples.vector(excess.length, k -> (moved[k] + excess[k]) / give[k]);
      double[] room = overWalls((w, wall) -> -wall.side * push[wall.term]);
      double[] rise =
          overWalls((w, wall) -> (targets[w] - prices[w] * room[w]) / slacks[w] - prices[w]);
      return new Direction(shift, push, room, rise);
    }
  }

  /** Returns forces strictly inside their ranges: 0 if that is, and else of a typical size. */
  private double[] startingForces(double size) {
    double[] typical = new double[terms.size()];
    double[] pull = new double[point.length];
    for (int k = 0; k < typical.length; k++) {
      Term term = terms.get(k);
      typical[k] = Math.min((term.down + term.up) / 2, Math.sqrt(size / term.softness));
      if (Double.isFinite(typical[k])) {
        advance(pull, typical[k], Arrays.stream(term.slopes).map(Math::abs).toArray());
      }
    }
    return Samples.vector(
        typical.length,
        k -> {
          Term term = terms.get(k);
          double against = Math.abs(Ejml.times(new double[][] {term.slopes}, pull)[0]);
          double force = Double.isFinite(typical[k]) ? typical[k] : against > 0 ? against : size;
          return term.down == 0 ? force : term.up == 0 ? -force : 0;
        });
  }

  private double height(Wall wall) {
    return wall.side > 0 ? terms.get(wall.term).up : terms.get(wall.term).down;
  }

  /** Returns the longest step that keeps the slacks and prices positive. */
  private double longest(Direction move) {
    double[] rates =
        overWalls((w, wall) -> Math.max(-move.slacks[w] / slacks[w], -move.prices[w] / prices[w]));
    return 1 / Arrays.stream(rates).reduce(0, Math::max);
  }

  private double[] times(double[] vector) {
    return CommonOps_DDRM.mult(slopes, new DMatrixRMaj(vector), null).getData();
  }

  private double[] overWalls(ToDoubleBiFunction<Integer, Wall> value) {
    return Samples.vector(walls.size(), w -> value.applyAsDouble(w, walls.get(w)));
  }

  private static void advance(double[] values, double length, double[] direction) {
    Arrays.setAll(values, k -> values[k] + length * direction[k]);
  }
}
