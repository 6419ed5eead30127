package org.huberfl;

import java.util.List;
import org.ejml.data.DMatrix;
import org.huberfl.internal.design.Features;
import org.huberfl.internal.inference.Assessment;
import org.huberfl.internal.inference.Selections;
import org.huberfl.internal.inference.Subsampling;
import org.huberfl.internal.inference.Validation;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.input.Matrices;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.model.Classes;
import org.huberfl.internal.model.LossShape;
import org.huberfl.internal.model.Penalties;
import org.huberfl.internal.options.Option;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;
import org.huberfl.internal.signal.SignalFit;
import org.huberfl.internal.tuning.LambdaWalk;
import org.huberfl.internal.validation.Plan;

/**
 * Huber regression with a fused lasso penalty. It minimises
 *
 * <pre>
 * sum_i w_i h_tau(y_i - b0 - x_i . beta) / sum_i w_i
 *     + lambda1 sum_j a_j |beta_j| + lambda2 sum_j c_j |beta_{j+1} - beta_j|
 * </pre>
 *
 * <p>where {@code h_tau(r)} is {@code r^2 / 2} up to tau and {@code tau |r| - tau^2 / 2} beyond.
 *
 * <pre>{@code
 * Fit fit = HuberFusedLasso.builder().lambda1(0.01).lambda2(0.01).tau(0.5).build().fit(x, y);
 * }</pre>
 *
 * <p>Instances are immutable and thread-safe. No method changes or keeps its arguments. X has a row
 * per sample, as {@code double[][]} or as a dense or sparse EJML matrix; weights may be null.
 *
 * <p>Bad input, and work too large for the heap, throw {@link IllegalArgumentException}. Cancelled
 * work throws {@link java.util.concurrent.CancellationException}.
 */
public final class HuberFusedLasso {
  private final Settings settings;
  private final Monitor monitor;

  private HuberFusedLasso(Settings settings, Monitor monitor) {
    this.settings = settings;
    this.monitor = monitor;
  }

  /** Returns a builder with every option at its default. */
  public static Builder builder() {
    return new Builder();
  }

  /** Draws n samples of p features from the paper's simulation. */
  public static Simulation simulate(int n, int p, Noise noise, long seed) {
    return Simulation.draw(n, p, noise, seed);
  }

  /** Fits the model. */
  public Fit fit(double[][] x, double[] y) {
    return fit(x, y, null);
  }

  /** Fits the model. A weight of 0 equals a dropped row, and one of 2 a repeated row. */
  public Fit fit(double[][] x, double[] y, double[] weights) {
    return fitFeatures(Matrices.copy(x), y, weights);
  }

  /** Fits the model. */
  public Fit fit(DMatrix x, double[] y) {
    return fit(x, y, null);
  }

  /** Fits the model. A weight of 0 equals a dropped row, and one of 2 a repeated row. */
  public Fit fit(DMatrix x, double[] y, double[] weights) {
    return fitFeatures(Matrices.copy(x), y, weights);
  }

  private Fit fitFeatures(Features x, double[] y, double[] weights) {
    Run run = start();
    Assessment fit = Assessment.ofSingleFit(sample(x, y, weights), settings, run.job());
    run.finish(List.of(fit.estimate()));
    return new Fit(fit);
  }

  /** Fits a path at {@link PathOptions#defaults}. */
  public FitPath path(double[][] x, double[] y) {
    return path(x, y, null, PathOptions.defaults());
  }

  /**
   * Fits a warm-started path. The model must have no lambdas of its own. An automatic tau is the
   * one that the default single fit settles on.
   */
  public FitPath path(double[][] x, double[] y, double[] weights, PathOptions options) {
    return pathOf(Matrices.copy(x), y, weights, options);
  }

  /** Fits a path at {@link PathOptions#defaults}. */
  public FitPath path(DMatrix x, double[] y) {
    return path(x, y, null, PathOptions.defaults());
  }

  /** Fits a path, as {@link #path(double[][], double[], double[], PathOptions)} does. */
  public FitPath path(DMatrix x, double[] y, double[] weights, PathOptions options) {
    return pathOf(Matrices.copy(x), y, weights, options);
  }

  private FitPath pathOf(Features x, double[] y, double[] weights, PathOptions options) {
    refuseSingleFitOptions("a path");
    Settings grid = Checks.given("options", options).settings;
    Run run = start();
    LambdaWalk walk = LambdaWalk.run(sample(x, y, weights), settings, grid, run.job());
    run.finish(walk.estimates());
    return new FitPath(walk, grid.get(Options.PATH_L1_RATIO));
  }

  /** Cross-validates at {@link CvOptions#defaults}. */
  public CrossValidation crossValidate(double[][] x, double[] y) {
    return crossValidate(x, y, null, CvOptions.defaults());
  }

  /**
   * Chooses lambda, the l1 ratio and tau by cross-validation, and refits on all rows. The model
   * must have no lambdas of its own.
   */
  public CrossValidation crossValidate(
      double[][] x, double[] y, double[] weights, CvOptions options) {
    return search(Matrices.copy(x), y, weights, options);
  }

