package org.huberfl.internal.design;

import java.util.Arrays;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;

/**
 * The rows of a dense X in single precision, with each column centred and scaled to size 1.
 *
 * <p>X'u is then a sum of rows, which the JIT vectorises and which reads half the memory. Its error
 * is small enough to search with, and too large to certify with.
 */
final class RoughRows {
  private static final int TILE = 16;

  /** Columns summed at a time: few enough for their sums to stay in the nearest cache. */
  private static final int STRIP = 4096;

  private final float[][] rows;
  private final double[] centres;
  private final double[] sizes;

  /** Copies columns, less their centres and over their sizes. A size may be 0. */
  RoughRows(double[][] columns, double[] centres, double[] sizes, Workers workers) {
    this.centres = centres;
    this.sizes = sizes;
    rows = new float[columns[0].length][columns.length];
    workers.forRanges(
        (columns.length + TILE - 1) / TILE,
        4L * TILE * rows.length,
        (from, to) -> {
          for (int tile = from; tile < to; tile++) {
            copy(columns, tile * TILE, Math.min(columns.length, (tile + 1) * TILE));
          }
        });
  }

  /** Four columns at a time keep their centres and factors in registers. */
  private void copy(double[][] columns, int from, int to) {
    for (int j = from; j < to; j += 4) {
      copyFour(
          columns, j, Math.min(j + 1, to - 1), Math.min(j + 2, to - 1), Math.min(j + 3, to - 1));
    }
  }

  private void copyFour(double[][] columns, int ja, int jb, int jc, int jd) {
    double[] a = columns[ja];
    double[] b = columns[jb];
    double[] c = columns[jc];
    double[] d = columns[jd];
    double ca = centres[ja];
    double cb = centres[jb];
    double cc = centres[jc];
    double cd = centres[jd];
    double fa = inverseSize(ja);
    double fb = inverseSize(jb);
    double fc = inverseSize(jc);
    double fd = inverseSize(jd);
    for (int i = 0; i < rows.length; i++) {
      float[] row = rows[i];
      row[ja] = (float) ((a[i] - ca) * fa);
      row[jb] = (float) ((b[i] - cb) * fb);
      row[jc] = (float) ((c[i] - cc) * fc);
      row[jd] = (float) ((d[i] - cd) * fd);
    }
  }

  private double inverseSize(int column) {
    return sizes[column] >= Double.MIN_NORMAL ? 1 / sizes[column] : 0;
  }

  double centre(int column) {
    return centres[column];
  }

  double size(int column) {
    return sizes[column];
  }

  /** Overwrites the first entries of {@code out} with the centred columns' products with u. */
  void multiplyTransposed(double[] u, double[] out, Workers workers) {
    double unit = Vectors.powerOfTwoNear(Vectors.norm(u));
    float[][] terms = new float[u.length + 3][];
    float[] factors = new float[terms.length];
    int count = 0;
    for (int i = 0; i < u.length; i++) {
      if (u[i] != 0) {
        terms[count] = rows[i];
        factors[count++] = (float) (u[i] / unit);
      }
    }
    Arrays.fill(terms, count, terms.length, rows[0]);
    int held = count;
    float[] sums = new float[sizes.length];
    workers.forRanges(
        (sums.length + STRIP - 1) / STRIP,
        (long) STRIP * count / 4,
        (first, end) -> {
          for (int strip = first; strip < end; strip++) {
            for (int k = 0; k < held; k += 4) {
              addFour(
                  terms,
                  factors,
                  k,
                  sums,
                  strip * STRIP,
                  Math.min(sums.length, (strip + 1) * STRIP));
            }
          }
        });
    for (int j = 0; j < sums.length; j++) {
      out[j] = sums[j] * unit * sizes[j];
    }
  }

  private static void addFour(
      float[][] terms, float[] factors, int k, float[] sums, int from, int to) {
    float[] a = terms[k];
    float[] b = terms[k + 1];
    float[] c = terms[k + 2];
    float[] d = terms[k + 3];
    float fa = factors[k];
    float fb = factors[k + 1];
    float fc = factors[k + 2];
    float fd = factors[k + 3];
    for (int j = from; j < to; j++) {
      sums[j] += (fa * a[j] + fb * b[j]) + (fc * c[j] + fd * d[j]);
    }
  }
}
