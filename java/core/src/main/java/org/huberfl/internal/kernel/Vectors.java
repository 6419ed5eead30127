package org.huberfl.internal.kernel;

import java.util.Arrays;

/** Operations on single vectors. */
public final class Vectors {
  private Vectors() {}

  /** Returns the inner product of two whole vectors. */
  public static double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length);
  }

  /** Returns the inner product over {@code [from, to)}. Four sums hide the latency of addition. */
  public static double dot(double[] a, double[] b, int from, int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Returns the Euclidean norm, also where the squares overflow or underflow. */
  public static double norm(double[] a) {
    double squares = dot(a, a);
    if (squares > 1e-250 && squares < 1e250) {
      return Math.sqrt(squares);
    }
    double largest = largest(a);
    if (largest == 0) {
      return squares; // 0 or NaN
    }
    double sum = 0;
    for (double value : a) {
      sum += (value / largest) * (value / largest);
    }
    return largest * Math.sqrt(sum);
  }

  /** Returns the Euclidean distance between two vectors. */
  public static double distance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return Math.sqrt(sum);
  }

  /** Returns a new vector of each entry's distance from a centre. */
  public static double[] distances(double[] a, double centre) {
    double[] distances = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      distances[i] = Math.abs(a[i] - centre);
    }
    return distances;
  }

  /** Returns the sum over {@code [from, to)}. */
  public static double sum(double[] a, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += a[i];
    }
    return sum;
  }

  /** Adds {@code factor * a} to {@code out}. */
  public static void add(double factor, double[] a, double[] out) {
    add(factor, a, out, 0, out.length);
  }

  /** Adds {@code factor * a} to {@code out} over {@code [from, to)}. */
  public static void add(double factor, double[] a, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] += factor * a[i];
    }
  }

  /** Returns a new vector, {@code a + factor * b}. */
  public static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = a.clone();
    add(factor, b, sum);
    return sum;
  }

  /** Multiplies {@code a} by {@code factor} in place. */
  public static void scale(double factor, double[] a) {
    for (int i = 0; i < a.length; i++) {
      a[i] *= factor;
    }
  }

  /** Returns a new vector of square roots. */
  public static double[] roots(double[] a) {
    double[] roots = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      roots[i] = Math.sqrt(a[i]);
    }
    return roots;
  }

  /** Returns a new vector of one value. */
  public static double[] filled(int length, double value) {
    double[] filled = new double[length];
    Arrays.fill(filled, value);
    return filled;
  }

  /** Returns a new vector, {@code factor * a}. */
  public static double[] scaled(double factor, double[] a) {
    double[] copy = a.clone();
    scale(factor, copy);
    return copy;
  }

  /** Returns a new vector of the entries of {@code a} at {@code positions}. */
  public static double[] select(double[] a, int[] positions) {
    double[] selected = new double[positions.length];
    for (int i = 0; i < positions.length; i++) {
      selected[i] = a[positions[i]];
    }
    return selected;
  }

  /** Returns a new vector of the parts, end to end. */
  public static double[] concatenate(double[][] parts) {
    int length = 0;
    for (double[] part : parts) {
      length = Math.addExact(length, part.length);
    }
    double[] joined = new double[length];
    int at = 0;
    for (double[] part : parts) {
      System.arraycopy(part, 0, joined, at, part.length);
      at += part.length;
    }
    return joined;
  }

  /** Returns {@code value} limited to {@code [-bound, bound]}. */
  public static double clip(double value, double bound) {
    return value > bound ? bound : value < -bound ? -bound : value;
  }

  /** Divides a by a power of two near its largest size, and returns that power. */
  public static double normalise(double[] a) {
    double unit = powerOfTwoNear(largest(a));
    scale(1 / unit, a);
    return unit;
  }

  private static double largest(double[] a) {
    double largest = 0;
    for (double value : a) {
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    return largest;
  }

  /** Returns a power of two near a size, or 1 for size 0. Dividing by it rounds nothing. */
  public static double powerOfTwoNear(double size) {
    return size > 0 ? Math.scalb(1.0, Math.max(-1000, Math.min(1000, Math.getExponent(size)))) : 1;
  }
}
