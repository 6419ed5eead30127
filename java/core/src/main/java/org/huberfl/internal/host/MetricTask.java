package org.huberfl.internal.host;

import java.util.List;
import org.huberfl.Metrics;
import org.huberfl.Monitor;
import org.huberfl.internal.options.Option;
import org.huberfl.internal.options.Option.Kind;

/** One of the paper's measures of an estimate. */
final class MetricTask implements Task {
  private static final Option<String> METRIC =
      Option.choice("metric", "rlne", "mae", "mse", "accuracy", "recall");

  @Override
  public List<Option<?>> arguments() {
    return List.of(Option.of("truth", Kind.NUMBERS), Option.of("estimate", Kind.NUMBERS), METRIC);
  }

  @Override
  public Object answer(Request request, Monitor monitor, Results results) {
    double[] truth = request.arguments.numbers("truth");
    double[] estimate = request.arguments.numbers("estimate");
    double value =
        switch (METRIC.choices().get(request.arguments.choice(METRIC))) {
          case "rlne" -> Metrics.rlne(truth, estimate);
          case "mae" -> Metrics.mae(truth, estimate);
          case "mse" -> Metrics.mse(truth, estimate);
          case "accuracy" -> Metrics.accuracy(truth, estimate);
          default -> Metrics.recall(truth, estimate);
        };
    results.put("value", value);
    return value;
  }
}
