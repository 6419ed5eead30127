package org.huberfl.internal.host;

import java.util.Arrays;
import java.util.List;
import org.huberfl.CrossValidation;
import org.huberfl.CrossValidation.Candidate;
import org.huberfl.CvOptions;
import org.huberfl.CvOptions.Rule;
import org.huberfl.Fit;
import org.huberfl.Monitor;
import org.huberfl.internal.options.Option;
import org.huberfl.internal.options.Options;

/** A cross-validation, which reports the fit of each rule and the score of each candidate. */
final class ValidationTask implements Task {
  @Override
  public List<Option<?>> arguments() {
    return Option.Group.join(Request.DATA, Options.SEARCH, Options.COMMON, Options.REGRESSION);
  }

  @Override
  public Object answer(Request request, Monitor monitor, Results results) {
    CvOptions options = request.search();
    CrossValidation validation =
        request.model(monitor).crossValidate(request.x(), request.y(), request.weights(), options);
    report(validation, results);
    return validation;
  }

  static void report(CrossValidation validation, Results results) {
    List<Rule> rules = List.of(Rule.MIN, Rule.ONE_SE);
    List<Candidate> candidates = validation.candidates();
    List<Fit> fits = rules.stream().map(validation::fit).toList();
    results.putFits(fits);
    results.putDiagnostics(fits);
    List<Fit> regressions = fits.stream().filter(Fit::hasIntervals).toList();
    int size =
        regressions.stream().mapToInt(fit -> fit.intervals().levels().length).max().orElse(0);
    results.join("interval_level", regressions, fit -> padded(fit.intervals().levels(), size));
    results.join(
        "interval_half_width", regressions, fit -> padded(fit.intervals().halfWidths(), size));
    results.put("lambda", rules, rule -> validation.chosen(rule).lambda());
    results.put("l1_ratio", rules, rule -> validation.chosen(rule).l1Ratio());
    results.put("cv_index", rules, rule -> validation.chosenIndex(rule) + results.base);
    results.put("chosen", rules.indexOf(validation.rule()) + results.base);
    results.put("cv_lambda", candidates, Candidate::lambda);
    results.put("cv_l1_ratio", candidates, Candidate::l1Ratio);
    results.put("cv_tau", candidates, Candidate::tau);
    results.put("cv_ridge", validation.ridges());
    results.join("log_odds_slopes", rules, validation::logOddsSlopes);
    results.put("cv_mean", candidates, Candidate::score);
    results.put("cv_se", candidates, Candidate::standardError);
  }

  /** Repeats the last entry, so that hosts get tables of one size whatever screening left out. */
  private static double[] padded(double[] values, int size) {
    double[] padded = Arrays.copyOf(values, size);
    Arrays.fill(padded, values.length, size, values[values.length - 1]);
    return padded;
  }
}
