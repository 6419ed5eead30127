package org.huberfl.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.huberfl.Fit;
import org.huberfl.testing.InteriorPoint.Term;

/**
 * An independent solver for whatever {@link Objective} can state, up to a few hundred rows and
 * features. Its answer is the objective at a point, so it bounds the optimum from above even where
 * the method stalls, and can refute a false certificate.
 */
public final class Challenger {
  private static final int MOST_STEPS = 80;

  /** The method's own gap, relative to the objective, at which it stops. */
  private static final double TOLERANCE = 1e-11;

  /**
   * Slight damping resolves nearly collinear columns, but lets exactly collinear ones drift to huge
   * coefficients. If their rounding exceeds {@link #DRIFT} of the objective, the next is tried.
   */
  private static final double[] DAMPINGS = {1e-14, 1e-9};

  private static final double DRIFT = 1e-9;

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** A point, with its objective raised by its own rounding. */
  public record Solution(double[] coefficients, double intercept, double objective) {}

  private final Objective model;
  private final int p;
  private final boolean intercept;

  private Challenger(Case data) {
    model = new Objective(data);
    p = data.p();
    intercept = data.x() != null && data.flag("intercept", true);
  }

  /** Solves a case that has both lambdas and tau. */
  public static Solution solve(Case data) {
    return new Challenger(data).solve();
  }

  /**
   * Returns the least objective found at a fit's lambdas and tau. Its coefficients are not used.
   */
  public static double upperBound(Case data, Fit fit) {
    return solve(data.at(fit)).objective();
  }

  private Solution solve() {
    Solution best = evaluate(new double[p + 1]);
    double size = best.objective();
    if (size == 0) {
      return best;
    }
    for (double damping : DAMPINGS) {
      InteriorPoint method = new InteriorPoint(terms(), size, damping);
      for (int k = 0; k < MOST_STEPS && method.step(); k++) {
        Solution next = evaluate(method.point());
        best = next.objective() < best.objective() ? next : best;
        if (method.gap() < TOLERANCE * best.objective()) {
          if (model.rounding(next.coefficients(), next.intercept()) < DRIFT * best.objective()) {
            return best;
          }
          break;
        }
      }
    }
    return best;
  }

  private Solution evaluate(double[] point) {
    double[] beta =
        Samples.vector(p, j -> Math.max(model.lower[j], Math.min(model.upper[j], point[j])));
    return new Solution(beta, point[p], model.at(beta, point[p]) + model.rounding(beta, point[p]));
  }

  /** States the objective in the coefficients and, last, the intercept. */
  private List<Term> terms() {
    List<Term> terms = new ArrayList<>();
    for (int i : model.rows) {
      double w = model.weights[i];
      double[] row = row(j -> j < p ? -model.x(i, j) : intercept ? -1 : 0);
      terms.add(new Term(row, model.data.y()[i], 1 / w, w * model.down[i], w * model.up[i]));
    }
    for (int j = 0; j < p; j++) {
      double[] scaled = axis(j, model.scales[j]);
      terms.add(new Term(scaled, 0, 0, model.l1[j], model.l1[j]));
      if (model.ridge > 0) {
        terms.add(new Term(scaled, 0, 1 / model.ridge, INFINITY, INFINITY));
      }
      if (model.upper[j] < INFINITY) {
        terms.add(new Term(axis(j, 1), -model.upper[j], 0, 0, INFINITY));
      }
      if (model.lower[j] > -INFINITY) {
        terms.add(new Term(axis(j, -1), model.lower[j], 0, 0, INFINITY));
      }
    }
    for (int e = 0; e < model.edges.length; e++) {
      int[] ends = model.edges[e];
      double[] difference = axis(ends[0], model.scales[ends[0]]);
      difference[ends[1]] -= axis(ends[1], model.scales[ends[1]])[ends[1]];
      terms.add(new Term(difference, 0, 0, model.fusion[e], model.fusion[e]));
    }
    terms.removeIf(term -> term.down() + term.up() == 0);
    return terms;
  }

  private double[] axis(int feature, double length) {
    return row(j -> j == feature ? length : 0);
  }

  /** Returns a term's slopes, with none on a feature whose limits hold it at 0. */
  private double[] row(IntToDoubleFunction slope) {
    return Samples.vector(
        p + 1, j -> j < p && model.lower[j] == model.upper[j] ? 0 : slope.applyAsDouble(j));
  }
}
