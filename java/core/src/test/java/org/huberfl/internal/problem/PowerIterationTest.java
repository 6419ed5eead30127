package org.huberfl.internal.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.huberfl.internal.design.DenseDesign;
import org.huberfl.internal.design.Design;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.testing.Samples;
import org.junit.jupiter.api.Test;

class PowerIterationTest {
  /** X'X is the identity plus 2 in every entry, so its largest eigenvalue is 1 + 2 x 10. */
  private static final Design DESIGN =
      DenseDesign.of(
          Samples.matrix(10, 11, (j, i) -> i == 10 ? Math.sqrt(2) : i == j ? 1 : 0),
          Workers.SERIAL);

  @Test
  void itFindsTheLargestEigenvalue() {
    assertEquals(21, new PowerIteration(DESIGN).estimate(Double.POSITIVE_INFINITY), 1e-5);
  }

  @Test
  void anEarlyStopDoesNotChangeTheLastEstimate() {
    PowerIteration iteration = new PowerIteration(DESIGN);
    double early = iteration.estimate(1);
    assertTrue(early >= 1 && early < 20, "The first step gave " + early);
    assertEquals(
        new PowerIteration(DESIGN).estimate(Double.POSITIVE_INFINITY),
        iteration.estimate(Double.POSITIVE_INFINITY));
  }
}
