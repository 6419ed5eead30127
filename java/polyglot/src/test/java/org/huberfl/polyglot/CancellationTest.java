package org.huberfl.polyglot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The host stops a script, and the solver's thread stops with it. */
@Timeout(120)
class CancellationTest {
  private static final String ENDLESS_FIT =
      "Model({'solver': 'spadmm', 'sigma': 1e-12, 'tau': 1, 'max_iter': 2e9}).fit(X, y)";

  private static CompletableFuture<PolyglotException> start(
      Context context, Guest guest, String code) {
    return CompletableFuture.supplyAsync(
        () -> assertThrows(PolyglotException.class, () -> context.eval(guest.id, code)));
  }

  private static String ignoringErrors(Guest guest, String code) {
    return guest == Guest.PYTHON
        ? "while True:\n try: " + code + "\n except BaseException: pass"
        : "while (true) try { " + code + " } catch {}";
  }

  private static boolean solving() {
    return Thread.getAllStackTraces().values().stream()
        .flatMap(Arrays::stream)
        .anyMatch(frame -> frame.getClassName().startsWith("org.huberfl.internal.admm."));
  }

  private static void awaitSolving(boolean wanted) throws InterruptedException {
    while (solving() != wanted) {
      Thread.sleep(10);
    }
  }

  @ParameterizedTest
  @EnumSource
  void closingStopsALoop(Guest guest) throws Exception {
    Context context = Guests.fresh(guest);
    CountDownLatch running = new CountDownLatch(1);
    ProxyExecutable tell =
        arguments -> {
          running.countDown();
          return null;
        };
    context.getBindings(guest.id).putMember("tell", tell);
    var ending = start(context, guest, "tell()\n" + ignoringErrors(guest, "1"));
    running.await();
    context.close(true);
    assertTrue(ending.get().isCancelled());
  }

  @ParameterizedTest
  @EnumSource
  void closingStopsAFitWhateverTheScriptCatches(Guest guest) throws Exception {
    Context context = Guests.fresh(guest);
    var ending = start(context, guest, ignoringErrors(guest, ENDLESS_FIT));
    awaitSolving(true);
    context.close(true);
    assertTrue(ending.get().isCancelled());
    awaitSolving(false);
  }

  @ParameterizedTest
  @EnumSource
  void interruptingStopsAFitAndKeepsTheContext(Guest guest) throws Exception {
    try (Context context = Guests.fresh(guest)) {
      var ending = start(context, guest, ENDLESS_FIT);
      awaitSolving(true);
      assertFalse(ending.isDone());
      context.interrupt(Duration.ofSeconds(60));
      assertTrue(ending.get().isInterrupted(), ending.get().toString());
      awaitSolving(false);
      assertEquals(6, context.eval(guest.id, "Model({}).fit(X, y).n_features_in_").asInt());
    }
  }
}
