package org.huberfl.internal.newton;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.testing.Samples;

class FaceTest {
  private static final int ROWS = 300;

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
    Faces drawn = Faces.draw(seed, ROWS, 60);
    Face face = drawn.face();
    Random random = drawn.random();
    double[] residuals = Samples.gaussian(random, ROWS);
    checkSolve(drawn, residuals);
    for (int change = 0; change < 12 && face.size() > 1; change++) {
      face.open(someMoves(face, random), Workers.SERIAL);
      if (random.nextBoolean()) {
        checkSolve(drawn, residuals);
      }
      for (int k = face.size() - 1; k >= 0; k--) {
        int fate = k + 1 < face.size() ? random.nextInt(8) : -1;
        face.segment(k).value =
            fate == 0 ? 0 : fate == 1 ? face.segment(k + 1).value : random.nextGaussian();
      }
      face.settle();
      for (int rows = random.nextInt(24); rows > 0; rows--) {
        residuals[random.nextInt(ROWS)] = random.nextInt(4) == 0 ? 10 : 0;
      }
      checkSolve(drawn, residuals);
    }
  }

  /** Splits some segments, and starts others in the gaps. */
  private static List<Move> someMoves(Face face, Random random) {
    List<Move> moves = new ArrayList<>();
    double share = random.nextDouble();
    for (int k = 0; k + 1 < face.size(); k++) {
      int first = face.segment(k).first;
      int last = face.segment(k).last;
      int gap = face.segment(k + 1).first - last - 1;
      if (last > first && random.nextDouble() < share) {
        moves.add(new Move(first, first + random.nextInt(last - first), 1, true, 1));
      }
      if (gap > 0 && random.nextDouble() < share) {
        moves.add(new Move(last + 1, last + 1 + random.nextInt(gap), 1, false, 1));
      }
    }
    return moves;
  }
}
