package org.huberfl.internal.tuning;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.huberfl.internal.input.Heap;
import org.huberfl.internal.input.Job;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.model.Advice;
import org.huberfl.internal.model.Estimate;
import org.huberfl.internal.model.Setting;
import org.huberfl.internal.model.Training;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;
import org.huberfl.internal.problem.Minimiser;
import org.huberfl.internal.problem.Solution;

/** The warm-started fits of a path, in the order of {@code lambdas}. */
public record LambdaWalk(double[] lambdas, List<Estimate> estimates) {
  /**
   * Fits a sample, whose features it uses up, from the largest lambda down.
   *
   * @param path the options of the path, beside those of the model
   */
  public static LambdaWalk run(Sample sample, Settings settings, Settings path, Job job) {
    LambdaGrid grid = LambdaGrid.of(path, Options.PATH_GRID);
    double l1Ratio = path.get(Options.PATH_L1_RATIO);
    int p = sample.x().columns();
    Heap.require(
        (16.0 * p + 500) * grid.size() + Heap.workspace(sample),
        "A path of " + grid.size() + " lambdas for " + p + " features",
        "");
    Training training = Training.of(sample, settings, job.workers());
    Advice.review(training, grid.given() == null, job.notices());
    Job quiet = job.under(job.watch().quiet());
    double tau =
        settings.has(Options.TAU)
            ? settings.get(Options.TAU)
            : AutomaticTau.at(training, SingleFit.setting(training, quiet), quiet).tau();
    double[] lambdas = grid.lambdas(training, l1Ratio, tau, quiet);
    Integer[] order = new Integer[lambdas.length];
    Arrays.setAll(order, k -> k);
    Arrays.sort(order, Comparator.comparingDouble(k -> -lambdas[k]));
    Minimiser solver = training.solver();
    Estimate[] estimates = new Estimate[lambdas.length];
    for (int k = 0; k < order.length; k++) {
      Setting setting = Setting.mixed(lambdas[order[k]], l1Ratio, tau, training.ridge());
      Solution solution =
          solver.solve(training.problem(setting), training.controls(quiet.workers()));
      estimates[order[k]] = Estimate.of(training, solution, setting).withFlagsOnly();
      job.watch().report((k + 1.0) / order.length);
    }
    return new LambdaWalk(lambdas, List.of(estimates));
  }
}
