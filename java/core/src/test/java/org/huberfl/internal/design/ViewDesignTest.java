package org.huberfl.internal.design;

import java.util.Random;
import java.util.function.BiConsumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberfl.internal.input.Matrices;
import org.huberfl.internal.kernel.FeatureSets;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.testing.Case;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Samples;

class ViewDesignTest {
  private static final int ROWS = 23;
  private static final int COLUMNS = 9;

  @Property(seed = "1", tries = 100)
  void equalsTheDesignOfACopyOfItsRows(
      @ForAll long seed,
      @ForAll boolean sparse,
      @ForAll boolean intercept,
      @ForAll boolean standardize) {
    Random random = Samples.random(seed);
    Case drawn = Samples.regression(ROWS, COLUMNS, 0.5, seed);
    // Row 0 is held out: column 1 is constant without it, and it may hold a fill value.
    double fill = random.nextBoolean() ? 1e30 : 0;
    Case data =
        drawn.withX(
            (i, j) ->
                j == 0 ? 1e9 + drawn.x()[i][j] : j == 1 ? (i == 0 ? fill : 3) : drawn.x()[i][j]);
    Features x = sparse ? Matrices.copy(data.sparse()) : Matrices.copy(data.x());
    int[] rows = random.ints(30, 1, ROWS).toArray();
    double[] weights = Samples.factors(random, rows.length, 0);
    Vectors.scale(1 / Vectors.sum(weights, 0, rows.length), weights);
    Design view =
        SharedFeatures.withRoughRows(x, Vectors.filled(ROWS, 1), Workers.SERIAL)
            .design(rows, new Scaling(COLUMNS, weights, intercept, standardize), Workers.SERIAL);
    Design copy =
        x.copyRows(rows)
            .toDesign(new Scaling(COLUMNS, weights, intercept, standardize), Workers.SERIAL);

    double tolerance = 1e-6; // The mean of the first column is known to 1e-7.
    double[] u = Samples.gaussian(random, rows.length);
    double[] beta = Samples.gaussian(random, copy.columns());
    Expect.close(copy.norms(), view.norms(), tolerance);
    Expect.close(
        product(copy::multiply, beta, rows.length),
        product(view::multiply, beta, rows.length),
        tolerance);
    double[] expected = product(copy::multiplyTransposed, u, beta.length);
    Expect.close(expected, product(view::multiplyTransposed, u, beta.length), 10 * tolerance);
    Expect.close(
        expected, product(view::multiplyTransposedRoughly, u, beta.length), 10 * tolerance);
    FeatureSets sets = FeatureSets.ofRanges(1, 3, 5, beta.length - 1);
    Expect.close(
        copy.sumSets(sets).sumColumns(0, 1), view.sumSets(sets).sumColumns(0, 1), tolerance);
  }

  private static double[] product(
      BiConsumer<double[], double[]> matrix, double[] vector, int length) {
    double[] out = new double[length];
    matrix.accept(vector, out);
    return out;
  }
}
