package org.huberfl;

import java.util.Arrays;
import java.util.List;
import org.huberfl.CvOptions.Rule;
import org.huberfl.internal.inference.Validation;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.validation.Calibration;
import org.huberfl.internal.validation.Search;

/** The scores of a cross-validation, and the fits to all rows that they choose. Immutable. */
public final class CrossValidation {
  /**
   * A setting that was scored.
   *
   * @param lambda the sum of lambda1 and lambda2
   * @param l1Ratio the share of it that is lambda1
   * @param tau the Huber threshold
   * @param score the weighted mean out-of-fold error
   * @param standardError that of the score, from its spread over the folds
   */
  public record Candidate(
      double lambda, double l1Ratio, double tau, double score, double standardError) {}

  private final List<Candidate> candidates;
  private final double[] ridges;
  private final List<Calibration> calibrations;
  private final int[] chosen;
  private final List<Fit> fits;
  private final Rule rule;

  CrossValidation(Validation validation, Rule rule) {
    Search.Result result = validation.search();
    this.rule = rule;
    candidates =
        result.points().stream()
            .map(p -> new Candidate(p.lambda(), p.l1Ratio(), p.tau(), p.mean(), p.error()))
            .toList();
    ridges = result.points().stream().mapToDouble(Search.Point::ridge).toArray();
    calibrations = validation.calibrations();
    chosen = result.chosen();
    fits = validation.fits().stream().map(Fit::new).toList();
  }

  /**
   * Returns every candidate. Those of one l1 ratio, tau and ridge are together, with lambda
   * falling.
   */
  public List<Candidate> candidates() {
    return candidates;
  }

  /** Returns the ridge of each of the {@link #candidates}. */
  public double[] ridges() {
    return ridges.clone();
  }

  /** Returns the position among the {@link #candidates} of the one that a rule chooses. */
  public int chosenIndex(Rule by) {
    return chosen[position(by)];
  }

  /**
   * Returns the probability of the larger class for each prediction of {@link #fit()}, calibrated
   * on the out-of-fold predictions.
   *
   * @throws IllegalArgumentException unless the family is {@link Family#BINARY}
   */
  public double[] probabilities(double[] scores) {
    if (calibrations.isEmpty()) {
      throw new InputException("Probabilities need {family} \"binary\"");
    }
    return Arrays.stream(Checks.finite("scores", "position", scores))
        .map(calibrations.get(position(rule))::probability)
        .toArray();
  }

  /**
   * Returns the log-odds per unit of a negative prediction of a rule's fit, and of a positive one.
   * A regression has none.
   */
  public double[] logOddsSlopes(Rule by) {
    int position = position(by);
    return calibrations.isEmpty()
        ? new double[0]
        : new double[] {calibrations.get(position).below(), calibrations.get(position).above()};
  }

  /** Returns the rule that the options asked for. */
  public Rule rule() {
    return rule;
  }

  /** Returns the candidate that a rule chooses. */
  public Candidate chosen(Rule by) {
    return candidates.get(chosenIndex(by));
  }

  /** Returns the fit at the candidate that {@link #rule} chooses. */
  public Fit fit() {
    return fit(rule);
  }

  /** Returns the fit at the candidate that a rule chooses. */
  public Fit fit(Rule by) {
    return fits.get(position(by));
  }

  private static int position(Rule by) {
    return Checks.given("rule", by) == Rule.MIN ? 0 : 1;
  }
}
