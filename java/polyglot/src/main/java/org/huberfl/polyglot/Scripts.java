package org.huberfl.polyglot;

import java.io.InputStream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.EnvironmentAccess;
import org.graalvm.polyglot.HostAccess;
import org.graalvm.polyglot.PolyglotAccess;
import org.graalvm.polyglot.Value;
import org.huberfl.Fit;

/**
 * Gives huberfl to scripts in a GraalVM {@link Context}, and reads their models back. A language is
 * {@code "python"} or {@code "js"}.
 *
 * <pre>{@code
 * try (Engine engine = Scripts.newEngine();
 *     Context context = Scripts.newContext(engine, "js")) {
 *   context.getBindings("js").putMember("X", x);
 *   context.getBindings("js").putMember("y", y);
 *   Fit fit = Scripts.toFit(context.eval("js", "new huberfl.HuberFusedLasso().fit(X, y)"));
 * }
 * }</pre>
 *
 * <p>From another thread, {@code context.close(true)} stops a script, also in the middle of a fit.
 */
public final class Scripts {
  /** One instance, because contexts that share an engine must share their host access. */
  private static final HostAccess ARRAYS_AND_LISTS =
      HostAccess.newBuilder(HostAccess.NONE).allowArrayAccess(true).allowListAccess(true).build();

  private Scripts() {}

  /** Returns an engine that prints no warnings. Sharing one makes later contexts start faster. */
  public static Engine newEngine() {
    return Engine.newBuilder().option("engine.WarnInterpreterOnly", "false").build();
  }

  /** Returns a context from {@link #contextBuilder}, with huberfl installed. */
  public static Context newContext(Engine engine, String language) {
    Context context = contextBuilder(engine, language).build();
    try {
      install(context, language);
    } catch (RuntimeException e) {
      context.close(true);
      throw e;
    }
    return context;
  }

  /**
   * Returns a builder to adjust before {@link #install}. Its scripts can print, and can use the
   * arrays and lists that they are handed. They get no host classes or methods, files, processes,
   * sockets, environment variables, threads, native code or standard input. Their memory and time
   * are not limited.
   */
  public static Context.Builder contextBuilder(Engine engine, String language) {
    return Context.newBuilder(Guest.withId(language).id)
        .engine(engine)
        .allowHostAccess(ARRAYS_AND_LISTS)
        .allowHostClassLookup(null)
        .allowHostClassLoading(false)
        .allowIO(NoFiles.ACCESS)
        .allowCreateProcess(false)
        .allowCreateThread(false)
        .allowNativeAccess(false)
        .allowEnvironmentAccess(EnvironmentAccess.NONE)
        .allowPolyglotAccess(PolyglotAccess.NONE)
        .in(InputStream.nullInputStream());
  }

  /**
   * Adds {@code huberfl} to any context: a module to import in Python, and a global object in
   * JavaScript. It needs no permission and grants none. It takes away Python's functions that raise
   * or handle signals, which act on the whole JVM.
   *
   * @throws IllegalStateException if GraalVM could not unpack Python's standard library
   */
  public static void install(Context context, String language) {
    Guest.withId(language).install(context);
  }

  /**
   * Returns the fit behind a script's fitted estimator or signal. It is the solver's own result,
   * whatever the script did to the attributes, and it outlives the context.
   *
   * @throws IllegalArgumentException if the value is anything else
   */
  public static Fit toFit(Value model) {
    Value handle = model != null && model.hasMember("_fit") ? model.getMember("_fit") : null;
    if (handle != null && handle.isProxyObject() && handle.asProxyObject() instanceof Handle held) {
      return held.fit();
    }
    throw new IllegalArgumentException(
        "model must be a fitted HuberFusedLasso or HuberFusedLassoCV, or a result of"
            + " huberfl_signal or of a path's at(), but is "
            + (model == null ? "not defined" : Values.describe(model)));
  }
}
