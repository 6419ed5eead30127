package org.huberfl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.huberfl.testing.Case;
import org.huberfl.testing.Challenger;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Golden;
import org.huberfl.testing.Objective;
import org.huberfl.testing.Recorder;
import org.huberfl.testing.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The gap is a true bound wherever a solver stops. */
class CertificateTest {
  @ParameterizedTest
  @EnumSource(Solver.class)
  void anEarlyStopBoundsTheOptimumAndWarns(Solver solver) {
    int stopped = 0;
    for (Golden golden : Golden.small()) {
      for (int limit : new int[] {1, 2, 5, 20, 100}) {
        Recorder monitor = new Recorder();
        Case data = golden.toCase().with("solver", solver).with("max_iter", limit);
        Fit fit = data.with("monitor", monitor).fit();
        Expect.bounded(fit, golden.optimum());
        Expect.close(Objective.of(data, fit), fit.objective(), 1e-9);
        Expect.atMost(fit.iterations(), limit, "the iteration count of " + golden);
        assertEquals(fit.converged() ? 0 : 1, monitor.warnings.size());
        monitor.warnings.forEach(text -> Expect.contains(text, "not converge", "gap", "maxIter"));
        stopped += fit.converged() ? 0 : 1;
      }
    }
    assertTrue(stopped > Golden.small().size());
  }

  @Property(seed = "1", tries = 400)
  void theGapIsABoundUnderAnyOptions(
      @ForAll long seed, @ForAll Solver solver, @ForAll @IntRange(min = 1, max = 300) int limit) {
    Random random = Samples.random(seed);
    Case data =
        Samples.withRandomOptions(
                Samples.regression(2 + random.nextInt(20), 1 + random.nextInt(10), seed), random)
            .with(
                0.05 * random.nextInt(3),
                0.05 * random.nextInt(3),
                random.nextBoolean() ? 0.5 : Double.POSITIVE_INFINITY)
            .with("monitor", new Recorder());
    Fit fit = data.with("solver", solver).with("max_iter", limit).fit();
    Expect.bounded(fit, Challenger.upperBound(data, data.fit()));
  }

  @ParameterizedTest
  @EnumSource(names = {"SPADMM", "FHADMM"})
  void thePapersStopStillReportsATrueGap(Solver solver) {
    Golden golden = Golden.small("plain");
    Case data = golden.toCase().with("solver", solver).with("stop_rule", StopRule.RELERR);
    Fit loose = data.with("tol", 1e-2).fit();
    Fit tight = data.with("tol", 1e-9).fit();
    Expect.bounded(loose, golden.optimum());
    assertTrue(loose.iterations() < tight.iterations());
    Expect.close(golden.optimum(), tight.objective(), 1e-6);
  }

  @ParameterizedTest
  @CsvSource({"0.3, 1.618", "2, 1", "10, 0.5"})
  void spAdmmConvergesAtAFixedSigmaAndRho(double sigma, double rho) {
    Golden golden = Golden.small("plain");
    Case data = golden.toCase().with("solver", Solver.SPADMM);
    Fit fit = data.with("sigma", sigma).with("rho", rho).fit();
    Expect.optimal(data, fit, golden.optimum(), 1e-6);
    assertNotEquals(data.fit().objective(), fit.objective());
  }
}
