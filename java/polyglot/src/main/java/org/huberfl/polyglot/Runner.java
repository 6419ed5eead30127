package org.huberfl.polyglot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Supplier;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.SourceSection;

/** The command line: runs one script, which gets huberfl, its arguments and standard streams. */
record Runner(Supplier<Engine> engine, InputStream in, PrintStream out, PrintStream err) {
  private static final int FAILED = 1;
  private static final int MISUSED = 2;
  private static final int MOST_FRAMES = 20;
  private static final String USAGE =
      """
      Usage: java -jar huberfl-polyglot.jar SCRIPT [ARGUMENT...]

      Runs a Python (.py) or JavaScript (.js, .mjs) script that can use huberfl, its
      arguments and the standard streams, but no files, processes or sockets.
      Exit status: 0 on success, 1 if the script fails, 2 if it cannot be read or started.
      """;

  public static void main(String[] arguments) {
    // Scripts use no native code, and GraalVM blames a fat jar when its cache cannot be written.
    System.getProperties().putIfAbsent("polyglotimpl.AttachLibraryFailureAction", "ignore");
    PrintStream err = new PrintStream(System.err, true, UTF_8);
    System.exit(new Runner(Scripts::newEngine, System.in, System.out, err).run(arguments));
  }

  /** Returns the exit status. */
  int run(String... arguments) {
    if (arguments.length == 0 || arguments[0].startsWith("-")) {
      boolean asked = arguments.length > 0 && arguments[0].matches("-h|--help");
      (asked ? out : err).print(USAGE);
      return asked ? 0 : MISUSED;
    }
    Source script;
    try {
      script = ScriptFile.read(Path.of(arguments[0]));
    } catch (IOException | InvalidPathException e) {
      err.println("huberfl: " + arguments[0] + " " + e.getMessage());
      return MISUSED;
    }
    try (Context context = builder(script.getLanguage(), arguments).build()) {
      try {
        Scripts.install(context, script.getLanguage());
      } catch (IllegalStateException e) {
        err.println("huberfl: " + e.getMessage());
        return MISUSED;
      }
      context.eval(script);
      return 0;
    } catch (PolyglotException e) {
      return e.isExit() ? e.getExitStatus() : report(e);
    }
  }

  private Context.Builder builder(String language, String[] arguments) {
    Context.Builder builder =
        Scripts.contextBuilder(engine.get(), language)
            .in(in)
            .out(out)
            .err(err)
            .allowExperimentalOptions(true);
    if (Guest.withId(language) == Guest.PYTHON) {
      return builder
          .arguments(language, arguments)
          .option("log.python.level", "SEVERE") // Its advice is for GraalPy's launcher.
          .option("python.StandardStreamEncoding", "utf-8")
          .option("python.AlwaysRunExcepthook", "true") // Python prints its own traceback.
          .option("python.WithJavaStacktrace", "0");
    }
    return builder
        .arguments(language, Arrays.copyOfRange(arguments, 1, arguments.length))
        .option("js.charset", "UTF-8")
        .option("js.unhandled-rejections", "throw");
  }

  /** Prints an error with the script's own frames. */
  private int report(PolyglotException e) {
    err.println(e.getMessage());
    int shown = 0;
    for (PolyglotException.StackFrame frame : e.getPolyglotStackTrace()) {
      SourceSection place = frame.isGuestFrame() ? frame.getSourceLocation() : null;
      String file = place == null ? Guest.MODULE_NAME : place.getSource().getName();
      if (!file.startsWith("<") && shown++ < MOST_FRAMES) {
        err.println("    at " + file + ":" + place.getStartLine());
      }
    }
    return FAILED;
  }
}
