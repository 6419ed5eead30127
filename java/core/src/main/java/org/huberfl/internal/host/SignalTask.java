package org.huberfl.internal.host;

import java.util.List;
import org.huberfl.Fit;
import org.huberfl.Monitor;
import org.huberfl.internal.options.Option;
import org.huberfl.internal.options.Options;

/** The denoising of a signal. */
final class SignalTask implements Task {
  @Override
  public List<Option<?>> arguments() {
    return Option.Group.join(Request.DATA, Options.LAMBDAS, Options.THRESHOLD, Options.COMMON);
  }

  @Override
  public Object answer(Request request, Monitor monitor, Results results) {
    Fit fit = request.model(monitor).signal(request.y(), request.weights());
    results.putFits(List.of(fit));
    return fit;
  }
}
