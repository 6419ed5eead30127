package org.huberfl.internal.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.huberfl.internal.penalty.Layout;
import org.huberfl.internal.problem.Solution;
import org.huberfl.internal.problem.Stop;

/** A fit in the user's units. Segment k of the layout has the value {@code segmentValues[k]}. */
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
    int[] outliers) {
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
    IntStream.Builder outliers = IntStream.builder();
    for (int i = 0; i < residuals.length; i++) {
      if (Math.abs(residuals[i]) > setting.tau()) {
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
        outliers.build().toArray());
  }

  /** Returns whether the solver met its tolerance. */
  public boolean converged() {
    return stop == Stop.CONVERGED;
  }
}
