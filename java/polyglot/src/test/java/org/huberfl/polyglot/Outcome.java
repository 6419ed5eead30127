package org.huberfl.polyglot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;

/** What a run of the command line gave, with the platform's line endings as LF. */
record Outcome(int status, String out, String err) {
  Outcome {
    out = out.replace(System.lineSeparator(), "\n");
    err = err.replace(System.lineSeparator(), "\n");
  }

  /** Runs it inside this JVM, on the shared engine. */
  static Outcome of(String input, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Runner runner =
        new Runner(
            () -> Guests.ENGINE,
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8));
    return new Outcome(runner.run(arguments), out.toString(UTF_8), err.toString(UTF_8));
  }
}
