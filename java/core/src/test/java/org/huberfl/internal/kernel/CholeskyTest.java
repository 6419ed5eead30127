package org.huberfl.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.huberfl.testing.Ejml;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Samples;
import org.junit.jupiter.api.Test;

/** After each update, the factor must solve as EJML does from a fresh factorisation. */
class CholeskyTest {
  private static final int ROWS = 80;

  @Property(seed = "1", tries = 40)
  void updatesEqualFreshFactorisations(@ForAll long seed) {
    Tracked system = new Tracked(Samples.random(seed));
    for (int step = 0; step < 15; step++) {
      system.check();
      for (int changes = system.random.nextInt(3); changes >= 0; changes--) {
        system.change();
      }
    }
  }

  @Test
  void removingARowThatWasNeverThereBreaksTheFactor() {
    Cholesky factor = new Cholesky();
    factor.factor(new double[][] {{1}}, 1, new boolean[] {true}, new double[1], Workers.SERIAL);
    factor.removeRows(new double[][] {{2}});
    assertTrue(factor.isBroken());
    factor.factor(new double[][] {{1}}, 1, new boolean[] {true}, new double[1], Workers.SERIAL);
    assertFalse(factor.isBroken());
  }

  /** A factor beside its matrix W. The ridge is held as further rows of W, one per column made. */
  private static final class Tracked {
    private static final int HEIGHT = ROWS + 256;

    private final Random random;
    private final Cholesky factor = new Cholesky();
    private final List<double[]> columns = new ArrayList<>();
    private final boolean[] chosen = new boolean[ROWS];
    private int made;

    Tracked(Random random) {
      this.random = random;
      int count = 2 + random.nextInt(8);
      for (int i = 0; i < ROWS; i++) {
        chosen[i] = random.nextInt(5) > 0;
      }
      for (int k = 0; k < count; k++) {
        columns.add(column());
      }
      double[][] data = Samples.matrix(count, ROWS, (k, i) -> columns.get(k)[i]);
      factor.factor(data, count, chosen, Samples.vector(count, k -> 0.25), Workers.SERIAL);
    }

    private double[] column() {
      double[] column = Samples.vector(HEIGHT, i -> i < ROWS ? random.nextGaussian() : 0);
      column[ROWS + made++] = 0.5;
      return column;
    }

    private double[] sum(int first, int sign, int second) {
      return Samples.vector(HEIGHT, i -> columns.get(first)[i] + sign * columns.get(second)[i]);
    }

    void change() {
      int size = columns.size();
      int earlier = random.nextInt(size - 1);
      switch (random.nextInt(5) + (size == 2 ? 2 : 0)) {
        case 0 -> {
          factor.remove(earlier);
          columns.remove(earlier);
        }
        case 1 -> {
          int later = earlier + 1 + random.nextInt(size - 1 - earlier);
          factor.merge(earlier, later);
          columns.set(later, sum(later, 1, earlier));
          columns.remove(earlier);
        }
        case 2 -> {
          int later = earlier + 1 + random.nextInt(size - 1 - earlier);
          factor.replaceByRemainder(earlier, later);
          columns.add(sum(earlier, -1, later));
          columns.remove(earlier);
        }
        case 3 -> toggleRow(random.nextInt(ROWS));
        default -> append(1 + random.nextInt(3));
      }
    }

    private void append(int count) {
      int size = columns.size();
      for (int k = 0; k < count; k++) {
        columns.add(column());
      }
      DMatrixRMaj gram = gram();
      double[][] products =
          Samples.matrix(
              count, size + count, (k, j) -> gram.get(j, size + k) - (j == size + k ? 0.25 : 0));
      factor.append(products, Vectors.filled(count, 0.25), Workers.SERIAL);
    }

    private void toggleRow(int row) {
      double[] values = Samples.vector(columns.size(), k -> columns.get(k)[row]);
      chosen[row] = !chosen[row];
      if (chosen[row]) {
        factor.addRows(new double[][] {values});
      } else {
        factor.removeRows(new double[][] {values});
      }
    }

    private DMatrixRMaj gram() {
      return Ejml.gram(
          Samples.matrix(
              HEIGHT, columns.size(), (i, k) -> i >= ROWS || chosen[i] ? columns.get(k)[i] : 0));
    }

    void check() {
      double[] b = Samples.gaussian(random, columns.size());
      double[] expected = Ejml.solve(gram(), b);
      factor.solve(b);
      assertFalse(factor.isBroken());
      Expect.close(expected, b, 1e-9);
    }
  }
}
