package org.huberfl;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberfl.testing.Case;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Golden;
import org.huberfl.testing.Samples;
import org.huberfl.testing.Task;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A sparse X gives the results of the same X held dense. */
class SparseTest {
  @ParameterizedTest
  @EnumSource(names = {"FIT", "PATH", "CV"})
  void everyTaskEqualsDense(Task task) {
    Case drawn = Samples.regression(90, 24, 0.3, 1);
    // An empty column, a constant one, and a full one far from the origin.
    Case data =
        drawn.withX((i, j) -> j == 0 ? 0 : j == 1 ? 3 : j == 20 ? 1e6 + i % 7 : drawn.x()[i][j]);
    Case weighted =
        data.with("weights", Samples.factors(Samples.random(1), 90, 0.1)).with("standardize", true);
    for (Case dense :
        List.of(data, weighted, drawn.with("intercept", false).with("standardize", true))) {
      Expect.sameModels(task.run(dense), task.run(dense.with("sparse", true)), 1e-6);
    }
  }

  @ParameterizedTest
  @EnumSource(Solver.class)
  void everySolverReachesTheOptima(Solver solver) {
    for (String name :
        List.of(
            "indicator-columns", "far-from-origin", "constant-columns-standardize", "everything")) {
      Golden golden = Golden.small(name);
      Case data = golden.toCase().with("sparse", true).with("solver", solver);
      Expect.optimal(data, data.fit(), golden.optimum(), 1e-6);
    }
  }

  @Property(seed = "1", tries = 100)
  void anyOptionsEqualDense(@ForAll long seed) {
    Random random = Samples.random(seed);
    Case data =
        Samples.withRandomOptions(Samples.regression(30, 1 + random.nextInt(15), 0.3, seed), random)
            .with(0.01 * random.nextInt(3), 0.01 * random.nextInt(3), 0.5);
    Expect.optimal(
        data, data.with("sparse", true).fit(), data.with("tol", 1e-9).fit().objective(), 1e-6);
  }

  /** The segments' columns, held dense, would take far more memory than this X. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 0})
  @Tag("slow")
  void moreSegmentsThanAFactorCanHoldEqualDense(double lambda) {
    Case data = Samples.regression(8000, 600, 0.01, 1).with(lambda, lambda, 0.5);
    Fit sparse = data.with("sparse", true).fit();
    assertTrue(sparse.segments().size() > 530);
    Expect.optimal(data, sparse, data.with("tol", 1e-9).fit().objective(), 1e-6);
  }

  /** The first shape has few enough segments to factor, and the second has not. */
  @ParameterizedTest
  @CsvSource({"45000, 110, 0.03", "8000, 600, 0.01"})
  @Tag("slow")
  void aFarCoefficientIsReached(int n, int p, double density) {
    Case drawn = Samples.regression(n, p, density, 1);
    double[] y = Samples.vector(n, i -> drawn.y()[i] + 1e6 * drawn.x()[i][5]);
    Case data = Case.of(drawn.x(), y).with(1e-6, 1e-6, 0.5);
    Fit sparse = data.with("sparse", true).with("max_iter", 2000).fit();
    Expect.optimal(data, sparse, data.with("tol", 1e-9).fit().objective(), 1e-6);
  }

  @Test
  void anUnpenalisedWideFitInterpolates() {
    Case data = Samples.regression(100, 1000, 0.02, 1).with(0, 0, 0.5).with("sparse", true);
    Expect.close(data.y(), data.fit().predict(data.sparse()), 1e-8);
  }
}
