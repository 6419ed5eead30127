package org.huberfl.internal.inference;

import java.util.Arrays;
import org.huberfl.internal.design.Column;
import org.huberfl.internal.design.Features;
import org.huberfl.internal.input.Sample;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.model.Misfits;

/**
 * The rows of X as points about a centre, Z, on the scale that the penalty sees. X is only read,
 * and a sparse X stays sparse. Rows of weight 0 lie at the centre. One thread at a time.
 */
final class Cloud {
  /** Entries that are enough to tell the size of X. */
  private static final int PROBES = 33;

  /** Columns are shared out in blocks that depend on X alone, so threads cannot change a sum. */
  private static final int MOST_BLOCKS = 4;

  /** The least columns of a block, whose own sums are then small beside it. */
  private static final int BLOCK_COLUMNS = 256;

  private final Features x;
  private final boolean standardize;
  private final Workers workers;
  private final boolean[] counts;
  private final ColumnReader[] readers;
  private final double inverseUnit;
  private final double[] centres;
  private final double[] factors;

  /** Work on one column of a block. */
  @FunctionalInterface
  private interface Visit {
    void run(int block, int j, ColumnReader reader);
  }

  Cloud(Sample sample, boolean standardize, Workers workers) {
    x = sample.x();
    this.standardize = standardize;
    this.workers = workers;
    int[] ignored = Misfits.where(x.rows(), i -> sample.weights()[i] == 0);
    counts = new boolean[x.rows()];
    for (int i = 0; i < counts.length; i++) {
      counts[i] = sample.weights()[i] > 0;
    }
    readers = new ColumnReader[Math.max(1, Math.min(MOST_BLOCKS, x.columns() / BLOCK_COLUMNS))];
    Arrays.setAll(readers, block -> new ColumnReader(x, counts, ignored));
    centres = new double[x.columns()];
    factors = new double[x.columns()];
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
    double[][] squares = new double[readers.length][counts.length];
    visit(
        (block, j, reader) -> {
          reader.load(j, 0, inverseUnit);
          reader.addSquaresTo(1, squares[block]);
        });
    return total(squares);
  }

  /** Moves the centre to a weighted mean of the rows, and returns their squared distances to it. */
  double[] centreOn(double[] weights) {
    double[] shares = Vectors.scaled(1 / Vectors.sum(weights, 0, weights.length), weights);
    double[][] parts = new double[readers.length][counts.length];
    double[] levels = new double[centres.length];
    visit(
        (block, j, reader) -> {
          centres[j] = reader.mean(j, shares, inverseUnit);
          reader.load(j, centres[j], inverseUnit);
          double factor = standardize ? inverse(reader.size(shares), centres[j] * inverseUnit) : 1;
          factors[j] = inverseUnit * factor;
          levels[j] = reader.addSquaresTo(factor, parts[block]);
        });
    double[] squares = total(parts);
    double everywhere = Vectors.sum(levels, 0, levels.length);
    for (int i = 0; i < squares.length; i++) {
      double square = Math.max(0, squares[i] + everywhere);
      squares[i] = !counts[i] ? 0 : Double.isNaN(square) ? Double.POSITIVE_INFINITY : square;
    }
    return squares;
  }

  /** Returns 0 for a column that is constant but for the rounding of its mean. */
  private double inverse(double deviation, double mean) {
    return deviation > counts.length * Math.ulp(mean) ? 1 / deviation : 0;
  }

  /** Returns Z v for each of some vectors. */
  double[][] times(double[][] directions) {
    double[][][] parts = new double[directions.length][readers.length][counts.length];
    double[] bases = new double[centres.length];
    visit(
        (block, j, reader) -> {
          reader.load(j, centres[j], factors[j]);
          bases[j] = reader.base();
          for (int c = 0; c < parts.length; c++) {
            reader.addTo(directions[c][j], parts[c][block]);
          }
        });
    double[][] scores = new double[directions.length][];
    for (int c = 0; c < scores.length; c++) {
      scores[c] = total(parts[c]);
      double offset = Vectors.dot(bases, directions[c]);
      for (int i = 0; i < counts.length; i++) {
        scores[c][i] = counts[i] ? scores[c][i] + offset : 0;
      }
    }
    return scores;
  }

  /** Returns Z'u for each of some vectors, which are 0 in the rows of weight 0. */
  double[][] transposedTimes(double[][] vectors) {
    double[][] directions = new double[vectors.length][centres.length];
    double[] sums = new double[vectors.length];
    Arrays.setAll(sums, c -> Vectors.sum(vectors[c], 0, counts.length));
    visit(
        (block, j, reader) -> {
          reader.load(j, centres[j], factors[j]);
          for (int c = 0; c < vectors.length; c++) {
            directions[c][j] = reader.dot(vectors[c]) + reader.base() * sums[c];
          }
        });
    return directions;
  }

  private void visit(Visit visit) {
    int blocks = readers.length;
    workers.forRanges(
        blocks,
        8 * x.productCost() / blocks,
        (first, end) -> {
          for (int block = first; block < end; block++) {
            int last = (int) ((block + 1L) * centres.length / blocks);
            for (int j = (int) ((long) block * centres.length / blocks); j < last; j++) {
              if (j % BLOCK_COLUMNS == 0) {
                workers.watch().check();
              }
              visit.run(block, j, readers[block]);
            }
          }
        });
  }

  /** Sums the blocks' parts into the first. */
  private static double[] total(double[][] parts) {
    for (int block = 1; block < parts.length; block++) {
      Vectors.add(1, parts[block], parts[0]);
    }
    return parts[0];
  }
}
