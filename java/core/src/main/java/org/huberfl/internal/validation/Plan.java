package org.huberfl.internal.validation;

import org.huberfl.internal.model.LossShape;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;
import org.huberfl.internal.tuning.LambdaGrid;

/**
 * What a cross-validation searches.
 *
 * @param search its options, beside those of the model
 * @param given the caller's own splits, or null for the folds that the options describe
 */
public record Plan(Settings search, Splits given) {
  /** Returns the way to divide the rows. */
  public Splits splits(Settings model) {
    if (given != null) {
      return given;
    }
    if (search.has(Options.FOLDID)) {
      return Splits.labelled(search.get(Options.FOLDID));
    }
    int folds = search.get(Options.NFOLDS);
    long seed = search.get(Options.SEED);
    return LossShape.of(model).binary()
        ? Splits.stratified(folds, seed)
        : Splits.random(folds, seed);
  }

  double[] l1Ratios() {
    return search.get(Options.L1_RATIOS);
  }

  /** Returns the search's taus, or the model's, or null if tau is automatic. */
  double[] taus(Settings model) {
    return !search.has(Options.TAUS) && model.has(Options.TAU)
        ? new double[] {model.get(Options.TAU)}
        : search.get(Options.TAUS);
  }

  /** Returns the search's ridges, or the model's. */
  double[] ridges(Settings model) {
    return search.has(Options.RIDGES)
        ? search.get(Options.RIDGES)
        : new double[] {model.get(Options.RIDGE)};
  }

  boolean searchesRidge() {
    return search.get(Options.AUTO_RIDGE);
  }

  LambdaGrid grid() {
    return LambdaGrid.of(search, Options.SEARCH_GRID);
  }

  boolean squaredError() {
    return search.is(Options.SCORE, "mse");
  }
}
