package org.huberfl.internal.input;

import java.util.Locale;

/** Refuses work that the heap cannot hold, before it starts. */
public final class Heap {
  private static final double GIGABYTE = 1 << 30;

  private Heap() {}

  /** Work that needs more memory than the JVM may use. */
  public static final class TooSmallException extends IllegalArgumentException {
    private final String shortage;
    private final String flag;

    private TooSmallException(String shortage, String flag) {
      super(shortage + " Start Java with " + flag + ".");
      this.shortage = shortage;
      this.flag = flag;
    }

    /** Returns what is needed and what there is, in sentences. */
    public String shortage() {
      return shortage;
    }

    /** Returns the JVM option that grants enough. */
    public String flag() {
      return flag;
    }
  }

  /**
   * Throws unless this many more bytes can be allocated.
   *
   * @param subject what needs them, as the subject of a sentence
   * @param alternative a sentence on how to need less, with its leading space, or ""
   */
  public static void require(double bytes, String subject, String alternative) {
    if (bytes > available()) {
      Runtime.getRuntime().gc();
      if (bytes > available()) {
        double total = bytes + Runtime.getRuntime().maxMemory() - available();
        throw shortage(subject + " needs about " + size(total) + " of memory", total, alternative);
      }
    }
  }

  /** Returns the error for work that ran out of memory although it was let in. */
  public static TooSmallException exhausted() {
    return shortage("The work ran out of memory", 1.5 * Runtime.getRuntime().maxMemory(), "");
  }

  private static TooSmallException shortage(String need, double total, String alternative) {
    String limit = size((double) Runtime.getRuntime().maxMemory());
    return new TooSmallException(
        need + ", and the Java heap is limited to " + limit + "." + alternative,
        "-Xmx" + (long) Math.ceil(1.25 * total / GIGABYTE) + "g");
  }

  private static double available() {
    Runtime runtime = Runtime.getRuntime();
    return (double) runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
  }

  private static String size(double bytes) {
    return bytes < GIGABYTE
        ? String.format(Locale.ROOT, "%.0f MB", bytes / (1 << 20))
        : String.format(Locale.ROOT, "%.1f GB", bytes / GIGABYTE);
  }

  /** Returns the memory that a solver for all of a sample needs beside it. */
  public static double workspace(Sample sample) {
    return workspace(sample.y().length, sample.x().columns(), (double) sample.x().bytes());
  }

  /** Returns the memory that a solver needs beside an n x p matrix that takes {@code xBytes}. */
  public static double workspace(double n, double p, double xBytes) {
    // These bounds follow the most segments that Newton's method keeps columns for.
    double entries = Math.max(Math.max(xBytes, 4e6), Math.min(512 * n, 34e6));
    double segments = Math.min(Math.min(n, p), entries / n);
    double columns = 8 * n * Math.min(segments, xBytes < 8 * n * p ? p : p / 2);
    return 240 * (n + p) + columns + 12 * Math.pow(Math.min(segments, 4000), 2);
  }
}
