package org.huberfl.internal.model;

import java.util.Arrays;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.options.Option;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;
import org.huberfl.internal.penalty.Penalty;

/** The user's limits on the coefficients, on the way to the solver and back. */
final class Limits {
  private Limits() {}

  /** Returns whether one side's option limits any coefficient. */
  static boolean isSet(Settings settings, Option<double[]> side) {
    return settings.has(side) && Arrays.stream(settings.get(side)).anyMatch(Double::isFinite);
  }

  /** Returns a penalty within the user's limits, once they are found to fit the features. */
  static Penalty impose(Penalty penalty, Settings settings, Units units) {
    if (!settings.has(Options.LOWER) && !settings.has(Options.UPPER)) {
      return penalty;
    }
    double[] lower = toSolver(settings, -1, units);
    double[] upper = toSolver(settings, 1, units);
    return isSet(settings, Options.LOWER) || isSet(settings, Options.UPPER)
        ? penalty.general().within(lower, upper)
        : penalty;
  }

  /** Puts each coefficient that is at a limit in the solver's units exactly on the user's. */
  static void restore(double[] coefficients, double[] beta, Settings settings, Units units) {
    for (int sign = -1; sign <= 1; sign += 2) {
      if (settings.has(side(sign))) {
        double[] given = settings.get(side(sign));
        double[] mapped = toSolver(settings, sign, units);
        for (int j = 0; j < coefficients.length; j++) {
          double limit = given[j % given.length];
          boolean attained = beta[j] == mapped[j] && beta[j] != 0;
          coefficients[j] =
              attained || sign * coefficients[j] > sign * limit ? limit : coefficients[j];
        }
      }
    }
  }

  private static Option<double[]> side(int sign) {
    return sign < 0 ? Options.LOWER : Options.UPPER;
  }

  private static double[] toSolver(Settings settings, int sign, Units units) {
    int p = units.x().columns();
    double[] limits = new double[units.x().hasIntercept() ? p + 1 : p];
    Arrays.fill(limits, sign * Double.POSITIVE_INFINITY);
    double[] given = settings.get(side(sign));
    if (given != null && given.length != 1) {
      Checks.length(side(sign).key(), given.length, p, Training.FEATURE + ", or one for all");
    }
    for (int j = 0; given != null && j < p; j++) {
      limits[j] = given[j % given.length] * units.x().scale(j) / units.coefficientUnit();
    }
    return limits;
  }
}
