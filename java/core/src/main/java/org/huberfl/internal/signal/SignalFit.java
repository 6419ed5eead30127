package org.huberfl.internal.signal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.huberfl.internal.graph.Graph;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.input.Heap;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.input.Job;
import org.huberfl.internal.input.Notice;
import org.huberfl.internal.kernel.FeatureSets;
import org.huberfl.internal.kernel.Median;
import org.huberfl.internal.kernel.Spread;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.model.Advice;
import org.huberfl.internal.model.Estimate;
import org.huberfl.internal.model.Misfits;
import org.huberfl.internal.model.Penalties;
import org.huberfl.internal.model.ResponseScale;
import org.huberfl.internal.model.Setting;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;
import org.huberfl.internal.penalty.GraphPenalty;
import org.huberfl.internal.penalty.Layout;
import org.huberfl.internal.penalty.Penalty;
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

  /**
   * On a graph it is at most this over the cycles per point, as noise cancels along more paths:
   * about 1 on an image and 0.5 on a volume, which still holds a wild value in a corner.
   */
  private static final double FUSION_PER_CYCLE = 1;

  private static final int BYTES_PER_POINT = 220;

  private final Settings settings;
  private final double[] y;
  private final double[] weights;
  private final double weightUnit;
  private final Penalty unitPenalty;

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
    if (settings.get(Options.RIDGE) > 0
        || settings.has(Options.LOWER)
        || settings.has(Options.UPPER)) {
      throw new InputException("{ridge}, {lower} and {upper} are for regressions, not for signals");
    }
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
    Layout layout = unitPenalty.layout(fitted, y.length);

    int unknowns =
        layout.regions() == null
            ? layout.ends().length
            : IntStream.of(layout.regions()).max().orElseThrow() + 1;
    double[] residuals = new double[y.length];
    Arrays.setAll(residuals, i -> weights[i] > 0 ? y[i] - fitted[i] : Double.NaN);
    return new Estimate(
        fitted,
        0,
        setting,
        solution.objective() * lambdaUnit * response.unit(),
        solution.gap() * lambdaUnit * response.unit(),
        solution.iterations(),
        solution.stop(),
        layout,
        Vectors.select(fitted, layout.ends()),
        IntStream.range(0, y.length)
            .filter(i -> weights[i] > 0 && Math.abs(y[i] - fitted[i]) > setting.tau())
            .toArray(),
        Misfits.flagging(Misfits.of(residuals, weights, unknowns, spread).flagged()));
  }

  private Setting setting(Spread spread) {
    double lambda1 = settings.has(Options.LAMBDA1) ? settings.get(Options.LAMBDA1) : 0;
    if (settings.has(Options.LAMBDA2) && settings.has(Options.TAU)) {
      return new Setting(lambda1, settings.get(Options.LAMBDA2), settings.get(Options.TAU), 0);
    }
    double noise = SignalNoise.of(y, weights, unitPenalty, spread);
    double tau = settings.has(Options.TAU) ? settings.get(Options.TAU) : Spread.HUBER * noise;
    if (settings.has(Options.LAMBDA2)) {
      return new Setting(lambda1, settings.get(Options.LAMBDA2), tau, 0);
    }
    long present = Arrays.stream(weights).filter(weight -> weight > 0).count();
    double typicalWeight = weightUnit * Median.of(weights, weights);
    double onChain = FUSION_PER_NOISE * Math.sqrt(StrictMath.log(present + 1.0));
    double lambda2 = Math.min(onChain, FUSION_PER_CYCLE / cyclesPerPoint()) * noise;
    return new Setting(lambda1, lambda2 * typicalWeight, tau, 0);
  }

  /** Returns the edges beyond one for each point that has any, per such point: 0 on a chain. */
  private double cyclesPerPoint() {
    if (!(unitPenalty instanceof GraphPenalty general)) {
      return 0;
    }
    Graph graph = general.graph();
    long joined =
        IntStream.range(0, y.length).filter(i -> graph.strength(i, general.fusion()) > 0).count();
    return Math.max(0, (double) graph.edges() / joined - 1);
  }

  /**
   * Warns of connected sets that have no data, and makes NaN of each level that nothing determines.
   */
  private void blankUnobserved(double[] fitted, Setting setting, Notice.Receiver notices) {
    if (Arrays.stream(weights).allMatch(weight -> weight > 0)) {
      return;
    }
    int count = 0;
    int firstEmpty = -1;
    Penalty penalty =
        unitPenalty.times(Math.signum(setting.lambda1()), Math.signum(setting.lambda2()));
    FeatureSets components = penalty.components();
    for (int k = 0; k < components.count(); k++) {
      if (components.all(k, i -> weights[i] == 0)) {
        int[] points = components.set(k);
        boolean held = !components.all(k, i -> penalty.l1(i) == 0);
        for (int i : points) {
          fitted[i] = held ? fitted[i] : Double.NaN;
        }
        // A lone missing point that the penalty holds at 0 is as the model has it.
        if (!held || points.length > 1) {
          firstEmpty = count++ == 0 ? points[0] : firstEmpty;
        }
      }
    }
    String part = Penalties.hasGraph(settings) ? "connected set" : "chain";
    if (count > 0) {
      notices.ofData(
          (count == 1
                  ? "The " + part + " that starts at position {" + firstEmpty + "} has"
                  : count + " " + part + "s, the first at position {" + firstEmpty + "}, have")
              + " no value of {y} that is present and has positive weight. The level there is {nan}, or 0 where {lambda1} holds it.");
    }
  }
}
