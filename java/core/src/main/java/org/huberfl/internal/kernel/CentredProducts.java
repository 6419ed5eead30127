package org.huberfl.internal.kernel;

/**
 * {@link Products} for columns that are centred as they are read, which loses no digits to an
 * offset.
 */
public final class CentredProducts {
  private CentredProducts() {}

  /**
   * Adds {@code amounts[k] * (columns[j] - centres[j])}, with {@code j = chosen[k]}, to {@code
   * out}, for {@code k < count}.
   */
  public static void combine(
      double[][] columns,
      double[] centres,
      int[] chosen,
      double[] amounts,
      int count,
      double[] out) {
    for (int k = 0; k < count; k += 2) {
      int a = chosen[k];
      int b = chosen[Math.min(k + 1, count - 1)];
      addTwo(
          amounts[k],
          columns[a],
          centres[a],
          k + 1 < count ? amounts[k + 1] : 0,
          columns[b],
          centres[b],
          out);
    }
  }

  private static void addTwo(
      double fa, double[] a, double ca, double fb, double[] b, double cb, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] += fa * (a[i] - ca) + fb * (b[i] - cb);
    }
  }

  /**
   * Sets {@code out[j]} to the inner product of u and {@code columns[j] - centres[j]}, for j in a
   * range.
   */
  public static void dots(
      double[][] columns, double[] centres, int from, int to, double[] u, double[] out) {
    for (int j = from; j < to; j += 4) {
      fourDots(
          columns,
          centres,
          j,
          Math.min(j + 1, to - 1),
          Math.min(j + 2, to - 1),
          Math.min(j + 3, to - 1),
          u,
          out);
    }
  }

  private static void fourDots(
      double[][] columns,
      double[] centres,
      int ja,
      int jb,
      int jc,
      int jd,
      double[] u,
      double[] out) {
    double[] a = columns[ja];
    double[] b = columns[jb];
    double[] c = columns[jc];
    double[] d = columns[jd];
    double ca = centres[ja];
    double cb = centres[jb];
    double cc = centres[jc];
    double cd = centres[jd];
    double sa = 0;
    double sb = 0;
    double sc = 0;
    double sd = 0;
    for (int i = 0; i < u.length; i++) {
      double value = u[i];
      sa += value * (a[i] - ca);
      sb += value * (b[i] - cb);
      sc += value * (c[i] - cc);
      sd += value * (d[i] - cd);
    }
    out[ja] = sa;
    out[jb] = sb;
    out[jc] = sc;
    out[jd] = sd;
  }
}
