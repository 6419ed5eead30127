package org.huberfl.internal.kernel;

/**
 * Products with a matrix held as one array per column (or per row).
 *
 * <p>Every sum runs in index order, whatever the blocking. So {@link #combine} on the rows of a
 * matrix and {@link #dots} on its columns agree to the bit, and threads cannot change a result.
 */
public final class Products {

  /** The inner products that {@link #dots} takes at a time. */
  static final int DOTS = 6;

  private Products() {}

  /**
   * Adds {@code factors[k] * vectors[k]} for {@code k < count} to {@code out}, over the entries
   * {@code [from, to)}. Zero factors cost nothing.
   */
  public static void combine(
      double[][] vectors, double[] factors, int count, double[] out, int from, int to) {
    int a = 0;
    int b = 0;
    int c = 0;
    int held = 0;
    for (int k = 0; k < count; k++) {
      if (factors[k] == 0) {
        continue;
      }
      if (held == 3) {
        addFour(
            factors[a],
            vectors[a],
            factors[b],
            vectors[b],
            factors[c],
            vectors[c],
            factors[k],
            vectors[k],
            out,
            from,
            to);
        held = 0;
      } else {
        a = b;
        b = c;
        c = k;
        held++;
      }
    }
    for (; held > 0; held--) {
      int k = held == 3 ? a : held == 2 ? b : c;
      Vectors.add(factors[k], vectors[k], out, from, to);
    }
  }

  /** The JIT vectorises this loop because every array is read at the same index. */
  private static void addFour(
      double fa,
      double[] a,
      double fb,
      double[] b,
      double fc,
      double[] c,
      double fd,
      double[] d,
      double[] out,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      out[i] = out[i] + fa * a[i] + fb * b[i] + fc * c[i] + fd * d[i];
    }
  }

  /** Sets {@code out[k]} to the inner product of {@code vectors[k]} and u, for k in a range. */
  public static void dots(double[][] vectors, int from, int to, double[] u, double[] out) {
    for (int k = from; k < to; k += DOTS) {
      sixDots(vectors, k, to - 1, u, out);
    }
  }

  /** Six independent sums keep the adders busy. Past {@code last}, the last vector is repeated. */
  private static void sixDots(double[][] vectors, int k, int last, double[] u, double[] out) {
    double[] a = vectors[k];
    double[] b = vectors[Math.min(k + 1, last)];
    double[] c = vectors[Math.min(k + 2, last)];
    double[] d = vectors[Math.min(k + 3, last)];
    double[] e = vectors[Math.min(k + 4, last)];
    double[] f = vectors[Math.min(k + 5, last)];
    double sa = 0;
    double sb = 0;
    double sc = 0;
    double sd = 0;
    double se = 0;
    double sf = 0;
    for (int i = 0; i < u.length; i++) {
      double value = u[i];
      sa += value * a[i];
      sb += value * b[i];
      sc += value * c[i];
      sd += value * d[i];
      se += value * e[i];
      sf += value * f[i];
    }
    out[k] = sa;
    out[Math.min(k + 1, last)] = sb;
    out[Math.min(k + 2, last)] = sc;
    out[Math.min(k + 3, last)] = sd;
    out[Math.min(k + 4, last)] = se;
    out[Math.min(k + 5, last)] = sf;
  }

  /** Returns the transpose of a rectangular array that has at least one row. */
  public static double[][] transpose(double[][] vectors) {
    double[][] transposed = new double[vectors[0].length][vectors.length];
    int whole = vectors.length / 8 * 8;
    for (int k = 0; k < whole; k += 8) {
      transposeEight(vectors, k, transposed);
    }
    for (int i = 0; i < transposed.length; i++) {
      gather(vectors, whole, vectors.length, i, transposed[i]);
    }
    return transposed;
  }

  /** Eight entries fill a cache line of each output. */
  private static void transposeEight(double[][] vectors, int k, double[][] transposed) {
    double[] a = vectors[k];
    double[] b = vectors[k + 1];
    double[] c = vectors[k + 2];
    double[] d = vectors[k + 3];
    double[] e = vectors[k + 4];
    double[] f = vectors[k + 5];
    double[] g = vectors[k + 6];
    double[] h = vectors[k + 7];
    for (int i = 0; i < transposed.length; i++) {
      double[] out = transposed[i];
      out[k + 7] = h[i];
      out[k] = a[i];
      out[k + 1] = b[i];
      out[k + 2] = c[i];
      out[k + 3] = d[i];
      out[k + 4] = e[i];
      out[k + 5] = f[i];
      out[k + 6] = g[i];
    }
  }

  /** Sets {@code out[k]} to entry {@code index} of {@code vectors[k]}, for k in a range. */
  public static void gather(double[][] vectors, int from, int to, int index, double[] out) {
    for (int k = from; k < to; k++) {
      out[k] = vectors[k][index];
    }
  }

  /**
   * Sets {@code out[r]} to row {@code rows[first + r]} of the first {@code count} columns, for
   * {@code r < height}.
   */
  public static void gatherRows(
      double[][] columns, int count, int[] rows, int first, int height, double[][] out) {
    int whole = count / 4 * 4;
    for (int k = 0; k < whole; k += 4) {
      double[] a = columns[k];
      double[] b = columns[k + 1];
      double[] c = columns[k + 2];
      double[] d = columns[k + 3];
      for (int r = 0; r < height; r++) {
        int i = rows[first + r];
        double[] row = out[r];
        row[k + 3] = d[i];
        row[k] = a[i];
        row[k + 1] = b[i];
        row[k + 2] = c[i];
      }
    }
    for (int r = 0; r < height; r++) {
      gather(columns, whole, count, rows[first + r], out[r]);
    }
  }
}
