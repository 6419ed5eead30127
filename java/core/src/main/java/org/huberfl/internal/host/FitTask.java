package org.huberfl.internal.host;

import java.util.List;
import org.huberfl.Fit;
import org.huberfl.Monitor;
import org.huberfl.internal.options.Option;
import org.huberfl.internal.options.Options;

/** A single fit. */
final class FitTask implements Task {
  @Override
  public List<Option<?>> arguments() {
    return Option.Group.join(
        Request.DATA,
        Options.LAMBDAS,
        Options.THRESHOLD,
        Options.SHRINKAGE,
        Options.SINGLE,
        Options.COMMON,
        Options.REGRESSION);
  }

  @Override
  public Object answer(Request request, Monitor monitor, Results results) {
    Fit fit = request.model(monitor).fit(request.x(), request.y(), request.weights());
    results.putFits(List.of(fit));
    results.putDiagnostics(List.of(fit));
    return fit;
  }
}
