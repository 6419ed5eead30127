package org.huberfl.internal.newton;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.testing.Expect;

class LineSearchTest {
  @Property(seed = "1", tries = 300)
  void findsTheMinimumThatATernarySearchFinds(@ForAll long seed) {
    Faces drawn = Faces.draw(seed, 12, 9);
    Face face = drawn.face();
    face.system.correlate(drawn.dual(), Workers.SERIAL);
    double[] descent = face.descent();
    if (Vectors.norm(descent) == 0) {
      return;
    }
    // Short directions put the minimum beyond the first horizon, and long ones before any event.
    double[] direction = Vectors.scaled(Math.pow(10, -4 * drawn.random().nextDouble()), descent);
    double[] image = new double[12];
    face.system.combine(direction, image, Workers.SERIAL);
    double[] start = face.beta();
    double[] along = drawn.byFeature(direction);
    double low = 0;
    double high = 1e7;
    for (int k = 0; k < 120; k++) {
      double third = (high - low) / 3;
      if (drawn.objective(start, low + third, along)
          <= drawn.objective(start, high - third, along)) {
        high -= third;
      } else {
        low += third;
      }
    }
    double[] residuals = drawn.residuals();
    new LineSearch(
            face,
            drawn.problem().loss(),
            residuals,
            direction,
            image,
            -Vectors.dot(descent, direction))
        .apply();
    Expect.close(drawn.objective(start, low, along), drawn.problem().objective(face.beta()), 1e-11);
    Expect.close(drawn.residuals(), residuals, 1e-11);
  }
}
