package org.huberfl.internal.certificate;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberfl.internal.design.DenseDesign;
import org.huberfl.internal.design.Design;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.loss.Loss;
import org.huberfl.internal.penalty.ChainPenalty;
import org.huberfl.internal.problem.Controls;
import org.huberfl.internal.problem.Observations;
import org.huberfl.internal.problem.Problem;
import org.huberfl.internal.problem.Solution;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Samples;
import org.junit.jupiter.api.Test;

/** The gap on problems whose optimum has a closed form. */
class CertifierTest {
  private static final Controls CONTROLS =
      new Controls(1e-9, 0, Double.NaN, 1, Double.NaN, Workers.SERIAL);

  /**
   * With X = I and no fusion, each coefficient is y shrunk by its l1 weight, or 0 if that outpulls
   * the loss.
   */
  @Property(seed = "1", tries = 300)
  void boundsTheDistanceToTheOptimumAndVanishesThere(@ForAll long seed) {
    Random random = Samples.random(seed);
    int n = 6;
    double[] y = Vectors.scaled(3, Samples.gaussian(random, n));
    double[] l1 = Samples.factors(random, n, 0.2);
    Loss loss = new Loss(Samples.factors(random, n, 0), Samples.factors(random, n, 0));
    Design identity =
        DenseDesign.of(Samples.matrix(n, n, (i, j) -> i == j ? 1 : 0), Workers.SERIAL);
    Problem problem =
        new Problem(
            new Observations(identity, y, Vectors.filled(n, 1)),
            loss,
            new ChainPenalty(l1, new double[n]));
    double[] best =
        Samples.vector(
            n, i -> l1[i] >= loss.threshold(i, y[i]) ? 0 : y[i] - Vectors.clip(y[i], l1[i]));
    double[] dual = Samples.vector(n, i -> loss.influence(i, y[i] - best[i]));
    assertTrue(new Certifier().certify(problem, best, dual, CONTROLS).converged());

    double[] other = Samples.gaussian(random, n);
    double excess = problem.objective(other) - problem.objective(best);
    Expect.close(excess, new Certifier().certify(problem, other, dual, CONTROLS).gap(), 1e-9);
    Solution guessed =
        new Certifier().certify(problem, other, Samples.gaussian(random, n), CONTROLS);
    assertFalse(guessed.converged());
    Expect.atMost(excess, guessed.gap() * (1 + 1e-12), "the excess");
  }

  /**
   * Three rows want a level of at least 1, one of at most -1, and the last is content: the optimum
   * is 1/2.
   */
  @Test
  void aOneSidedLossKeepsItsDualPointFeasible() {
    double[] ones = Vectors.filled(5, 1);
    Observations data =
        new Observations(
            DenseDesign.of(new double[][] {ones}, Workers.SERIAL),
            new double[] {1, 1, 1, -1, -1},
            ones);
    Loss hinges = new Loss(new double[] {0, 0, 0, 9, 0}, new double[] {9, 9, 9, 0, 9});
    Problem problem = new Problem(data, hinges, new ChainPenalty(new double[1], new double[1]));
    double level = 0.5 + 1e-6;
    double[] dual = {1 - level, 1 - level, 1 - level, -1 - level, 0};
    Solution solution = new Certifier().certify(problem, new double[] {level}, dual, CONTROLS);
    assertTrue(solution.converged());
    Expect.atMost(2e-12, solution.gap(), "the excess");
  }
}