  /** Cross-validates at {@link CvOptions#defaults}. */
  public CrossValidation crossValidate(DMatrix x, double[] y) {
    return crossValidate(x, y, null, CvOptions.defaults());
  }

  /** Cross-validates, as {@link #crossValidate(double[][], double[], double[], CvOptions)} does. */
  public CrossValidation crossValidate(DMatrix x, double[] y, double[] weights, CvOptions options) {
    return search(Matrices.copy(x), y, weights, options);
  }

  private CrossValidation search(Features x, double[] y, double[] weights, CvOptions options) {
    refuseSingleFitOptions("cross-validation");
    Plan plan = Checks.given("options", options).plan();
    Run run = start();
    Validation result = Validation.run(sample(x, y, weights), settings, plan, run.job());
    run.finish(result.search().fits());
    return new CrossValidation(result, options.rule());
  }

  /** Runs a stability selection at {@link StabilityOptions#defaults}. */
  public Stability stability(double[][] x, double[] y) {
    return stability(x, y, null, StabilityOptions.defaults());
  }

  /**
   * Counts how often each feature and each boundary is selected in fits to half of the rows. A
   * model with both lambdas is fitted as it is. One with neither is tuned once, on all rows, and
   * each half is then fitted with the adaptive penalty of {@link CvOptions#relax}.
   */
  public Stability stability(double[][] x, double[] y, double[] weights, StabilityOptions options) {
    return subsample(Matrices.copy(x), y, weights, options);
  }

  /** Runs a stability selection at {@link StabilityOptions#defaults}. */
  public Stability stability(DMatrix x, double[] y) {
    return stability(x, y, null, StabilityOptions.defaults());
  }

  /**
   * Counts selections, as {@link #stability(double[][], double[], double[], StabilityOptions)}
   * does.
   */
  public Stability stability(DMatrix x, double[] y, double[] weights, StabilityOptions options) {
    return subsample(Matrices.copy(x), y, weights, options);
  }

  private Stability subsample(Features x, double[] y, double[] weights, StabilityOptions options) {
    Settings draws = Checks.given("options", options).settings;
    Run run = start();
    Selections counts = Subsampling.run(sample(x, y, weights), settings, draws, run.job());
    run.finish(List.of());
    return Stability.of(counts, draws);
  }

  /** Segments a signal whose points all have weight 1. */
  public Fit signal(double[] y) {
    return signal(y, null);
  }

  /**
   * Segments a signal: the model with X = I, no intercept and a summed loss, solved exactly. NaN is
   * a missing value. Unless set, lambda1 is 0, and lambda2 and tau follow the noise level. The
   * options for the intercept, standardisation and the solver have no effect, and a ridge and
   * limits are refused.
   */
  public Fit signal(double[] y, double[] weights) {
    if (!LossShape.of(settings).isHuber()) {
      throw new InputException("{quantile} and {family} are for regressions, not signals");
    }
    Run run = start();
    return run.finish(SignalFit.run(y, weights, settings, run.job()));
  }

  private Sample sample(Features x, double[] y, double[] weights) {
    return Classes.coded(Sample.of(x, y, weights), settings);
  }

  private Run start() {
    return new Run(monitor, settings);
  }

  private void refuseSingleFitOptions(String task) {
    if (settings.has(Options.LAMBDA1)
        || settings.has(Options.LAMBDA2)
        || settings.has(Options.START)) {
      throw new InputException(
          "{lambda1}, {lambda2} and {start} are for single fits: "
              + task
              + " takes {lambdas} and {l1_ratio}");
    }
  }

  /** Collects options, and checks each as it is set. Not thread-safe. */
  public static final class Builder {
    private Settings settings = Settings.DEFAULTS;
    private Monitor monitor = new Monitor() {};

    private Builder() {}

    /**
     * Sets the weight of the l1 penalty, at least 0. Unset, it is 1% of the smallest L at which
     * {@code lambda1 = lambda2 = L} gives the null model.
     */
    public Builder lambda1(double value) {
      return set(Options.LAMBDA1, value);
    }

    /** Sets the weight of the fusion penalty, at least 0. Its default is that of lambda1. */
    public Builder lambda2(double value) {
      return set(Options.LAMBDA2, value);
    }

    /**
     * Sets the residual size at which the loss turns linear; infinity gives least squares. Unset,
     * it is 1.345 robust standard deviations of the fit's own residuals.
     */
    public Builder tau(double value) {
      return set(Options.TAU, value);
    }

    /** Sets whether to fit an unpenalised intercept. On by default. */
    public Builder intercept(boolean value) {
      return set(Options.INTERCEPT, value);
    }

    /** Sets a factor, at least 0, on each feature's l1 penalty. It is used as given. */
    public Builder penaltyFactor(double... values) {
      return set(Options.PENALTY_FACTOR, values);
    }

    /**
     * Sets a factor, at least 0, on each of the p - 1 differences, or on each edge. It is used as
     * given.
     */
    public Builder fusionWeights(double... values) {
      return set(Options.FUSION_WEIGHTS, values);
    }

