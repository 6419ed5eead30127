package org.huberfl.internal.inference;

import org.huberfl.internal.input.Job;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.model.Estimate;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;
import org.huberfl.internal.tuning.SingleFit;

/**
 * A fit with what is known of its worth.
 *
 * @param rows null for the fits of paths and signals
 * @param margins null unless the fit is a cross-validated regression
 * @param untuned whether a lambda is the automatic one of a single fit
 */
public record Assessment(Estimate estimate, RowReport rows, Margins margins, boolean untuned) {
  /** Returns a fit of which nothing more is known. */
  public static Assessment of(Estimate estimate) {
    return new Assessment(estimate, null, null, false);
  }

  /** Fits a sample once, using up its features. */
  public static Assessment ofSingleFit(Sample sample, Settings settings, Job job) {
    double[] distances = Remoteness.fromMean(sample, settings, job.workers());
    Estimate estimate = SingleFit.run(sample, settings, job);
    return new Assessment(
        estimate.withFlagsOnly(),
        RowReport.of(estimate.residuals(), distances, new Verdict[distances.length]),
        null,
        !settings.has(Options.LAMBDA1) || !settings.has(Options.LAMBDA2));
  }
}
