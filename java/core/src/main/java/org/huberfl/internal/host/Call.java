package org.huberfl.internal.host;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.ejml.data.DMatrixSparseCSC;
import org.huberfl.Monitor;
import org.huberfl.internal.input.Heap;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.input.Matrices;
import org.huberfl.internal.input.Notice;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.options.Option;

/**
 * One call of the facade on behalf of R, Python or a guest script.
 *
 * <p>The host sets arguments by key, sends X, polls {@link #waitFor}, reads the results by key and
 * closes the call. The work runs on a daemon thread, so the host stays free to take Ctrl-C. No
 * method throws: the first failure is kept, in the host's own terms, and later steps do nothing.
 * There are no overloads, which are slow to resolve across a bridge.
 */
public final class Call {
  private record Failure(String kind, String message) {}

  private final Host host;
  private final CountDownLatch ended = new CountDownLatch(1);
  private final Task task;
  private final List<Notice> notices = new CopyOnWriteArrayList<>();
  private Request request;
  private boolean started;
  private volatile Results results;
  private volatile Object result;
  private volatile Failure failure;
  private volatile boolean cancelled;
  private volatile double progress;

  /**
   * Opens a call.
   *
   * @param task a name that {@link Task#named} knows
   * @param host python, r or guest
   */
  public Call(String task, String host) {
    this.host = Host.valueOf(host.toUpperCase(Locale.ROOT));
    this.task = Task.named(task);
    request = new Request(new Arguments(task, this.task.arguments(), this.host));
  }

  /**
   * Returns a line for each argument of the task: the host's name, its kind and its default,
   * separated by tabs.
   */
  public String[] options() {
    List<Option<?>> options = task.arguments();
    String[] lines = new String[options.size()];
    for (int k = 0; k < lines.length; k++) {
      lines[k] = Arguments.describe(options.get(k), host);
    }
    return lines;
  }

  /** Sets a number, or a flag as 0 or 1. */
  public void setNumber(String key, double value) {
    setNumbers(key, new double[] {value});
  }

  /** Sets several numbers or flags in one crossing. */
  public void setEachNumber(String[] keys, double[] values) {
    for (int k = 0; k < keys.length; k++) {
      setNumber(keys[k], values[k]);
    }
  }

  /** Sets a vector. */
  public void setNumbers(String key, double[] values) {
    prepare(r -> r.arguments.put(key, values));
  }

  /** Sets a text. */
  public void setText(String key, String value) {
    prepare(r -> r.arguments.put(key, value));
  }

  /** Sets several texts in one crossing. */
  public void setEachText(String[] keys, String[] values) {
    for (int k = 0; k < keys.length; k++) {
      setText(keys[k], values[k]);
    }
  }

  /** Sets labels. */
  public void setLabels(String key, String[] values) {
    prepare(r -> r.arguments.put(key, values));
  }

  /** Adds a split for cross-validation, with rows in the host's counting. */
  public void addSplit(int[] train, int[] test) {
    prepare(
        r -> {
          r.train.add(Arrays.stream(train).map(row -> row - host.base).toArray());
          r.test.add(Arrays.stream(test).map(row -> row - host.base).toArray());
        });
  }

  /** Makes room for a dense X, and returns whether there was any. */
  public boolean dense(int rows, int columns) {
    prepare(r -> r.dense = new Upload(rows, columns));
    return failure == null;
  }

  /** Sends whole columns, one after another, starting at column {@code first} (from 0). */
  public void putColumns(int first, double[] block) {
    prepare(r -> r.dense.putColumns(first, DoubleBuffer.wrap(block)));
  }

  /** Sends whole rows, one after another, starting at row {@code first} (from 0). */
  public void putRows(int first, double[] block) {
    prepare(r -> r.dense.putRows(first, DoubleBuffer.wrap(block)));
  }

  /** Sends whole columns from the host's own memory, which is only read. */
  public void putColumnBuffer(int first, ByteBuffer block) {
    prepare(r -> r.dense.putColumns(first, doubles(block)));
  }

  /** Sends whole rows from the host's own memory, which is only read. */
  public void putRowBuffer(int first, ByteBuffer block) {
    prepare(r -> r.dense.putRows(first, doubles(block)));
  }

  private static DoubleBuffer doubles(ByteBuffer block) {
    return block.duplicate().order(ByteOrder.nativeOrder()).asDoubleBuffer();
  }

