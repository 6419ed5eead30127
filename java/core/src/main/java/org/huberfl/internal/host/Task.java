package org.huberfl.internal.host;

import java.util.List;
import org.huberfl.Monitor;
import org.huberfl.internal.options.Option;

/** One kind of call that a host can make. */
interface Task {
  /** Returns every argument that the task takes, but X and splits. */
  List<Option<?>> arguments();

  /** Calls the facade, names the numbers in its result, and returns that result. */
  Object answer(Request request, Monitor monitor, Results results);

  /** Returns the task of a name. */
  static Task named(String name) {
    return switch (name) {
      case "fit" -> new FitTask();
      case "path" -> new PathTask();
      case "cv" -> new ValidationTask();
      case "stability" -> new StabilityTask();
      case "signal" -> new SignalTask();
      case "changes" -> new ChangesTask();
      case "simulate" -> new SimulationTask();
      case "metric" -> new MetricTask();
      default -> throw new IllegalStateException("there is no task called " + name);
    };
  }
}
