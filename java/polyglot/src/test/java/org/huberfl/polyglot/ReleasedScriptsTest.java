package org.huberfl.polyglot;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Scripts written against release 0.1.0 print what they did then. Each figure has a closed form.
 */
class ReleasedScriptsTest {
  private static final Path FOLDER = Path.of("src", "test", "resources", "released");

  @ParameterizedTest
  @ValueSource(strings = {"program.py", "program.js"})
  void printsWhatItDid(String name) throws IOException {
    assertEquals(
        new Outcome(0, Files.readString(FOLDER.resolve(name + ".txt")), ""),
        Outcome.of("", FOLDER.resolve(name).toString()));
  }
}
