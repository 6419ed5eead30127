package org.huberfl;

import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;

/** Which subsamples a stability selection fits. Immutable: each method returns a changed copy. */
public final class StabilityOptions {
  final Settings settings;

  private StabilityOptions(Settings settings) {
    this.settings = settings;
  }

  /** Returns the first 100 subsamples of seed 0. */
  public static StabilityOptions defaults() {
    return new StabilityOptions(Settings.DEFAULTS);
  }

  /** Sets the number of subsamples. */
  public StabilityOptions nSubsamples(int count) {
    return new StabilityOptions(settings.with(Options.N_SUBSAMPLES, count));
  }

  /** Sets how many of the seed's subsamples to pass over, so that parts can run apart (0). */
  public StabilityOptions skip(int count) {
    return new StabilityOptions(settings.with(Options.SKIP, count));
  }

  /** Sets the seed of the subsamples, and of the folds that tune the lambdas. */
  public StabilityOptions seed(long seed) {
    return new StabilityOptions(settings.with(Options.SUBSAMPLE_SEED, seed));
  }

  /** Sets a label for each row. Rows of one label, such as replicates, are drawn together. */
  public StabilityOptions groups(int... labels) {
    return new StabilityOptions(settings.with(Options.GROUPS, labels));
  }
}
