package org.huberfl.internal.host;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrix;
import org.huberfl.CvOptions;
import org.huberfl.HuberFusedLasso;
import org.huberfl.Monitor;
import org.huberfl.internal.design.Features;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.input.Handover;
import org.huberfl.internal.options.Option;
import org.huberfl.internal.options.Option.Kind;
import org.huberfl.internal.options.Options;

/** What a host has sent for one task, as the facade takes it. Each part can be taken once. */
final class Request {
  /** The vectors that go with X. */
  static final Option.Group DATA = new Option.Group();

  private static final Option<double[]> Y = Option.<double[]>of("y", Kind.NUMBERS).in(DATA);
  private static final Option<double[]> WEIGHTS =
      Option.<double[]>of("weights", Kind.NUMBERS).in(DATA);

  final Arguments arguments;
  final List<int[]> train = new ArrayList<>();
  final List<int[]> test = new ArrayList<>();
  Upload dense;
  Features sparse;

  Request(Arguments arguments) {
    this.arguments = arguments;
  }

  HuberFusedLasso model(Monitor monitor) {
    HuberFusedLasso.Builder builder = HuberFusedLasso.builder().monitor(monitor);
    return arguments
        .applyTo(
            builder,
            Options.LAMBDAS,
            Options.THRESHOLD,
            Options.SHRINKAGE,
            Options.SINGLE,
            Options.COMMON,
            Options.REGRESSION)
        .build();
  }

  /** Returns the search. It must come before the model, which would take its taus for one. */
  CvOptions search() {
    CvOptions options = arguments.applyTo(CvOptions.defaults(), Options.SEARCH);
    return train.isEmpty()
        ? options
        : options.splits(train.toArray(int[][]::new), test.toArray(int[][]::new));
  }

  DMatrix x() {
    Features features = Checks.given("x", dense != null ? dense.features() : sparse);
    dense = null;
    sparse = null;
    return new Handover(features);
  }

  double[] y() {
    return arguments.numbers(Y.key());
  }

  double[] weights() {
    return arguments.numbers(WEIGHTS.key());
  }
}
