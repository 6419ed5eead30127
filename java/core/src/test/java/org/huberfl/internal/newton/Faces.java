package org.huberfl.internal.newton;

import java.util.Arrays;
import java.util.Random;
import org.huberfl.internal.design.DenseDesign;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.loss.Loss;
import org.huberfl.internal.penalty.ChainPenalty;
import org.huberfl.internal.problem.Observations;
import org.huberfl.internal.problem.Problem;
import org.huberfl.testing.Samples;

/** A seeded small problem with two thresholds a row, and a face of it at random coefficients. */
record Faces(Random random, Problem problem, Face face) {
  static Faces draw(long seed, int n, int p) {
    return draw(seed, n, p, 0.15);
  }

  /** Draws a face in which about a share of the neighbours are not joined. */
  static Faces draw(long seed, int n, int p, double unjoined) {
    Random random = Samples.random(seed);
    double[][] columns = Samples.matrix(p, n, (j, i) -> random.nextGaussian());
    Observations data =
        new Observations(
            DenseDesign.of(columns, Workers.SERIAL),
            Vectors.scaled(3, Samples.gaussian(random, n)),
            Vectors.filled(n, 1));
    double[] fusion = Samples.factors(random, p, unjoined);
    fusion[p - 1] = 0;
    ChainPenalty penalty = new ChainPenalty(Samples.factors(random, p, 0.15), fusion);
    Loss loss = new Loss(Samples.factors(random, n, 0.1), Samples.factors(random, n, 0));
    double[] beta = new double[p];
    for (int j = 0; j < p; j++) {
      beta[j] =
          j > 0 && random.nextBoolean()
              ? beta[j - 1]
              : random.nextInt(3) == 0 ? 0 : random.nextGaussian();
    }
    Face face = new Face(data.design());
    face.load(beta, penalty);
    face.setPenalty(penalty);
    return new Faces(random, new Problem(data, loss, penalty), face);
  }

  /** Returns a value per feature from one per slot. */
  double[] byFeature(double[] bySlot) {
    double[] values = new double[problem.design().columns()];
    for (int k = 0; k < face.size(); k++) {
      ActiveSegment segment = face.segment(k);
      Arrays.fill(values, segment.first, segment.last + 1, bySlot[segment.slot]);
    }
    return values;
  }

  /** Returns the objective at a step from some coefficients. */
  double objective(double[] from, double step, double[] direction) {
    return problem.objective(Samples.vector(from.length, j -> from[j] + step * direction[j]));
  }
}
