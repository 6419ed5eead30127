package org.huberfl.internal.tuning;

import java.util.Arrays;
import java.util.Locale;
import org.huberfl.internal.input.Job;
import org.huberfl.internal.kernel.Spread;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Watch;
import org.huberfl.internal.model.LossShape;
import org.huberfl.internal.model.Setting;
import org.huberfl.internal.model.Training;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;
import org.huberfl.internal.problem.Minimiser;
import org.huberfl.internal.problem.Solution;
import org.huberfl.internal.solver.AutoSolver;

/**
 * Finds the tau that is 1.345 robust standard deviations of its own fit's residuals, or for a
 * quantile the one that {@link QuantileTau} asks for.
 *
 * <p>It refits with the rule's value until that is within 1% of tau. Once a refit has overshot, it
 * interpolates instead. A y that is mostly one value, such as 0/1 labels, keeps the starting tau:
 * refitting would shrink it until the model predicts that value alone.
 */
public final class AutomaticTau {
  private static final double SETTLED = 0.01;

  /** A quantile's tau only has to be small, so its search is coarser and stops higher. */
  private static final double QUANTILE_SETTLED = 0.5;

  private static final double QUANTILE_FLOOR = 1e-4;

  private static final int MOST_FITS = 25;

  /** The gap that is enough to measure residuals. Newton on the segments is exact regardless. */
  private static final double ROUGH = 1e-2;

  /** The least tau, as a share of the first. Mostly exact data would drive it to 0. */
  public static final double FLOOR = 1e-6;

  /**
   * The search sees y within this many spreads. At the first, large tau the optimum may fit a fill
   * value, which would round every other residual away.
   */
  private static final double FENCE = 1e4;

  private final Training training;
  private final Minimiser solver;
  private final Setting start;
  private double tau;

  AutomaticTau(Training training, Minimiser solver, Setting start) {
    this.training = training;
    this.solver = solver;
    this.start = start;
    tau = start.tau();
  }

  /** Returns the automatic tau before any fit. */
  public static double start(Training training) {
    LossShape shape = training.shape();
    if (shape.binary()) {
      return LossShape.HINGE_TAU;
    }
    double quantile =
        shape.isQuantile()
            ? QuantileTau.of(
                training.units().residualsToUser(training.data().response()),
                training.weights(),
                shape.quantile())
            : 0;
    return quantile > 0 ? quantile : Spread.HUBER * training.spread().scale();
  }

  /** Returns the setting that the default solver settles on from a start, for every solver. */
  static Setting at(Training training, Setting start, Job job) {
    if (training.shape().binary()) {
      return start;
    }
    Training fenced = seesFillValues(training) ? training.withResponse(fenced(training)) : training;
    AutomaticTau search = new AutomaticTau(fenced, new AutoSolver(fenced.data()), start);
    search.run(Options.MAX_ITER.fallback(), job);
    return search.setting();
  }

  /** Returns whether y has values so far out that the search moves them closer. */
  static boolean seesFillValues(Training training) {
    return !Arrays.equals(fenced(training), training.data().response());
  }

  private static double[] fenced(Training training) {
    double[] y = training.data().response().clone();
    for (int i = 0; i < y.length; i++) {
      y[i] = Vectors.clip(y[i], FENCE * training.data().rootWeights()[i]);
    }
    return y;
  }

  /**
   * Returns the setting at the current tau. A quantile's automatic lambdas keep their proportion to
   * it.
   */
  Setting setting() {
    Settings settings = training.settings();
    if (!training.shape().isQuantile()) {
      return start.withTau(tau);
    }
    return new Setting(
        settings.has(Options.LAMBDA1) ? start.lambda1() : start.lambda1() * (tau / start.tau()),
        settings.has(Options.LAMBDA2) ? start.lambda2() : start.lambda2() * (tau / start.tau()),
        tau,
        start.ridge());
  }

  /**
   * Returns a fit at the settled tau, which may be rough. All the fits share one budget of
   * iterations.
   */
  Solution run(int maxIterations, Job job) {
    LossShape shape = training.shape();
    double least = (shape.isQuantile() ? QUANTILE_FLOOR : FLOOR) * start.tau();
    double close = shape.isQuantile() ? QUANTILE_SETTLED : SETTLED;
    double tooLow = 0;
    double tooHigh = Double.POSITIVE_INFINITY;
    double lowBy = 0;
    double highBy = 0;
    int spent = 0;
    for (int fits = 1; ; fits++) {
      Watch part = job.watch().part(1 - Math.pow(0.6, fits - 1), 1 - Math.pow(0.6, fits));
      Solution solution =
          solver.solve(
              training.problem(setting()),
              training
                  .automaticControls(ROUGH, job.under(part).workers())
                  .within(maxIterations - spent));
      spent += solution.iterations();

      double[] residuals = training.units().residualsToUser(solution.residuals());
      Spread noise = Spread.of(residuals, training.weights(), least / 1000);
      double next =
          Math.max(
              least,
              shape.isQuantile()
                  ? QuantileTau.of(residuals, training.weights(), shape.quantile())
                  : Spread.HUBER * noise.deviation());
      if (next > tau) {
        tooLow = tau;
        lowBy = StrictMath.log(next / tau);
      } else {
        tooHigh = tau;
        highBy = StrictMath.log(tau / next);
      }
      boolean settled =
          training.spread().tied()
              || noise.deviation() == 0
              || Math.abs(next - tau) <= close * tau
              || tooHigh <= tooLow * (1 + close);
      boolean exhausted = spent >= maxIterations && !solution.converged();
      if (settled || exhausted || fits == MOST_FITS) {
        if (!settled) {
          job.notices().ofConvergence(unsettled(next, fits, exhausted));
        } else if (shape.isHuber()
            && tau <= least * (1 + SETTLED)
            && interpolates(solution, residuals)) {
          job.notices()
              .ofData(
                  "The automatic {tau} fell to its floor, a millionth of its start, because the model has enough segments to fit most rows exactly. Every other row counts as an outlier: give {tau}, raise the lambdas, or cross-validate.");
        }
        return solution.after(spent, solution.stop());
      }
      boolean bracketed = tooLow > 0 && Double.isFinite(tooHigh);
      // The secant keeps clear of the ends, so the bracket shrinks even where the rule jumps.
      double secant = Math.max(0.05, Math.min(0.95, lowBy / (lowBy + highBy)));
      tau = bracketed ? tooLow * StrictMath.pow(tooHigh / tooLow, secant) : next;
    }
  }

  /** Returns whether some rows are left out of a fit that has an unknown for every two. */
  private boolean interpolates(Solution solution, double[] residuals) {
    return 2 * training.unitPenalty().activeSets(solution.beta()).count() >= residuals.length
        && Vectors.norm(residuals) > tau * Math.sqrt(residuals.length);
  }

  private String unsettled(double next, int fits, boolean exhausted) {
    return String.format(
        Locale.ROOT,
        "The automatic {tau} had not settled after %d fit%s: it is %.3g, and the residuals ask for %.3g. %s",
        fits,
        fits == 1 ? "" : "s",
        tau,
        next,
        exhausted ? "Raise {max_iter}, or give {tau}." : "Give {tau}, or cross-validate.");
  }
}
