package org.huberfl.internal.tuning;

import org.huberfl.internal.input.Checks;
import org.huberfl.internal.input.Job;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.model.Advice;
import org.huberfl.internal.model.Estimate;
import org.huberfl.internal.model.Setting;
import org.huberfl.internal.model.Training;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;
import org.huberfl.internal.problem.Controls;
import org.huberfl.internal.problem.Minimiser;
import org.huberfl.internal.problem.Problem;
import org.huberfl.internal.problem.Solution;

/** One fit, with the automatic lambdas and tau where the user gave none. */
public final class SingleFit {
  /** An automatic lambda, as a share of the one that gives the null model. */
  private static final double DEFAULT_SHARE = 0.01;

  private SingleFit() {}

  /** Fits a sample, whose features it uses up. */
  public static Estimate run(Sample sample, Settings settings, Job job) {
    Training training = Training.of(sample, settings, job.workers());
    Advice.review(training, !hasLambdas(settings), job.notices());
    Setting setting = setting(training, job);
    Minimiser solver = training.solver();
    if (settings.has(Options.START)) {
      offerStart(training, setting, solver);
    }
    Controls controls = training.controls(job.workers());
    int spent = 0;
    if (!settings.has(Options.TAU)
        && settings.is(Options.SOLVER, "auto")
        && !training.shape().binary()
        && !AutomaticTau.seesFillValues(training)) {
      // The search can use the fit's own solver and iterations, and its last fit may be the answer.
      AutomaticTau search = new AutomaticTau(training, solver, setting);
      Solution rough = search.run(controls.maxIterations(), job.under(job.watch().part(0, 0.7)));
      setting = search.setting();
      spent = rough.iterations();
      if (rough.relativeGap() <= controls.tol()) {
        return Estimate.of(training, rough.accepted(spent), setting);
      }
    } else if (!settings.has(Options.TAU)) {
      setting = AutomaticTau.at(training, setting, job.under(job.watch().part(0, 0.1)));
    }
    Solution solution =
        solver.solve(training.problem(setting), controls.within(controls.maxIterations() - spent));
    return Estimate.of(
        training, solution.after(spent + solution.iterations(), solution.stop()), setting);
  }

  private static void offerStart(Training training, Setting setting, Minimiser solver) {
    double[] given = training.settings().get(Options.START);
    Checks.length("start", given.length, training.units().x().columns(), Training.FEATURE);
    double[] start = training.units().coefficientsToSolver(given);
    Problem problem = training.problem(setting);
    if (problem.objective(start) < problem.objective(new double[start.length])) {
      solver.startFrom(start);
    }
  }

  private static boolean hasLambdas(Settings settings) {
    return settings.has(Options.LAMBDA1) && settings.has(Options.LAMBDA2);
  }

  /** Returns the user's tau or the starting one, and the user's lambdas or the automatic ones. */
  static Setting setting(Training training, Job job) {
    Settings settings = training.settings();
    double tau =
        settings.has(Options.TAU) ? settings.get(Options.TAU) : AutomaticTau.start(training);
    double automatic =
        hasLambdas(settings) ? 0 : DEFAULT_SHARE * NullModel.lambda(training, 1, 1, tau, job);
    return new Setting(
        settings.has(Options.LAMBDA1) ? settings.get(Options.LAMBDA1) : automatic,
        settings.has(Options.LAMBDA2) ? settings.get(Options.LAMBDA2) : automatic,
        tau,
        training.ridge());
  }
}
