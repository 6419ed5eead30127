package org.huberfl.internal.host;

import java.util.List;
import org.huberfl.FitPath;
import org.huberfl.Monitor;
import org.huberfl.PathOptions;
import org.huberfl.internal.options.Option;
import org.huberfl.internal.options.Options;

/** A path, whose fits are reported end to end. */
final class PathTask implements Task {
  @Override
  public List<Option<?>> arguments() {
    return Option.Group.join(
        Request.DATA,
        Options.PATH,
        Options.THRESHOLD,
        Options.SHRINKAGE,
        Options.COMMON,
        Options.REGRESSION);
  }

  @Override
  public Object answer(Request request, Monitor monitor, Results results) {
    PathOptions options = request.arguments.applyTo(PathOptions.defaults(), Options.PATH);
    FitPath path =
        request.model(monitor).path(request.x(), request.y(), request.weights(), options);
    results.putFits(path.fits());
    results.put("lambda", path.lambdas());
    results.put("l1_ratio", path.fits(), fit -> path.l1Ratio());
    return path;
  }
}
