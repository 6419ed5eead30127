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
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.model.Estimate;
import org.huberfl.internal.model.Setting;
import org.huberfl.internal.penalty.Layout;
import org.huberfl.internal.problem.Stop;

/** The saved form of a {@link Fit}: a properties file whose lists are separated by spaces. */
final class FitFile {
  private static final int FORMAT = 1;

  private final Properties properties = new Properties();

  private FitFile() {}

  static void write(Estimate fit, Path file) throws IOException {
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
            "converged=" + fit.converged() + "\n");
    Path partial = Checks.given("file", file).resolveSibling(".huberfl-" + UUID.randomUUID());
    try {
      Files.writeString(partial, text);
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static String join(Stream<? extends Number> numbers) {
    return numbers.map(Object::toString).collect(Collectors.joining(" "));
  }

  static Estimate read(Path file) throws IOException {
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
      return reader.estimate();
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
        rising("outliers"));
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
