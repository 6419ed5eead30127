package org.huberfl;

import java.util.ArrayList;
import java.util.List;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.options.Option;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;
import org.huberfl.internal.validation.Plan;
import org.huberfl.internal.validation.Splits;

/** What a cross-validation searches, and how. Immutable: each method returns a changed copy. */
public final class CvOptions {
  /** The out-of-fold error to minimise, as a weighted mean. */
  public enum Score {
    /** Absolute error, which outliers cannot dominate. The default. */
    MAE,
    /** Squared error. */
    MSE
  }

  /** How to choose from the scores. */
  public enum Rule {
    /** The best score. The default. */
    MIN,
    /** The largest lambda, at the best l1 ratio and tau, within a standard error of the best. */
    ONE_SE
  }

  private final Settings settings;

  /** The caller's own splits, or null for labelled or random folds. */
  private final Splits splits;

  private CvOptions(Settings settings, Splits splits) {
    this.settings = settings;
    this.splits = splits;
  }

  /** Returns 5 random folds from seed 0, and the default grids. */
  public static CvOptions defaults() {
    return new CvOptions(Settings.DEFAULTS, null);
  }

  private <T> CvOptions with(Option<T> option, T value) {
    return new CvOptions(settings.with(option, value), splits);
  }

  /** Sets the number of random folds. It has no effect beside folds of the caller's own. */
  public CvOptions folds(int count) {
    return with(Options.NFOLDS, count);
  }

  /** Sets the seed that deals the rows into random folds. */
  public CvOptions seed(long seed) {
    return with(Options.SEED, seed);
  }

  /** Sets a label for each row. The rows of each label are held out in turn. */
  public CvOptions foldIds(int... labels) {
    return new CvOptions(settings.with(Options.FOLDID, labels), null);
  }

  /** Sets any splits: split k fits on rows {@code train[k]} and scores rows {@code test[k]}. */
  public CvOptions splits(int[][] train, int[][] test) {
    int count = Checks.given("train", train).length;
    Checks.length("test", Checks.given("test", test).length, count, "training set");
    List<Splits.Split> given = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      given.add(
          new Splits.Split(
              Checks.given("train", train[k]).clone(), Checks.given("test", test[k]).clone()));
    }
    return new CvOptions(settings, Splits.given(given));
  }

  /** Sets the l1 ratios to try. The default is 0.02, 0.2 and 0.9. */
  public CvOptions l1Ratios(double... shares) {
    return with(Options.L1_RATIOS, shares);
  }

  /**
   * Sets the taus to try, each with every l1 ratio. The default is the model's tau if it has one,
   * and otherwise a search down from the spread of y.
   */
  public CvOptions taus(double... thresholds) {
    return with(Options.TAUS, thresholds);
  }

  /** Sets the ridges to try, each with every l1 ratio. The default is the model's ridge. */
  public CvOptions ridges(double... values) {
    return with(Options.RIDGES, values);
  }

  /** Adds a search for the ridge, at the best l1 ratio, down from the largest eigenvalue of X'X. */
  public CvOptions autoRidge() {
    return with(Options.AUTO_RIDGE, true);
  }

  /** Sets the lambdas to try. All of them are scored. */
  public CvOptions lambdas(double... lambdas) {
    return with(Options.SEARCH_GRID.lambdas(), lambdas);
  }

  /** Sets the number of automatic lambdas (40). A curve that has clearly turned stops early. */
  public CvOptions nLambda(int count) {
    return with(Options.SEARCH_GRID.length(), count);
  }

  /** Sets the last automatic lambda as a share of the null model's (1e-5). */
  public CvOptions lambdaMinRatio(double ratio) {
    return with(Options.SEARCH_GRID.minRatio(), ratio);
  }

  /** Sets the error to minimise. */
  public CvOptions score(Score score) {
    return new CvOptions(settings.choosing(Options.SCORE, score), splits);
  }

  /** Sets the rule by which {@link CrossValidation#fit()} chooses. */
  public CvOptions rule(Rule rule) {
    return new CvOptions(settings.choosing(Options.RULE, rule), splits);
  }

  /**
   * Sets whether to reduce the tuned fit to the segments that the data support, and to refit their
   * values with no penalty. Off by default. The candidates are then those of the last stage, and
   * both rules give the relaxed fit, whose lambdas are 0.
   */
  public CvOptions relax(boolean value) {
    return with(Options.RELAX, value);
  }

  /**
   * Sets whether to drop rows that are wrong in X or in y, up to a third of them. Off by default.
   * {@link Fit#diagnostics} says which, and why.
   */
  public CvOptions screen(boolean value) {
    return with(Options.SCREEN, value);
  }

  Rule rule() {
    return settings.is(Options.RULE, "min") ? Rule.MIN : Rule.ONE_SE;
  }

  Plan plan() {
    return new Plan(settings, splits);
  }
}
