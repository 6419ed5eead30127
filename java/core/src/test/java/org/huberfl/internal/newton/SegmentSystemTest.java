package org.huberfl.internal.newton;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.testing.Samples;

class SegmentSystemTest {
  private static final int ROWS = 150;

  /** Checks a solve by multiplying it with W'W, formed from X and the inliers directly. */
  private static void checkSolve(Faces drawn, double[] residuals) {
    Face face = drawn.face();
    double[] wanted = Samples.gaussian(drawn.random(), face.size());
    double[] solution = wanted.clone();
    face.system.solve(solution, drawn.problem().loss(), residuals, Workers.SERIAL);
    double[] image = new double[ROWS];
    drawn.problem().design().multiply(drawn.byFeature(solution), image);
    Arrays.setAll(image, i -> drawn.problem().loss().isOutlier(i, residuals[i]) ? 0 : image[i]);
    double[] products = new double[drawn.problem().design().columns()];
    drawn.problem().design().multiplyTransposed(image, products);
    for (int k = 0; k < face.size(); k++) {
      ActiveSegment segment = face.segment(k);
      assertEquals(
          wanted[segment.slot], Vectors.sum(products, segment.first, segment.last + 1), 1e-8);
    }
  }

  @Property(seed = "1", tries = 40)
  void theUpdatedFactorSolvesTheSystemOfTheCurrentSegmentsAndInliers(@ForAll long seed) {
    Faces drawn = Faces.draw(seed, ROWS, 24);
    Face face = drawn.face();
    Random random = drawn.random();
    double[] residuals = Samples.gaussian(random, ROWS);
    checkSolve(drawn, residuals);
    for (int change = 0; change < 25 && face.size() > 1; change++) {
      int k = random.nextInt(face.size() - 1);
      ActiveSegment segment = face.segment(k);
      int gap = face.segment(k + 1).first - segment.last - 1;
      if (segment.last > segment.first && random.nextBoolean()) {
        face.open(
            List.of(
                new Move(
                    segment.first,
                    segment.first + random.nextInt(segment.last - segment.first),
                    1,
                    true,
                    1)));
        face.segment(k).value += 0.5;
      } else if (gap > 0) {
        face.open(
            List.of(
                new Move(segment.last + 1, segment.last + 1 + random.nextInt(gap), 1, false, 1)));
        face.segment(k + 1).value = random.nextDouble();
      } else {
        segment.value = random.nextBoolean() ? 0 : face.segment(k + 1).value;
      }
      face.settle();
      residuals[random.nextInt(ROWS)] = 10 * random.nextInt(2);
      checkSolve(drawn, residuals);
    }
  }
}
