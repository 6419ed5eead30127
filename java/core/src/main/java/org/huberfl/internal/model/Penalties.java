package org.huberfl.internal.model;

import org.huberfl.internal.input.Checks;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;
import org.huberfl.internal.penalty.ChainPenalty;

/** Builds the penalty that the user's options describe. */
public final class Penalties {
  private Penalties() {}

  /**
   * Returns the penalty at {@code lambda1 = lambda2 = 1}, once the options are found to fit p.
   *
   * @param size p, or p + 1 to leave a last coefficient unpenalised
   * @param unit what the options have one value for, as messages call it
   */
  public static ChainPenalty atUnitLambdas(Settings settings, int p, int size, String unit) {
    double[] penaltyFactor = settings.get(Options.PENALTY_FACTOR);
    double[] fusionWeights = settings.get(Options.FUSION_WEIGHTS);
    int[] chains = settings.get(Options.CHAINS);
    if (penaltyFactor != null) {
      Checks.length("penalty_factor", penaltyFactor.length, p, unit);
    }
    if (fusionWeights != null) {
      Checks.length("fusion_weights", fusionWeights.length, p - 1, "pair of neighbours");
    }
    if (chains != null) {
      Checks.length("chains", chains.length, p, unit);
    }
    double[] l1 = new double[size];
    double[] fusion = new double[size];
    for (int j = 0; j < p; j++) {
      l1[j] = penaltyFactor == null ? 1 : penaltyFactor[j];
      if (j + 1 < p && (chains == null || chains[j] == chains[j + 1])) {
        fusion[j] = fusionWeights == null ? 1 : fusionWeights[j];
      }
    }
    return new ChainPenalty(l1, fusion);
  }
}
