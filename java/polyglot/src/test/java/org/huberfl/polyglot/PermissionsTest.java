package org.huberfl.polyglot;

import static org.huberfl.polyglot.Guests.assertContains;
import static org.huberfl.polyglot.Guests.bind;
import static org.huberfl.polyglot.Guests.eval;
import static org.huberfl.polyglot.Guests.failure;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.io.IOAccess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** By default a script has huberfl and nothing else. Every target here is the test's own. */
@Timeout(120)
class PermissionsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          PYTHON | import java; java.type("java.lang.Math") | host lookup is not allowed
          PYTHON | from java.lang import Math | Error
          PYTHON | host.get() | AttributeError
          PYTHON | array.getClass() | AttributeError
          PYTHON | listed.getClass() | AttributeError
          PYTHON | signal(y, {})._fit.fit() | AttributeError
          PYTHON | huberfl._java.run.getClass() | AttributeError
          PYTHON | import polyglot; polyglot.eval(language="js", string="1") | polyglot access
          PYTHON | import os; os.environ["PATH"] | KeyError
          PYTHON | import _thread; _thread.start_new_thread(int, ()) | not allowed
          PYTHON | import ctypes | ImportError
          PYTHON | input() | EOFError
          PYTHON | import signal as s; s.raise_signal(s.SIGWINCH) | Signals belong to the Java host
          PYTHON | import signal as s; s.signal(s.SIGWINCH, print) | Signals belong to the Java host
          PYTHON | import signal as s; s.alarm(0) | Signals belong to the Java host
          JS     | Java.type("java.lang.Math") | Java is not defined
          JS     | java.lang.Math | java is not defined
          JS     | host.get() | TypeError
          JS     | array.getClass() | TypeError
          JS     | listed.getClass() | TypeError
          JS     | signal(y)._fit.fit() | TypeError
          JS     | Polyglot.eval("python", "1") | Polyglot is not defined
          JS     | process.env | process is not defined
          JS     | new Worker("") | Worker is not defined
          JS     | quit() | quit is not defined
          """)
  void theHostIsOutOfReach(Guest guest, String code, String message) {
    bind(guest, "host", new AtomicInteger());
    bind(guest, "array", new double[1]);
    bind(guest, "listed", List.of(1));
    assertContains(message, failure(guest, code).getMessage());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          PYTHON | open(folder + "/kept.py").read() | PermissionError
          PYTHON | open(folder + "/kept.py", "w") | PermissionError
          PYTHON | open(folder + "/new", "w") | PermissionError
          PYTHON | os.listdir(folder) | PermissionError
          PYTHON | os.stat(folder) | PermissionError
          PYTHON | os.mkdir(folder + "/new") | PermissionError
          PYTHON | os.remove(folder + "/kept.py") | PermissionError
          PYTHON | os.rename(folder + "/kept.py", folder + "/new") | PermissionError
          PYTHON | os.symlink(folder + "/kept.py", folder + "/new") | PermissionError
          PYTHON | open(library + "/.." * 30 + folder + "/kept.py").read() | PermissionError
          PYTHON | open(library + "/this.py", "r+") | PermissionError
          PYTHON | import sys; sys.path.append(folder); import kept | ModuleNotFoundError
          JS     | load(folder + "/kept.py") | Error
          JS     | load("file://" + folder + "/kept.py") | Error
          JS     | loadWithNewGlobal(folder + "/kept.py") | Error
          """)
  void filesAreOutOfReach(Guest guest, String code, String message) throws IOException {
    Path kept = Files.writeString(folder.resolve("kept.py"), "42");
    bind(guest, "folder", folder.toString());
    eval(Guest.PYTHON, "import os; library = os.path.dirname(os.__file__)");
    assertContains(message, failure(guest, code).getMessage());
    assertEquals("42", Files.readString(kept));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(kept), files.toList());
    }
  }

  @Test
  void theHostCanGrantFiles() throws IOException {
    Path file = Files.writeString(folder.resolve("kept.js"), "42");
    try (Context context =
        Scripts.contextBuilder(Guests.ENGINE, "js")
            .allowIO(IOAccess.newBuilder().allowHostFileAccess(true).build())
            .build()) {
      assertEquals(42, context.eval("js", "load").execute(file.toString()).asInt());
    }
  }

  @Test
  void noProcessStarts() {
    Path marker = folder.resolve("marker");
    bind(Guest.PYTHON, "marker", marker.toString());
    assertContains(
        "Process creation is not allowed",
        failure(Guest.PYTHON, "import os; os.system('touch ' + marker)").getMessage());
    failure(Guest.PYTHON, "import subprocess; subprocess.run(['/usr/bin/touch', marker])");
    assertFalse(Files.exists(marker));
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "it has neither sleep nor signals")
  void noProcessIsSignalled() throws Exception {
    Process sleeper = new ProcessBuilder("sleep", "120").start();
    try {
      failure(Guest.PYTHON, "import os; os.kill(" + sleeper.pid() + ", 15)");
      assertFalse(sleeper.waitFor(100, TimeUnit.MILLISECONDS));
    } finally {
      sleeper.destroy();
    }
  }

  @Test
  void noSocketOpens() throws IOException {
    try (ServerSocketChannel server = ServerSocketChannel.open()) {
      server.bind(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0));
      server.configureBlocking(false);
      int port = server.socket().getLocalPort();
      String connect = "import _socket; _socket.socket().connect(('127.0.0.1', " + port + "))";
      assertContains("socket was excluded", failure(Guest.PYTHON, connect).getMessage());
      failure(Guest.JS, "load('http://127.0.0.1:" + port + "/a.js')");
      eval(Guest.JS, "refused = false");
      eval(Guest.JS, "import('http://127.0.0.1:" + port + "/a.mjs').catch(() => refused = true)");
      assertTrue(eval(Guest.JS, "refused").asBoolean());
      assertNull(server.accept());
    }
  }
}
