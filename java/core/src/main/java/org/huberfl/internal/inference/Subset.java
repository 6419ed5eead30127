package org.huberfl.internal.inference;

import java.util.Arrays;
import org.huberfl.internal.design.SharedFeatures;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.model.Estimate;
import org.huberfl.internal.model.Setting;
import org.huberfl.internal.model.Training;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;
import org.huberfl.internal.problem.Minimiser;
import org.huberfl.internal.problem.Solution;
import org.huberfl.internal.validation.OutOfFold;

/** Some rows of a sample, made ready to be fitted in several ways. One thread at a time. */
final class Subset {
  private final Training training;
  private final Sample sample;
  private final Workers workers;

  /** Reads the rows where they are. */
  Subset(Sample sample, int[] rows, Settings settings, Workers workers) {
    this(sample, SharedFeatures.inPlace(sample.x()), rows, settings, workers);
  }

  /** Reads the rows from features that other subsets share. */
  Subset(Sample sample, SharedFeatures x, int[] rows, Settings settings, Workers workers) {
    this.sample = sample;
    this.workers = new Workers(workers.threads(), workers.watch().quiet());
    training = Training.viewing(sample, x, rows, settings, this.workers);
  }

  Training training() {
    return training;
  }

  /** Returns a solver that starts from coefficients in the solver's units, or from 0 if null. */
  Minimiser solver(double[] start) {
    Minimiser solver = training.solver();
    if (start != null) {
      solver.startFrom(start);
    }
    return solver;
  }

  /** Fits these rows under the factors of {@code model}, a variant of {@link #training}. */
  Solution solve(Minimiser solver, Training model, Setting setting) {
    return solver.solve(model.problem(setting), model.controls(workers));
  }

  /** The same under the default stop, for a problem that is the library's own. */
  Solution solveExactly(Minimiser solver, Training model, Setting setting) {
    return solver.solve(
        model.problem(setting),
        model.automaticControls(model.settings().get(Options.TOL), workers));
  }

  /** Fits these rows as the user's options say, starting from the user's coefficients. */
  Solution solve(Setting setting, double[] coefficients) {
    return solve(solver(training.units().coefficientsToSolver(coefficients)), training, setting);
  }

  /** Returns a solution in the user's units. */
  Line line(double[] beta) {
    double[] coefficients = training.units().coefficientsToUser(beta);
    return new Line(coefficients, training.units().intercept(beta, coefficients));
  }

  /** Returns a solution's predictions for any of the sample's rows. */
  double[] predict(double[] beta, int[] rows) {
    return Vectors.select(line(beta).predict(sample), rows);
  }

  /** A linear predictor in the user's units. */
  record Line(double[] coefficients, double intercept) {
    static Line of(Estimate fit) {
      return new Line(fit.coefficients(), fit.intercept());
    }

    static Line of(OutOfFold folds, int fold) {
      return new Line(folds.coefficients()[fold], folds.intercepts()[fold]);
    }

    double[] predict(Sample sample) {
      double[] predictions = sample.x().multiply(coefficients);
      Arrays.setAll(predictions, i -> predictions[i] + intercept);
      return predictions;
    }

    double[] residuals(Sample sample) {
      double[] residuals = sample.y().clone();
      Vectors.add(-1, predict(sample), residuals);
      return residuals;
    }
  }
}
