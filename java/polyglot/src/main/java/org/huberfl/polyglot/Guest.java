package org.huberfl.polyglot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.proxy.ProxyExecutable;

/** A guest language, and how its huberfl module is loaded. */
enum Guest {
  PYTHON("python") {
    @Override
    void install(Context context) {
      // An expression, so that it leaves no name among the script's own.
      String loader =
          """
          lambda text, name, connect, sys=__import__("sys"): exec(
              compile(text, name, "exec"),
              vars(sys.modules.setdefault("huberfl", type(sys)("huberfl"))),
          ) or sys.modules["huberfl"]._start(connect)
          """;
      try {
        context.eval(id, loader).execute(resource("huberfl.py"), MODULE_NAME, CONNECT);
      } catch (PolyglotException e) {
        // The module imports nothing but the standard library.
        if (String.valueOf(e.getMessage()).startsWith("ModuleNotFoundError")) {
          throw new IllegalStateException(NO_LIBRARY, e);
        }
        throw e;
      }
    }
  },
  JS("js") {
    @Override
    void install(Context context) {
      Source module = Source.newBuilder(id, resource("huberfl.js"), MODULE_NAME).buildLiteral();
      context.eval(module).execute(CONNECT);
    }
  };

  /** The module's file name in a script's stack trace. */
  static final String MODULE_NAME = "<huberfl>";

  private static final String NO_LIBRARY =
      "Python cannot find its standard library. GraalVM unpacks it into a cache folder, which"
          + " probably cannot be written. Name one that can be, by starting Java with"
          + " -Dpolyglot.engine.userResourceCache=FOLDER";

  private static final ProxyExecutable CONNECT = natives -> Bridge.connect(natives[0]);

  final String id;

  Guest(String id) {
    this.id = id;
  }

  static Guest withId(String language) {
    for (Guest guest : values()) {
      if (guest.id.equals(language)) {
        return guest;
      }
    }
    throw new IllegalArgumentException(
        "language must be \"python\" or \"js\", but is \"" + language + "\"");
  }

  abstract void install(Context context);

  static String resource(String name) {
    try (InputStream in = Guest.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
