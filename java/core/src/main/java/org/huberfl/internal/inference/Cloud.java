package org.huberfl.internal.inference;

import java.util.Arrays;
import org.huberfl.internal.design.Column;
import org.huberfl.internal.design.Features;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Watch;
import org.huberfl.internal.model.Misfits;

/**
 * The rows of X as points about a centre, Z, on the scale that the penalty sees. X is only read,
 * and a sparse X stays sparse. Rows of weight 0 lie at the centre. One thread at a time.
 */
final class Cloud {
  /** Entries that are enough to tell the size of X. */
  private static final int PROBES = 33;

  private final Features x;
  private final boolean standardize;
  private final Watch watch;
  private final int[] ignored;
  private final boolean[] counts;
  private final double inverseUnit;
  private final double[] centres;
  private final double[] factors;
  private final double[] buffer;

  /** A column of Z is {@code base} in every row, plus {@code buffer} in these rows (null: all). */
  private int[] rows;

  private int from;
  private int length;
  private double base;

  Cloud(Sample sample, boolean standardize, Watch watch) {
    x = sample.x();
    this.standardize = standardize;
    this.watch = watch;
    ignored = Misfits.where(x.rows(), i -> sample.weights()[i] == 0);
    counts = new boolean[x.rows()];
    for (int i = 0; i < counts.length; i++) {
      counts[i] = sample.weights()[i] > 0;
    }
    centres = new double[x.columns()];
    factors = new double[x.columns()];
    buffer = new double[x.rows()];
    inverseUnit = 1 / Vectors.powerOfTwoNear(typicalEntry());
  }

  /** Returns a rough size, which only has to keep squares in range. */
  private double typicalEntry() {
    double[] sizes = new double[PROBES];
    int found = 0;
    for (int k = 0; found < PROBES && k < Math.max(PROBES, x.columns()); k++) {
      Column column = x.column(k % x.columns());
      if (column.to() > column.from()) {
        int at = column.from() + k % (column.to() - column.from());
        if (counts[column.rows() == null ? at : column.rows()[at]] && column.values()[at] != 0) {
          sizes[found++] = Math.abs(column.values()[at]);
        }
      }
    }
    Arrays.sort(sizes, 0, found);
    return found > 0 ? Math.max(sizes[found / 2], Double.MIN_NORMAL) : 1;
  }

  int columns() {
    return centres.length;
  }

  /** Returns the rows' squared lengths, which no other row's fill value can spoil. */
  double[] lengths() {
    double[] squares = new double[buffer.length];
    for (int j = 0; j < centres.length; j++) {
      load(j, 0, inverseUnit);
      for (int k = 0; k < length; k++) {
        squares[rows == null ? k : rows[from + k]] += buffer[k] * buffer[k];
      }
    }
    return squares;
  }

  /** Moves the centre to a weighted mean of the rows, and returns their squared distances to it. */
  double[] centreOn(double[] weights) {
    double[] shares = Vectors.scaled(1 / Vectors.sum(weights, 0, weights.length), weights);
    double[] squares = new double[shares.length];
    double everywhere = 0;
    for (int j = 0; j < centres.length; j++) {
      load(j, 0, inverseUnit);
      centres[j] = dot(shares) / inverseUnit;
      factors[j] = inverseUnit;
      load(j, centres[j], inverseUnit);
      double factor = standardize ? inverseDeviation(shares, centres[j] * inverseUnit) : 1;
      factors[j] *= factor;
      double level = base * factor;
      everywhere += level * level;
      if (rows == null) {
        for (int i = 0; i < length; i++) {
          double z = buffer[i] * factor;
          squares[i] += z * z;
        }
      } else {
        for (int k = 0; k < length; k++) {
          double z = buffer[k] * factor;
          squares[rows[from + k]] += z * (z + 2 * level);
        }
      }
    }
    for (int i = 0; i < squares.length; i++) {
      double square = Math.max(0, squares[i] + everywhere);
      squares[i] = !counts[i] ? 0 : Double.isNaN(square) ? Double.POSITIVE_INFINITY : square;
    }
    return squares;
  }

  /** Returns 0 for a column that is constant but for the rounding of its mean. */
  private double inverseDeviation(double[] shares, double mean) {
    double variance = 0;
    double unstored = 1;
    for (int k = 0; k < length; k++) {
      double share = shares[rows == null ? k : rows[from + k]];
      variance += share * (buffer[k] + base) * (buffer[k] + base);
      unstored -= share;
    }
    double deviation = Math.sqrt(variance + Math.max(0, unstored) * base * base);
    return deviation > shares.length * Math.ulp(mean) ? 1 / deviation : 0;
  }

  /** Returns Z v for each of some vectors. */
  double[][] times(double[][] directions) {
    double[][] scores = new double[directions.length][buffer.length];
    double[] offsets = new double[directions.length];
    for (int j = 0; j < centres.length; j++) {
      load(j, centres[j], factors[j]);
      for (int c = 0; c < scores.length; c++) {
        double v = directions[c][j];
        offsets[c] += base * v;
        if (rows == null) {
          Vectors.add(v, buffer, scores[c]);
        } else {
          for (int k = 0; k < length; k++) {
            scores[c][rows[from + k]] += v * buffer[k];
          }
        }
      }
    }
    for (int c = 0; c < scores.length; c++) {
      for (int i = 0; i < buffer.length; i++) {
        scores[c][i] = counts[i] ? scores[c][i] + offsets[c] : 0;
      }
    }
    return scores;
  }

  /** Returns Z'u for each of some vectors, which are 0 in the rows of weight 0. */
  double[][] transposedTimes(double[][] vectors) {
    double[][] directions = new double[vectors.length][centres.length];
    double[] sums = new double[vectors.length];
    Arrays.setAll(sums, c -> Vectors.sum(vectors[c], 0, buffer.length));
    for (int j = 0; j < centres.length; j++) {
      load(j, centres[j], factors[j]);
      for (int c = 0; c < vectors.length; c++) {
        directions[c][j] = dot(vectors[c]) + base * sums[c];
      }
    }
    return directions;
  }

  private double dot(double[] u) {
    if (rows == null) {
      return Vectors.dot(buffer, u);
    }
    double sum = 0;
    for (int k = 0; k < length; k++) {
      sum += buffer[k] * u[rows[from + k]];
    }
    return sum;
  }

  private void load(int j, double centre, double factor) {
    if (j % 256 == 0) {
      watch.check();
    }
    Column column = x.column(j);
    double[] values = column.values();
    rows = column.rows();
    from = column.from();
    length = column.to() - from;
    // A full column may lie far from the origin, where centring through the base would cancel.
    double shift = length == buffer.length ? centre : 0;
    base = (shift - centre) * factor;
    if (rows == null) {
      for (int i = 0; i < length; i++) {
        buffer[i] = (values[i] - shift) * factor;
      }
      for (int i : ignored) {
        buffer[i] = 0;
      }
    } else {
      for (int k = 0; k < length; k++) {
        buffer[k] = counts[rows[from + k]] ? (values[from + k] - shift) * factor : 0;
      }
    }
  }
}
