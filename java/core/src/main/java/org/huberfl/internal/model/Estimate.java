package org.huberfl.internal.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.penalty.Layout;
import org.huberfl.internal.problem.Solution;
import org.huberfl.internal.problem.Stop;

/**
 * A fit in the user's units. Segment k of the layout has the value {@code segmentValues[k]}. The
 * residuals are null in a fit from a file that has no flags.
 */
public record Estimate(
    double[] coefficients,
    double intercept,
    Setting setting,
    double objective,
    double gap,
    int iterations,
    Stop stop,
    Layout layout,
    double[] segmentValues,
    int[] outliers,
    Misfits residuals) {
  /** Puts the solution of a training's problem in the user's terms. */
  public static Estimate of(Training training, Solution solution, Setting setting) {
    Units units = training.units();
    double[] beta = solution.beta();
    double[] coefficients = units.coefficientsToUser(beta);
    Limits.restore(coefficients, beta, training.settings(), units);
    Layout layout = training.unitPenalty().layout(beta, coefficients.length);
    int[] ends = layout.ends();
    double[] values = new double[ends.length];
    Arrays.setAll(values, k -> beta[ends[k]] == 0 ? 0 : beta[ends[k]] * units.coefficientUnit());
    double[] residuals = units.residualsToUser(solution.residuals());
    LossShape shape = training.shape();
    IntStream.Builder outliers = IntStream.builder();
    for (int i = 0; i < residuals.length; i++) {
      if (shape.isOutlier(residuals[i], training.data().response()[i], setting.tau())) {
        outliers.add(training.rows()[i]);
      }
    }
    return new Estimate(
        coefficients,
        units.intercept(beta, coefficients),
        setting,
        units.objectiveToUser(solution.objective()),
        units.objectiveToUser(solution.gap()),
        Math.max(1, solution.iterations()),
        solution.stop(),
        layout,
        values,
        outliers.build().toArray(),
        measure(training, residuals, training.unitPenalty().unknowns(beta)));
  }

  private static Misfits measure(Training training, double[] residuals, int unknowns) {
    int[] rows = training.rows();
    if (!training.shape().binary() && isEveryRow(rows)) {
      return Misfits.of(residuals, training.weights(), unknowns, training.spread());
    }
    int n = Arrays.stream(rows).max().orElseThrow() + 1;
    double[] values = Vectors.filled(n, Double.NaN);
    double[] weights = new double[n];
    double[] signs = new double[n];
    for (int i = 0; i < rows.length; i++) {
      values[rows[i]] = residuals[i];
      signs[rows[i]] = Math.signum(training.data().response()[i]);
      weights[rows[i]] += training.weights()[i];
    }
    return training.shape().binary()
        ? Misfits.ofClasses(values, signs, weights, unknowns)
        : Misfits.of(values, weights, unknowns, training.spread());
  }

  private static boolean isEveryRow(int[] rows) {
    for (int i = 0; i < rows.length; i++) {
      if (rows[i] != i) {
        return false;
      }
    }
    return true;
  }

  /** Returns this fit with other residuals. */
  public Estimate with(Misfits other) {
    return new Estimate(
        coefficients,
        intercept,
        setting,
        objective,
        gap,
        iterations,
        stop,
        layout,
        segmentValues,
        outliers,
        other);
  }

  /** Returns this fit without the memory of a residual for each row. */
  public Estimate withFlagsOnly() {
    return with(Misfits.flagging(residuals.flagged()));
  }

  /** Returns whether the solver met its tolerance. */
  public boolean converged() {
    return stop == Stop.CONVERGED;
  }
}
