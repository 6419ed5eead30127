package org.huberfl.internal.descent;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.loss.Loss;
import org.huberfl.testing.Samples;
import org.junit.jupiter.api.Test;

/** With the identity for W and no outliers, the step is a prox, which has a closed form. */
class LandingTest {
  private static final int SIZE = 60;
  private static final double WEIGHT = 0.5;

  @Property(seed = "1", tries = 50)
  void oneStepSoftThresholdsWithExactZeros(@ForAll long seed) {
    Random random = Samples.random(seed);
    double[] y = Samples.gaussian(random, SIZE);
    Hessian<Unknown> system = identity(Samples.gaussian(random, SIZE));
    List<Kink> kinks = new ArrayList<>();
    for (int j = 0; j < SIZE; j++) {
      kinks.add(Kink.atLevel(system.get(j), system.get(j).value > 0 ? 1 : -1, 0, WEIGHT));
    }
    double[] targets = land(system, kinks, y);
    for (int j = 0; j < SIZE; j++) {
      double expected = shrink(y[j]);
      assertEquals(expected, targets[j], expected == 0 ? 0 : 1e-12);
    }
  }

  @Property(seed = "1", tries = 50)
  void oneStepFusesPairsWithExactTies(@ForAll long seed) {
    Random random = Samples.random(seed);
    double[] y = Samples.gaussian(random, SIZE);
    Hessian<Unknown> system = identity(Samples.gaussian(random, SIZE));
    List<Kink> kinks = new ArrayList<>();
    for (int j = 0; j < SIZE; j += 2) {
      int high = system.get(j).value > system.get(j + 1).value ? j : j + 1;
      kinks.add(Kink.between(system.get(high), system.get(high ^ 1), WEIGHT));
    }
    double[] targets = land(system, kinks, y);
    double[] expected =
        Samples.vector(SIZE, j -> (y[j] + y[j ^ 1]) / 2 + shrink((y[j] - y[j ^ 1]) / 2));
    assertArrayEquals(expected, targets, 1e-12);
    for (int j = 0; j < SIZE; j += 2) {
      assertEquals(expected[j] == expected[j + 1], targets[j] == targets[j + 1]);
    }
  }

  @Test
  void aStepThatMeetsNoKinkIsLeftToTheLineSearch() {
    Hessian<Unknown> system = identity(Vectors.filled(SIZE, 1));
    List<Kink> kinks = List.of(Kink.atLevel(system.get(0), 1, 0, WEIGHT));
    assertNull(land(system, kinks, Vectors.filled(SIZE, 5)));
  }

  private static double shrink(double value) {
    return Math.abs(value) > WEIGHT ? value - Math.copySign(WEIGHT, value) : 0;
  }

  private static Hessian<Unknown> identity(double[] values) {
    Hessian<Unknown> system = new Hessian<>(SIZE);
    for (int j = 0; j < SIZE; j++) {
      double[] column = new double[SIZE];
      column[j] = 1;
      Unknown unknown = new Unknown(values[j]);
      unknown.setColumn(column);
      system.add(unknown);
    }
    return system;
  }

  private static double[] land(Hessian<Unknown> system, List<Kink> kinks, double[] y) {
    double[] residuals = Samples.vector(SIZE, j -> y[j] - system.get(j).value);
    double[] step = residuals.clone();
    for (Kink kink : kinks) {
      step[kink.moving().slot] -= kink.side() * kink.weight();
      if (kink.other() != null) {
        step[kink.other().slot] += kink.side() * kink.weight();
      }
    }
    double[] wide = Vectors.filled(SIZE, 100);
    system.solve(step, new Loss(wide, wide), residuals, Workers.SERIAL);
    return Landing.targets(system, kinks, step, Workers.SERIAL);
  }
}
