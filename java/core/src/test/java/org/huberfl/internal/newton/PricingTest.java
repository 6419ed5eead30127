package org.huberfl.internal.newton;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberfl.internal.descent.Budget;
import org.huberfl.internal.descent.Descent;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Samples;

class PricingTest {
  private static final int FEATURES = 10;

  /** Returns the objective's slope when a run of features moves, by a finite difference. */
  private static double slope(Faces drawn, int first, int last, int sign) {
    double[] beta = drawn.face().beta();
    double[] direction = Samples.vector(FEATURES, j -> j >= first && j <= last ? sign : 0);
    return (drawn.objective(beta, 1e-8, direction) - drawn.problem().objective(beta)) / 1e-8;
  }

  @Property(seed = "1", tries = 400)
  void offersOnlyMovesThatDescendAndSomeWheneverAnyRunOfFeaturesCould(
      @ForAll long seed, @ForAll boolean lasso) {
    Faces drawn = Faces.draw(seed, 30, FEATURES, lasso ? 1 : 0.15);
    Descent descent =
        new Descent(
            drawn.face(),
            drawn.problem(),
            Workers.SERIAL,
            new Budget(10_000, Double.POSITIVE_INFINITY),
            1e-14,
            0.25);
    double[] v = new double[FEATURES];
    for (int round = 0; round < 100; round++) {
      assertTrue(descent.run(true));
      drawn.problem().design().multiplyTransposed(descent.dual(), v);
      List<Move> moves = new Pricing(drawn.face(), drawn.problem(), v, 1e-13, 1e-10, 3).moves();
      if (moves.isEmpty()) {
        break;
      }
      for (Move move : moves) {
        Expect.atMost(slope(drawn, move.first(), move.last(), move.sign()), 1e-5, move.toString());
      }
      drawn.face().open(moves, Workers.SERIAL);
      drawn.face().sumCorrelations(v);
      descent.opened(moves.size());
    }
    for (int first = 0; first < FEATURES; first++) {
      for (int last = first; last < FEATURES; last++) {
        Expect.atMost(
            -Math.min(slope(drawn, first, last, 1), slope(drawn, first, last, -1)),
            1e-5,
            "a descent that was left");
      }
    }
  }
}
