package org.huberfl;

import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;

/** The lambdas of a path. Immutable: each method returns a changed copy. */
public final class PathOptions {
  final Settings settings;

  private PathOptions(Settings settings) {
    this.settings = settings;
  }

  /** Returns 100 lambdas from the null model's down to a thousandth of it, at l1 ratio 0.5. */
  public static PathOptions defaults() {
    return new PathOptions(Settings.DEFAULTS);
  }

  /** Sets the share of each lambda that is lambda1, from 0 to 1. The rest is lambda2. */
  public PathOptions l1Ratio(double share) {
    return new PathOptions(settings.with(Options.PATH_L1_RATIO, share));
  }

  /** Sets the lambdas themselves, in any order. */
  public PathOptions lambdas(double... values) {
    return new PathOptions(settings.with(Options.PATH_GRID.lambdas(), values));
  }

  /** Sets the number of automatic lambdas. */
  public PathOptions nLambda(int count) {
    return new PathOptions(settings.with(Options.PATH_GRID.length(), count));
  }

  /** Sets the last automatic lambda as a share of the first. */
  public PathOptions lambdaMinRatio(double ratio) {
    return new PathOptions(settings.with(Options.PATH_GRID.minRatio(), ratio));
  }
}
