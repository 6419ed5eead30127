package org.huberfl.internal.inference;

import java.util.ArrayList;
import java.util.List;
import org.huberfl.internal.input.Job;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.model.Estimate;
import org.huberfl.internal.model.LossShape;
import org.huberfl.internal.model.Misfits;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;
import org.huberfl.internal.validation.Calibration;
import org.huberfl.internal.validation.Plan;
import org.huberfl.internal.validation.Search;

/**
 * A cross-validation from end to end: screening, the search, relaxing, and what the out-of-fold
 * residuals say of each row and of new ones.
 *
 * @param search the last search, whose fits are those of {@code fits} before they were assessed
 * @param fits one for each rule
 * @param calibrations one for each rule if y has two classes, and otherwise none
 */
public record Validation(
    Search.Result search, List<Assessment> fits, List<Calibration> calibrations) {
  /** Cross-validates a sample, which it does not change. */
  public static Validation run(Sample sample, Settings settings, Plan plan, Job job) {
    boolean screens = plan.search().get(Options.SCREEN);
    boolean relaxes = plan.search().get(Options.RELAX);
    boolean binary = LossShape.of(settings).binary();
    double[] distances = Remoteness.fromComponents(sample, settings, job.workers());
    Verdict[] dropped = new Verdict[distances.length];
    int[] kept = sample.weightedRows();
    Job searching = job.under(job.watch().part(0, relaxes ? 0.7 : 1));
    Sample fitted = sample;
    Search.Result result;
    if (screens) {
      Screening screening = new Screening(sample, settings, plan, searching);
      result = screening.run(distances);
      dropped = screening.dropped();
      kept = screening.kept();
      fitted = screening.sample();
    } else {
      result = Search.run(sample, settings, plan, searching);
    }
    if (relaxes) {
      Job relaxing = job.under(job.watch().part(0.7, 1));
      result = new Relaxation(fitted, kept, settings, plan, result, relaxing).run();
    }
    List<Assessment> fits = new ArrayList<>();
    for (int rule = 0; rule < result.fits().size(); rule++) {
      Estimate fit = result.fits().get(rule);
      HeldOut heldOut = new HeldOut(sample, result.outOfFold().get(rule));
      double[] own = Subset.Line.of(fit).residuals(sample);
      Misfits residuals = heldOut.residuals(i -> own[i], binary);
      fits.add(
          new Assessment(
              fit.with(residuals).withFlagsOnly(),
              RowReport.of(residuals, distances, dropped),
              binary ? null : heldOut.margins(residuals, dropped),
              false));
    }
    return new Validation(
        result,
        fits,
        binary
            ? result.outOfFold().stream().map(folds -> Calibration.of(sample, folds)).toList()
            : List.of());
  }
}
