package org.huberfl.polyglot;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.huberfl.Fit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built jars: the runner works as a process, and the core's know nothing of GraalVM. */
class JarsIT {
  private static final Pattern GRAAL = Pattern.compile("(?i)org[./]graalvm|oracle[./]truffle");

  @TempDir Path folder;

  private Outcome launch(String name, String script) throws Exception {
    return launch(name, script, "-Xshare:auto");
  }

  private Outcome launch(String name, String script, String flag) throws Exception {
    Files.writeString(folder.resolve(name), script);
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    ProcessBuilder builder =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                flag,
                "-jar",
                Path.of("target", "huberfl-polyglot.jar").toAbsolutePath().toString(),
                name)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().keySet().removeIf(variable -> variable.matches(".*JAVA.*_OPTIONS"));
    builder.environment().put("LC_ALL", "C");
    Process process = builder.start();
    try {
      assertTrue(process.waitFor(5, TimeUnit.MINUTES));
      return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void pythonRunsQuietly() throws Exception {
    String script =
        """
        from huberfl import HuberFusedLasso
        model = HuberFusedLasso(lambda1=0, lambda2=0, tau=9).fit([[0], [1], [2]], [1, 3, 5])
        print("β", round(model.coef_[0], 6))
        """;
    assertEquals(new Outcome(0, "β 2.0\n", ""), launch("script.py", script));
  }

  /** This needs a new JVM, as reflection boxes differently after its first few calls. */
  @Test
  void pythonWritesItsFirstResultAsJson() throws Exception {
    String script =
        """
        import json, huberfl
        steps = huberfl.huberfl_signal([0, 0, 5, 5], lambda2=1, tau=9)
        print(json.dumps([steps.converged, steps.segments]))
        """;
    assertEquals(
        new Outcome(0, "[true, [[0, 1, 0.5], [2, 3, 4.5]]]\n", ""), launch("script.py", script));
  }

  @Test
  void javaScriptFailsCleanly() throws Exception {
    assertEquals(
        new Outcome(1, "β\n", "RangeError: n must be at least 1, but is 0\n    at script.js:2\n"),
        launch("script.js", "console.log('β');\nhuberfl.simulate(0, 1);"));
  }

  @Test
  void aCacheThatCannotBeWrittenIsNamed() throws Exception {
    String property = "-Dpolyglot.engine.userResourceCache=";
    Path belowAFile = Files.createFile(folder.resolve("file")).resolve("cache");
    Outcome python = launch("script.py", "print(1)", property + belowAFile);
    assertEquals(2, python.status());
    assertEquals(1, python.err().lines().count(), python.err());
    Guests.assertContains(property, python.err());
    assertEquals(
        new Outcome(0, "1\n", ""), launch("script.js", "console.log(1)", property + belowAFile));
  }

  @Test
  void theCoresJarsAreFreeOfGraalVm() throws IOException, URISyntaxException {
    Path core = Path.of(Fit.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    for (Path jar : List.of(core, Path.of("..", "core", "target", "huberfl-host.jar"))) {
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        assertNotNull(zip.getEntry("org/huberfl/Fit.class"));
        for (ZipEntry entry : zip.stream().toList()) {
          String content = new String(zip.getInputStream(entry).readAllBytes(), ISO_8859_1);
          assertFalse(GRAAL.matcher(entry + content).find(), jar + " " + entry);
        }
      }
    }
  }
}
