package org.huberfl;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Properties;
import java.util.UUID;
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

  private final Properties properties = new Properties();

  private FitFile() {}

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
    Path partial = Checks.given("file", file).resolveSibling(".huberfl-" + UUID.randomUUID());
    try {
      Files.writeString(partial, text);
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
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
    FitFile reader = new FitFile();
    try {
      reader.properties.load(
          new StringReader(decode(Files.readAllBytes(Checks.given("file", file)))));
      int format =
          Checks.atLeast("huberfl_format", 1, Integer.parseInt(reader.text("huberfl_format")));
      if (format > FORMAT) {
        throw new IOException(
            file
                + " has format "
                + format
                + ", and this release of huberfl reads up to "
                + FORMAT
                + ": upgrade huberfl to open it");
      }
      return new Assessment(
          reader.estimate(), reader.rows(), reader.margins(), reader.has("untuned"));
    } catch (IllegalArgumentException e) {
      throw new IOException(file + " is damaged or is not a saved fit: " + e.getMessage(), e);
    }
  }

  /** Follows a byte-order mark, which an editor may have added. */
  private static String decode(byte[] bytes) {
    boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE;
    String text = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  private Estimate estimate() {
    double[] coefficients = levels("coefficients");
    int[] ends = rising("segment_ends");
    double[] values = levels("segment_values");
    if (ends.length == 0
        || ends.length != values.length
        || ends[ends.length - 1] != coefficients.length - 1) {
      throw new IllegalArgumentException("its segments do not match its coefficients");
    }
    double intercept = number("intercept");
    String converged = text("converged");
    if (!converged.equals("true") && !converged.equals("false")) {
      throw new IllegalArgumentException("converged is neither true nor false");
    }
    return new Estimate(
        coefficients,
        Checks.that(Double.isFinite(intercept), "intercept", "finite", intercept),
        new Setting(
            size("lambda1"),
            size("lambda2"),
            Checks.tau(number("tau")),
            properties.containsKey("ridge") ? size("ridge") : 0),
        size("objective"),
        size("dual_gap"),
        Checks.atLeast("iterations", 1, Integer.parseInt(text("iterations"))),
        Boolean.parseBoolean(converged) ? Stop.CONVERGED : Stop.UNKNOWN,
        layout(ends),
        values,
        rising("outliers"),
        has("flagged") ? Misfits.flagging(rising("flagged")) : null);
  }

  private RowReport rows() {
    if (!has("row_statuses")) {
      return null;
    }
    Verdict[] verdicts = words("row_statuses").map(Verdict::valueOf).toArray(Verdict[]::new);
    return new RowReport(
        numbers("row_residuals", verdicts.length),
        numbers("row_z", verdicts.length),
        numbers("row_distances", verdicts.length),
        verdicts);
  }

  private Margins margins() {
    if (!has("interval_levels")) {
      return null;
    }
    double[] levels = Checks.notEmpty("interval_levels", numbers("interval_levels"));
    double[] halfWidths = numbers("interval_half_widths", levels.length);
    for (int k = 0; k < levels.length; k++) {
      if (!(levels[k] >= (k == 0 ? 0 : levels[k - 1])
          && halfWidths[k] >= (k == 0 ? 0 : halfWidths[k - 1]))) {
        throw new IllegalArgumentException("its intervals do not widen with their level");
      }
    }
    return new Margins(levels, halfWidths);
  }

  private boolean has(String key) {
    return properties.containsKey(key);
  }

  private double[] numbers(String key, int count) {
    double[] values = numbers(key);
    if (values.length != count) {
      throw new IllegalArgumentException(key + " has " + values.length + " values, not " + count);
    }
    return values;
  }

  /** Reads the segments' regions, which a fit on chains does not have. */
  private Layout layout(int[] ends) {
    if (properties.getProperty("segment_regions", "").isBlank()) {
      return new Layout(ends, null);
    }
    int[] regions = words("segment_regions").mapToInt(Integer::parseInt).toArray();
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

  private String text(String key) {
    String value = properties.getProperty(key);
    if (value == null) {
      throw new IllegalArgumentException("it has no " + key);
    }
    return value.strip();
  }

  private double number(String key) {
    return Double.parseDouble(text(key));
  }

  private Stream<String> words(String key) {
    return Arrays.stream(text(key).split("\\s+", -1)).filter(word -> !word.isEmpty());
  }

  private double[] numbers(String key) {
    return words(key).mapToDouble(Double::parseDouble).toArray();
  }

  /** Reads numbers that are not infinite. NaN is the level of a signal's chain that has no data. */
  private double[] levels(String key) {
    double[] values = numbers(key);
    Checks.finite(
        key,
        "position",
        Arrays.stream(values).map(value -> Double.isNaN(value) ? 0 : value).toArray());
    return values;
  }

  private double size(String key) {
    return Checks.that(number(key) >= 0, key, "at least 0", number(key));
  }

  private int[] rising(String key) {
    int[] indices = words(key).mapToInt(Integer::parseInt).toArray();
    for (int k = 0; k < indices.length; k++) {
      Checks.atLeast(key, k == 0 ? 0 : indices[k - 1] + 1, indices[k]);
    }
    return indices;
  }
}
