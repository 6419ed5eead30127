package org.huberfl.internal.host;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.huberfl.HuberFusedLasso;
import org.huberfl.Monitor;
import org.huberfl.Noise;
import org.huberfl.Simulation;
import org.huberfl.internal.options.Option;
import org.huberfl.internal.options.Option.Kind;

/** A draw from the paper's simulation. X is reported by columns. */
final class SimulationTask implements Task {
  private static final Option<String> NOISE =
      Option.choice("noise", "gaussian", "t", "lognormal", "laplace");

  @Override
  public List<Option<?>> arguments() {
    return List.of(
        Option.of("n", Kind.NUMBER),
        Option.of("p", Kind.NUMBER),
        NOISE,
        Option.of("seed", Kind.NUMBER),
        Option.flag("scaled", false));
  }

  @Override
  public Object answer(Request request, Monitor monitor, Results results) {
    Arguments given = request.arguments;
    String name = NOISE.choices().get(given.has("noise") ? given.choice(NOISE) : 0);
    Noise noise = Noise.valueOf(name.toUpperCase(Locale.ROOT));
    Simulation drawn =
        HuberFusedLasso.simulate(
            given.integer("n"), given.integer("p"), noise, given.whole("seed"));
    Simulation simulation = given.has("scaled") && given.flag("scaled") ? drawn.scaled() : drawn;
    double[][] rows = simulation.x();
    double[] x = new double[Math.multiplyExact(rows.length, rows[0].length)];
    Arrays.setAll(x, k -> rows[k % rows.length][k / rows.length]);
    results.put("x", x);
    results.put("y", simulation.y());
    results.put("coef", simulation.coefficients());
    return simulation;
  }
}