    /** Sets a label for each feature. Neighbours whose labels differ are not fused. */
    public Builder chains(int[] labels) {
      return set(Options.CHAINS, labels);
    }

    /** Sets a label for each feature. Neighbours whose labels differ are not fused. */
    public Builder chains(String[] labels) {
      return chains(Checks.codes("chains", labels));
    }

    /**
     * Lays the features out on a grid, row-major, and fuses neighbours along each axis. The edges,
     * for {@link #fusionWeights}, come axis by axis, each axis in the order of their first ends.
     */
    public Builder grid(int... shape) {
      return set(Options.GRID, shape);
    }

    /**
     * Fuses the given pairs of features, counting from 0, in place of the chain. A pair that is
     * repeated, either way round, counts each time, and a feature paired with itself costs nothing.
     */
    public Builder edges(int[][] pairs) {
      return set(Options.EDGES, Checks.pairs("edges", pairs));
    }

    /** Adds this value, at least 0, times half the sum of the squared coefficients (0). */
    public Builder ridge(double value) {
      return set(Options.RIDGE, value);
    }

    /**
     * Sets the least value of the coefficients, on the scale of X: one for all or one for each. It
     * is at most 0, and may be minus infinity.
     */
    public Builder lower(double... limits) {
      return set(Options.LOWER, limits);
    }

    /**
     * Sets the greatest value of the coefficients, at least 0, as {@link #lower} sets the least.
     */
    public Builder upper(double... limits) {
      return set(Options.UPPER, limits);
    }

    /**
     * Sets whether to penalise each coefficient times its column's weighted standard deviation. Off
     * by default. Coefficients come back on the original scale.
     */
    public Builder standardize(boolean value) {
      return set(Options.STANDARDIZE, value);
    }

    /** Sets the algorithm. */
    public Builder solver(Solver value) {
      return choose(Options.SOLVER, value);
    }

    /** Sets the duality gap to reach, relative to the objective (1e-6). */
    public Builder tol(double value) {
      return set(Options.TOL, value);
    }

    /** Sets the most iterations of a fit (100,000). At the limit it is returned, with a warning. */
    public Builder maxIter(int value) {
      return set(Options.MAX_ITER, value);
    }

    /**
     * Fixes the ADMM penalty parameter; unset, it adapts. For spADMM it is the paper's sigma. For
     * FHADMM it has no unit: it weighs the residual constraint against the squared loss.
     */
    public Builder sigma(double value) {
      return set(Options.SIGMA, value);
    }

    /** Sets the step length of the ADMM multipliers, below the golden ratio (1.618). */
    public Builder rho(double value) {
      return set(Options.RHO, value);
    }

    /** Sets what the solver compares with {@link #tol}. */
    public Builder stopRule(StopRule value) {
      return choose(Options.STOP_RULE, value);
    }

    /**
     * Sets coefficients from which a single fit starts, such as those of a similar fit. They are
     * ignored if 0 is a better start.
     */
    public Builder start(double... coefficients) {
      return set(Options.START, coefficients);
    }

    /**
     * Sets the most threads: -1 is every core, -2 all but one. Unset, products with a large X use
     * every core and folds run one at a time. Results never depend on it.
     */
    public Builder threads(int count) {
      return set(Options.THREADS, count);
    }

    /**
     * Aims at a quantile of y, strictly between 0 and 1, in place of its centre. The loss turns
     * linear at {@code 2 q tau} above the fit and at {@code 2 (1 - q) tau} below it. Unset, tau is
     * small enough for that to be nearly the pinball loss.
     */
    public Builder quantile(double value) {
      return set(Options.QUANTILE, value);
    }

    /**
     * Sets what the response is. For two classes an unset tau is 2, and random folds are
     * stratified.
     */
    public Builder family(Family value) {
      return choose(Options.FAMILY, value);
    }

    /**
     * Sets a positive factor on the weights of the smaller label's rows, and one on the larger's.
     */
    public Builder classWeight(double... factors) {
      return set(Options.CLASS_WEIGHT, factors);
    }

    /** Gives the two classes equal total weight, before any {@link #classWeight}. */
    public Builder autoClassWeight() {
      return set(Options.BALANCED, true);
    }

    /** Sets the receiver of progress and warnings, which can also cancel. */
    public Builder monitor(Monitor value) {
      monitor = Checks.given("monitor", value);
      return this;
    }

    /** Returns a model with these options. */
    public HuberFusedLasso build() {
      if (settings.is(Options.STOP_RULE, "relerr") && settings.is(Options.SOLVER, "auto")) {
        throw new InputException("{stop_rule} relerr needs {solver} spadmm or fhadmm");
      }
      Penalties.checkCombination(settings);
      return new HuberFusedLasso(settings, monitor);
    }

    private <T> Builder set(Option<T> option, T value) {
      settings = settings.with(option, value);
      return this;
    }

    private Builder choose(Option<String> option, Enum<?> constant) {
      settings = settings.choosing(option, constant);
      return this;
    }
  }
}
