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
import java.util.function.Function;
import java.util.stream.Stream;
import org.huberfl.internal.input.Checks;

/** Writes text whole or not at all, and reads saved properties whose lists are spaced words. */
final class TextFile {
  private final Properties properties = new Properties();

  private TextFile() {}

  static void replace(Path file, String text) throws IOException {
    Path partial = Checks.given("file", file).resolveSibling(".huberfl-" + UUID.randomUUID());
    try {
      Files.writeString(partial, text);
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /**
   * Reads a file whose format, under {@code formatKey}, is at most {@code newest}. The parser
   * throws {@link IllegalArgumentException} if the file is not {@code what} it should be.
   */
  static <T> T read(
      Path file, String formatKey, int newest, String what, Function<TextFile, T> parser)
      throws IOException {
    TextFile saved = new TextFile();
    try {
      saved.properties.load(
          new StringReader(decode(Files.readAllBytes(Checks.given("file", file)))));
      int format = Checks.atLeast(formatKey, 1, Integer.parseInt(saved.text(formatKey)));
      if (format > newest) {
        throw new IOException(
            file
                + " has format "
                + format
                + ", and this release of huberfl reads up to "
                + newest
                + ": upgrade huberfl to open it");
      }
      return parser.apply(saved);
    } catch (IllegalArgumentException e) {
      throw new IOException(file + " is damaged or is not " + what + ": " + e.getMessage(), e);
    }
  }

  /** Follows a byte-order mark, which an editor may have added. */
  private static String decode(byte[] bytes) {
    boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE;
    String text = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  boolean has(String key) {
    return properties.containsKey(key);
  }

  String text(String key) {
    String value = properties.getProperty(key);
    if (value == null) {
      throw new IllegalArgumentException("it has no " + key);
    }
    return value.strip();
  }

  boolean flag(String key) {
    if (!text(key).equals("true") && !text(key).equals("false")) {
      throw new IllegalArgumentException(key + " is neither true nor false");
    }
    return Boolean.parseBoolean(text(key));
  }

  double number(String key) {
    return Double.parseDouble(text(key));
  }

  Stream<String> words(String key) {
    return Arrays.stream(text(key).split("\\s+", -1)).filter(word -> !word.isEmpty());
  }

  double[] numbers(String key) {
    return words(key).mapToDouble(Double::parseDouble).toArray();
  }

  int[] rising(String key) {
    int[] indices = words(key).mapToInt(Integer::parseInt).toArray();
    for (int k = 0; k < indices.length; k++) {
      Checks.atLeast(key, k == 0 ? 0 : indices[k - 1] + 1, indices[k]);
    }
    return indices;
  }
}