  /** Sends a sparse X in compressed columns, counted from 0. The arrays are taken over. */
  public void sparse(int rows, int columns, int[] columnStarts, int[] rowIndices, double[] values) {
    prepare(
        r -> {
          DMatrixSparseCSC matrix = new DMatrixSparseCSC(0, 0, 0);
          matrix.numRows = rows;
          matrix.numCols = columns;
          matrix.col_idx = columnStarts;
          matrix.nz_rows = rowIndices;
          matrix.nz_values = values;
          r.sparse = Matrices.sparse(matrix);
        });
  }

  /** Starts the work if need be, and returns true as soon as it has ended, or false on time-out. */
  public boolean waitFor(int millis) {
    prepare(
        r -> {
          request = null;
          Workers.POOL.execute(() -> work(r));
          started = true;
        });
    try {
      return !started || ended.await(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      return false; // The host's signal handler woke the thread; the host decides what follows.
    }
  }

  private void work(Request sent) {
    try {
      Results numbers = new Results(host);
      Object answer = task.answer(sent, new Relay(), numbers);
      if (cancelled) {
        throw new CancellationException();
      }
      results = numbers;
      result = answer;
    } catch (RuntimeException | Error e) {
      fail(e);
    } finally {
      ended.countDown();
    }
  }

  private void prepare(Consumer<Request> step) {
    if (request != null) {
      try {
        step.accept(request);
      } catch (RuntimeException | Error e) {
        request = null;
        fail(e);
      }
    }
  }

  private void fail(Throwable thrown) {
    Throwable cause = thrown instanceof OutOfMemoryError ? Heap.exhausted() : thrown;
    if (cause instanceof InputException e) {
      failure = new Failure("input", host.describe(e.template()));
    } else if (cause instanceof Heap.TooSmallException e) {
      failure = new Failure("memory", host.describe(e));
    } else if (cause instanceof CancellationException) {
      failure = new Failure("cancelled", "The work was cancelled.");
    } else {
      failure = new Failure("internal", "huberfl met a fault of its own (" + cause + ").");
    }
  }

  /** Returns the share of the work that is done. */
  public double progress() {
    return progress;
  }

  /** Asks the work to stop, and returns at once. */
  public void cancel() {
    cancelled = true;
  }

  /** Returns whether there is a failure or a warning to read. */
  public boolean hasNews() {
    return failure != null || !notices.isEmpty();
  }

  /** Returns "", "input", "memory", "cancelled" or "internal". */
  public String failure() {
    return failure == null ? "" : failure.kind();
  }

  /** Returns what went wrong, or "". */
  public String message() {
    return failure == null ? "" : failure.message();
  }

  /** Returns the warnings. */
  public String[] warnings() {
    return notices.stream().map(notice -> host.describe(notice.template())).toArray(String[]::new);
  }

  /** Returns "convergence" or "data" for each warning. */
  public String[] warningKinds() {
    return notices.stream()
        .map(notice -> notice.isAboutConvergence() ? "convergence" : "data")
        .toArray(String[]::new);
  }

  /** Returns a result, which is empty after a failure. Each {@link Task} names its keys. */
  public double[] numbers(String key) {
    try {
      return results == null ? new double[0] : results.get(key);
    } catch (IllegalStateException e) {
      fail(e);
      return new double[0];
    }
  }

  /**
   * Returns several results in one crossing: their lengths, then their values end to end. After a
   * failure it returns nothing.
   */
  public double[] packed(String[] keys) {
    double[][] parts = new double[keys.length + 1][keys.length];
    for (int k = 0; k < keys.length; k++) {
      parts[k + 1] = numbers(keys[k]);
      parts[0][k] = parts[k + 1].length;
    }
    return failure == null ? Vectors.concatenate(parts) : new double[0];
  }

  /** Returns the facade's own result, or null. */
  public Object result() {
    return result;
  }

  /** Cancels the work and drops the data, which a host's collector would do late. */
  public void close() {
    cancel();
    request = null;
    results = null;
    result = null;
  }

  private final class Relay implements Monitor, Notice.Receiver {
    @Override
    public void progress(double fraction) {
      progress = fraction;
    }

    @Override
    public boolean isCancelled() {
      return cancelled;
    }

    @Override
    public void notice(Notice notice) {
      notices.add(notice);
    }
  }
}
