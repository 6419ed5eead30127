package org.huberfl;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.huberfl.internal.inference.Assessment;
import org.huberfl.internal.inference.Margins;
import org.huberfl.internal.inference.RowReport;
import org.huberfl.internal.inference.Verdict;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.model.Estimate;
import org.huberfl.internal.model.Misfits;
import org.huberfl.internal.model.Setting;
import org.huberfl.internal.penalty.Layout;
import org.huberfl.internal.problem.Stop;

/** The saved form of a {@link Fit}: a properties file whose lists are separated by spaces. */
final class FitFile {
  private static final int FORMAT = 1;

  private final TextFile saved;

  private FitFile(TextFile saved) {
    this.saved = saved;
  }

  static void write(Assessment assessment, Path file) throws IOException {
    Estimate fit = assessment.estimate();
    int[] regions = fit.layout().regions();
    // The last key is a word, so that a file cut short anywhere is seen to be damaged.
    String text =
        String.join(
            "\n",
            "huberfl_format=" + FORMAT,
            "lambda1=" + fit.setting().lambda1(),
            "lambda2=" + fit.setting().lambda2(),
            "tau=" + fit.setting().tau(),
            "ridge=" + fit.setting().ridge(),
            "intercept=" + fit.intercept(),
            "coefficients=" + join(Arrays.stream(fit.coefficients()).boxed()),
            "segment_ends=" + join(Arrays.stream(fit.layout().ends()).boxed()),
            "segment_values=" + join(Arrays.stream(fit.segmentValues()).boxed()),
            "segment_regions=" + (regions == null ? "" : join(Arrays.stream(regions).boxed())),
            "outliers=" + join(Arrays.stream(fit.outliers()).boxed()),
            "objective=" + fit.objective(),
            "dual_gap=" + fit.gap(),
            "iterations=" + fit.iterations(),
            optional(assessment) + "converged=" + fit.converged() + "\n");
    TextFile.replace(file, text);
  }

  /**
   * Returns the lines of what not every fit has. A reader that does not know them passes them by.
   */
  private static String optional(Assessment fit) {
    StringBuilder text = new StringBuilder(fit.untuned() ? "untuned=true\n" : "");
    if (fit.estimate().residuals() != null) {
      text.append(line("flagged", Arrays.stream(fit.estimate().residuals().flagged()).boxed()));
    }
    if (fit.rows() != null) {
      text.append(line("row_residuals", Arrays.stream(fit.rows().residuals()).boxed()))
          .append(line("row_z", Arrays.stream(fit.rows().scores()).boxed()))
          .append(line("row_distances", Arrays.stream(fit.rows().distances()).boxed()))
          .append(line("row_statuses", Arrays.stream(fit.rows().verdicts())));
    }
    if (fit.margins() != null) {
      text.append(line("interval_levels", Arrays.stream(fit.margins().levels()).boxed()))
          .append(line("interval_half_widths", Arrays.stream(fit.margins().halfWidths()).boxed()));
    }
    return text.toString();
  }

  private static String line(String key, Stream<?> values) {
    return key + "=" + join(values) + "\n";
  }

  private static String join(Stream<?> values) {
    return values.map(Object::toString).collect(Collectors.joining(" "));
  }

  static Assessment read(Path file) throws IOException {
    return TextFile.read(
        file, "huberfl_format", FORMAT, "a saved fit", saved -> new FitFile(saved).assessment());
  }

  private Assessment assessment() {
    return new Assessment(estimate(), rows(), margins(), saved.has("untuned"));
  }

  private Estimate estimate() {
    double[] coefficients = levels("coefficients");
    int[] ends = saved.rising("segment_ends");
    double[] values = levels("segment_values");
    if (ends.length == 0
        || ends.length != values.length
        || ends[ends.length - 1] != coefficients.length - 1) {
      throw new IllegalArgumentException("its segments do not match its coefficients");
    }
    double intercept = saved.number("intercept");
    return new Estimate(
        coefficients,
        Checks.that(Double.isFinite(intercept), "intercept", "finite", intercept),
        new Setting(
            size("lambda1"),
            size("lambda2"),
            Checks.tau(saved.number("tau")),
            saved.has("ridge") ? size("ridge") : 0),
        size("objective"),
        size("dual_gap"),
        Checks.atLeast("iterations", 1, Integer.parseInt(saved.text("iterations"))),
        saved.flag("converged") ? Stop.CONVERGED : Stop.UNKNOWN,
        layout(ends),
        values,
        saved.rising("outliers"),
        saved.has("flagged") ? Misfits.flagging(saved.rising("flagged")) : null);
  }

  private RowReport rows() {
    if (!saved.has("row_statuses")) {
      return null;
    }
    Verdict[] verdicts = saved.words("row_statuses").map(Verdict::valueOf).toArray(Verdict[]::new);
    return new RowReport(
        numbers("row_residuals", verdicts.length),
        numbers("row_z", verdicts.length),
        numbers("row_distances", verdicts.length),
        verdicts);
  }

  private Margins margins() {
    if (!saved.has("interval_levels")) {
      return null;
    }
    double[] levels = Checks.notEmpty("interval_levels", saved.numbers("interval_levels"));
    double[] halfWidths = numbers("interval_half_widths", levels.length);
    for (int k = 0; k < levels.length; k++) {
      if (!(levels[k] >= (k == 0 ? 0 : levels[k - 1])
          && halfWidths[k] >= (k == 0 ? 0 : halfWidths[k - 1]))) {
        throw new IllegalArgumentException("its intervals do not widen with their level");
      }
    }
    return new Margins(levels, halfWidths);
  }

  private double[] numbers(String key, int count) {
    double[] values = saved.numbers(key);
    if (values.length != count) {
      throw new IllegalArgumentException(key + " has " + values.length + " values, not " + count);
    }
    return values;
  }

  /** Reads the segments' regions, which a fit on chains does not have. */
  private Layout layout(int[] ends) {
    if (!saved.has("segment_regions") || saved.text("segment_regions").isEmpty()) {
      return new Layout(ends, null);
    }
    int[] regions = saved.words("segment_regions").mapToInt(Integer::parseInt).toArray();
    boolean valid = regions.length == ends.length;
    for (int k = 0, count = 0; valid && k < regions.length; k++) {
      valid = regions[k] >= 0 && regions[k] <= count;
      count = Math.max(count, regions[k] + 1);
    }
    if (!valid) {
      throw new IllegalArgumentException("its regions do not match its segments");
    }
    return new Layout(ends, regions);
  }

  /** Reads numbers that are not infinite. NaN is the level of a signal's chain that has no data. */
  private double[] levels(String key) {
    double[] values = saved.numbers(key);
    Checks.finite(
        key,
        "position",
        Arrays.stream(values).map(value -> Double.isNaN(value) ? 0 : value).toArray());
    return values;
  }

  private double size(String key) {
    return Checks.that(saved.number(key) >= 0, key, "at least 0", saved.number(key));
  }
}
