package org.huberfl.internal.signal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.input.Heap;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.input.Job;
import org.huberfl.internal.input.Notice;
import org.huberfl.internal.kernel.Median;
import org.huberfl.internal.kernel.Spread;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.model.Advice;
import org.huberfl.internal.model.Estimate;
import org.huberfl.internal.model.Penalties;
import org.huberfl.internal.model.ResponseScale;
import org.huberfl.internal.model.Setting;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;
import org.huberfl.internal.penalty.ChainPenalty;
import org.huberfl.internal.problem.Controls;
import org.huberfl.internal.problem.Solution;
import org.huberfl.internal.solver.SignalSolver;

/** Segments a signal: the model with X = I, no intercept and a summed loss. */
public final class SignalFit {
  /**
   * The automatic lambda2, in noise deviations, is this times the root of log n. A wild value pulls
   * with 1.345 deviations at most, so it cannot make a segment, not even at a chain's end.
   */
  private static final double FUSION_PER_NOISE = 2.5;

  private static final int BYTES_PER_POINT = 220;

  private final Settings settings;
  private final double[] y;
  private final double[] weights;
  private final double weightUnit;
  private final ChainPenalty unitPenalty;

  private SignalFit(double[] values, double[] givenWeights, Settings settings) {
    this.settings = settings;
    int n = Checks.given("y", values).length;
    Heap.require((double) BYTES_PER_POINT * n, "A signal of " + n + " points", "");
    y = Checks.notEmpty("y", values);
    weights = Checks.weights(givenWeights, n);
    for (int i = 0; i < n; i++) {
      if (Double.isInfinite(y[i]) && weights[i] > 0) {
        throw Checks.contains("y", y[i], "position {" + i + "}");
      }
      weights[i] = Double.isNaN(y[i]) ? 0 : weights[i];
      y[i] = weights[i] > 0 ? y[i] : 0;
    }
    if (Vectors.norm(weights) == 0) {
      throw new InputException("{y} has no value that is present and has positive weight");
    }
    weightUnit = Vectors.normalise(weights);
    unitPenalty = Penalties.atUnitLambdas(settings, n, n, "value of {y}");
  }

  /** Fits a signal, in which NaN is a missing value. The weights may be null. */
  public static Estimate run(double[] y, double[] weights, Settings settings, Job job) {
    SignalFit signal = new SignalFit(y, weights, settings);
    Advice.reviewChains(settings, "points", job.notices());
    return signal.fit(job);
  }

  private Estimate fit(Job job) {
    Workers workers = job.workers();
    Spread spread = Spread.of(y, weights, 0);
    Setting setting = setting(spread);
    workers.watch().check();
    ResponseScale response = ResponseScale.of(spread, setting.lambda1() == 0);

    double[] scaled = new double[y.length];
    Arrays.setAll(scaled, i -> weights[i] > 0 ? response.toSolver(y[i], i) : 0);
    double lambdaUnit = response.unit() * weightUnit;
    Solution solution =
        SignalSolver.solve(
            scaled,
            weights,
            response.tauToSolver(setting.tau()),
            unitPenalty.times(setting.lambda1() / lambdaUnit, setting.lambda2() / lambdaUnit),
            new Controls(
                settings.get(Options.TOL), 1, Double.NaN, Double.NaN, Double.NaN, workers));

    double[] fitted = scaled;
    Arrays.setAll(fitted, i -> solution.beta()[i] * response.unit() + response.centre());
    blankUnobserved(fitted, setting, job.notices());
    int[] ends = unitPenalty.segmentEnds(fitted, y.length);
    return new Estimate(
        fitted,
        0,
        setting,
        solution.objective() * lambdaUnit * response.unit(),
        solution.gap() * lambdaUnit * response.unit(),
        solution.iterations(),
        solution.stop(),
        ends,
        Vectors.select(fitted, ends),
        IntStream.range(0, y.length)
            .filter(i -> weights[i] > 0 && Math.abs(y[i] - fitted[i]) > setting.tau())
            .toArray());
  }

  private Setting setting(Spread spread) {
    double lambda1 = settings.has(Options.LAMBDA1) ? settings.get(Options.LAMBDA1) : 0;
    if (settings.has(Options.LAMBDA2) && settings.has(Options.TAU)) {
      return new Setting(lambda1, settings.get(Options.LAMBDA2), settings.get(Options.TAU));
    }
    double noise = SignalNoise.of(y, weights, unitPenalty, spread);
    double tau = settings.has(Options.TAU) ? settings.get(Options.TAU) : Spread.HUBER * noise;
    if (settings.has(Options.LAMBDA2)) {
      return new Setting(lambda1, settings.get(Options.LAMBDA2), tau);
    }
    long present = Arrays.stream(weights).filter(weight -> weight > 0).count();
    double typicalWeight = weightUnit * Median.of(weights, weights);
    double lambda2 = FUSION_PER_NOISE * Math.sqrt(StrictMath.log(present + 1.0)) * noise;
    return new Setting(lambda1, lambda2 * typicalWeight, tau);
  }

  /** Warns of chains that have no data, and makes NaN of each level that nothing determines. */
  private void blankUnobserved(double[] fitted, Setting setting, Notice.Receiver notices) {
    int count = 0;
    int firstEmpty = -1;
    boolean observed = false;
    for (int i = 0, first = 0; i < y.length; i++) {
      observed |= weights[i] > 0;
      if (setting.lambda2() * unitPenalty.fusion(i) > 0) {
        continue;
      }
      boolean held = setting.lambda1() * unitPenalty.l1(first, i) > 0;
      if (!observed && !held) {
        Arrays.fill(fitted, first, i + 1, Double.NaN);
      }
      // A lone missing point that the penalty holds at 0 is as the model has it.
      if (!observed && (!held || i > first)) {
        firstEmpty = count++ == 0 ? first : firstEmpty;
      }
      observed = false;
      first = i + 1;
    }
    if (count > 0) {
      notices.ofData(
          (count == 1
                  ? "The chain that starts at position {" + firstEmpty + "} has"
                  : count + " chains, the first at position {" + firstEmpty + "}, have")
              + " no value of {y} that is present and has positive weight. The level there is {nan}, or 0 where {lambda1} holds it.");
    }
  }
}
