package org.huberfl.internal.model;

import java.util.function.Function;
import org.huberfl.internal.design.Design;
import org.huberfl.internal.design.Scaling;
import org.huberfl.internal.design.SharedFeatures;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.kernel.Spread;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;
import org.huberfl.internal.penalty.Penalty;
import org.huberfl.internal.problem.Controls;
import org.huberfl.internal.problem.Minimiser;
import org.huberfl.internal.problem.Observations;
import org.huberfl.internal.problem.Problem;
import org.huberfl.internal.solver.Solvers;

/**
 * A sample made ready for the solvers: it turns the user's settings into problems. Rows of weight 0
 * are dropped here. Safe to share between threads.
 *
 * @param settings the model's options
 * @param rows the user's number of each row kept
 * @param weights the weights of those rows, which sum to 1
 * @param spread that of their responses
 * @param data those rows in the solver's units
 * @param unitPenalty the penalty at {@code lambda1 = lambda2 = 1}, with the limits and no ridge
 */
public record Training(
    Settings settings,
    int[] rows,
    double[] weights,
    Spread spread,
    Units units,
    Observations data,
    Penalty unitPenalty) {
  /** What an option with a value per feature has one value for, as messages call it. */
  public static final String FEATURE = "column of {x}";

  /** Prepares a sample, whose features it uses up. */
  public static Training of(Sample sample, Settings settings, Workers workers) {
    int[] rows = sample.weightedRows();
    return prepare(
        sample,
        rows,
        settings,
        scaling ->
            (rows.length < sample.y().length ? sample.x().keepRows(rows) : sample.x())
                .toDesign(scaling, workers));
  }

  /**
   * Prepares rows of positive weight, which may repeat, and reads their features where they are.
   */
  public static Training viewing(
      Sample sample, SharedFeatures x, int[] rows, Settings settings, Workers workers) {
    return prepare(sample, rows, settings, scaling -> x.design(rows, scaling, workers));
  }

  private static Training prepare(
      Sample sample, int[] rows, Settings settings, Function<Scaling, Design> design) {
    int p = sample.x().columns();
    boolean intercept = settings.get(Options.INTERCEPT);
    Penalty unitPenalty = Penalties.atUnitLambdas(settings, p, intercept ? p + 1 : p, FEATURE);
    double[] weights = Vectors.select(sample.weights(), rows);
    Vectors.scale(1 / Vectors.sum(weights, 0, rows.length), weights);
    Scaling scaling = new Scaling(p, weights, intercept, settings.get(Options.STANDARDIZE));
    double[] y = Vectors.select(sample.y(), rows);
    Spread spread = Spread.of(y, weights, 0);
    ResponseScale response =
        LossShape.of(settings).binary()
            ? new ResponseScale(0, 1)
            : ResponseScale.of(spread, intercept);
    for (int i = 0; i < y.length; i++) {
      y[i] = scaling.rootWeights()[i] * response.toSolver(y[i], rows[i]);
    }
    Observations data = new Observations(design.apply(scaling), y, scaling.rootWeights());
    if (scaling.firstOverflow() >= 0) {
      throw new InputException(
          "In {x}, <<column {"
              + scaling.firstOverflow()
              + "}>> has values too large or too small to compute with. Rescale it, and check that it was read as the numbers meant");
    }
    Units units = new Units(scaling, response);
    return new Training(
        settings, rows, weights, spread, units, data, Limits.impose(unitPenalty, settings, units));
  }

  /** Returns this training with other responses, in the solver's units. */
  public Training withResponse(double[] response) {
    Observations changed = new Observations(data.design(), response, data.rootWeights());
    return new Training(settings, rows, weights, spread, units, changed, unitPenalty);
  }

  /** Returns this training with another ridge. */
  public Training withRidge(double ridge) {
    return new Training(
        settings.with(Options.RIDGE, ridge), rows, weights, spread, units, data, unitPenalty);
  }

  /** Returns the user's ridge. */
  public double ridge() {
    return settings.get(Options.RIDGE);
  }

  /** Returns this training with other penalty factors and fusion weights. */
  public Training withFactors(double[] penaltyFactor, double[] fusionWeights) {
    Settings changed =
        settings
            .with(Options.PENALTY_FACTOR, penaltyFactor)
            .with(Options.FUSION_WEIGHTS, fusionWeights);
    return new Training(
        changed,
        rows,
        weights,
        spread,
        units,
        data,
        Limits.impose(
            Penalties.atUnitLambdas(
                changed, penaltyFactor.length, data.design().columns(), FEATURE),
            changed,
            units));
  }

  /** Returns the kind of loss. */
  public LossShape shape() {
    return LossShape.of(settings);
  }

  /** Returns the problem at a setting. */
  public Problem problem(Setting setting) {
    Penalty penalty =
        unitPenalty.times(
            units.lambdaToSolver(setting.lambda1()), units.lambdaToSolver(setting.lambda2()));
    double ridge = units.ridgeToSolver(setting.ridge());
    return new Problem(
        data,
        shape().at(units.y().tauToSolver(setting.tau()), data),
        ridge > 0 ? penalty.general().withRidge(ridge, units.x().columns()) : penalty);
  }

  /** Returns a new solver of the kind that the user chose. */
  public Minimiser solver() {
    return Solvers.named(settings.get(Options.SOLVER), data);
  }

  /** Returns the user's controls. */
  public Controls controls(Workers workers) {
    // FHADMM's sigma is relative to the loss, so it does not follow the unit of X.
    double sigmaUnit = settings.is(Options.SOLVER, "fhadmm") ? 1 : units.x().unit();
    return new Controls(
        settings.get(Options.TOL),
        settings.get(Options.MAX_ITER),
        settings.number(Options.SIGMA) * sigmaUnit * sigmaUnit,
        settings.get(Options.RHO),
        settings.is(Options.STOP_RULE, "relerr") ? 1 / units.coefficientUnit() : Double.NaN,
        workers);
  }

  /** Returns controls for automatic choices, which must not depend on the user's. */
  public Controls automaticControls(double tol, Workers workers) {
    return new Controls(
        tol,
        Options.MAX_ITER.fallback(),
        Double.NaN,
        settings.get(Options.RHO),
        Double.NaN,
        workers);
  }
}
