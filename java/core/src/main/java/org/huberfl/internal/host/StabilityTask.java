package org.huberfl.internal.host;

import java.util.List;
import org.huberfl.Monitor;
import org.huberfl.Stability;
import org.huberfl.Stability.Boundary;
import org.huberfl.Stability.Selection;
import org.huberfl.StabilityOptions;
import org.huberfl.internal.options.Option;
import org.huberfl.internal.options.Options;

/** A stability selection, which reports counts, so that those of parts can be added. */
final class StabilityTask implements Task {
  @Override
  public List<Option<?>> arguments() {
    return Option.Group.join(
        Request.DATA,
        Options.STABILITY,
        Options.LAMBDAS,
        Options.THRESHOLD,
        Options.SHRINKAGE,
        Options.COMMON,
        Options.REGRESSION);
  }

  @Override
  public Object answer(Request request, Monitor monitor, Results results) {
    StabilityOptions options =
        request.arguments.applyTo(StabilityOptions.defaults(), Options.STABILITY);
    Stability stability =
        request.model(monitor).stability(request.x(), request.y(), request.weights(), options);
    List<Selection> features = stability.features();
    List<Boundary> boundaries = stability.boundaries();
    results.put("n_subsamples", stability.subsamples());
    results.put("positive", features, Selection::positive);
    results.put("negative", features, Selection::negative);
    results.put("boundary_first", boundaries, it -> it.first() + results.base);
    results.put("boundary_second", boundaries, it -> it.second() + results.base);
    results.put("boundary_positive", boundaries, it -> it.selection().positive());
    results.put("boundary_negative", boundaries, it -> it.selection().negative());
    return stability;
  }
}
