package org.huberfl.polyglot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs each snippet of docs/embedding.md. It must print the text block that follows it. */
class ManualTest {
  private static final Pattern SNIPPET =
      Pattern.compile("(?s)```(python|js|java)\n(.*?)```(?:\\s*```text\n(.*?)```)?");

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> snippets() throws IOException {
    String manual = Files.readString(Guests.ROOT.resolve("docs/embedding.md"));
    List<MatchResult> snippets = SNIPPET.matcher(manual).results().toList();
    assertFalse(snippets.isEmpty());
    return snippets.stream()
        .map(s -> dynamicTest(s.group(1), () -> assertEquals(s.group(3), printed(s), s.group(2))));
  }

  @ParameterizedTest
  @EnumSource
  void scriptsKnowTheVersionThatTheManualNames(Guest guest) throws IOException {
    String version = Guests.eval(guest, "huberfl.__version__").asString();
    Guests.assertContains(
        "`org.huberfl:huberfl-polyglot:" + version + "`",
        Files.readString(Guests.ROOT.resolve("docs/embedding.md")));
  }

  private String printed(MatchResult snippet) throws Exception {
    if (snippet.group(1).equals("java")) {
      return compileAndRun(snippet.group(2));
    }
    Path file = folder.resolve(snippet.group(1).equals("js") ? "script.js" : "script.py");
    Outcome outcome = Outcome.of("", Files.writeString(file, snippet.group(2)).toString());
    assertEquals("", outcome.err());
    assertEquals(0, outcome.status());
    return outcome.out();
  }

  private String compileAndRun(String code) throws Exception {
    String name = code.replaceFirst("(?s).*?public class (\\w+).*", "$1");
    Path source = Files.writeString(folder.resolve(name + ".java"), code);
    assertEquals(
        0, ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString()), code);
    PrintStream original = System.out;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    URL[] classes = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classes, getClass().getClassLoader())) {
      System.setOut(new PrintStream(out, true, UTF_8));
      loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
    } finally {
      System.setOut(original);
    }
    return out.toString(UTF_8);
  }
}
