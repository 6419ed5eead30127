package org.huberfl.internal.descent;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.loss.Loss;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Samples;

class LineSearchTest {
  private static final int ROWS = 12;
  private static final int UNKNOWNS = 6;

  @Property(seed = "1", tries = 300)
  void findsTheMinimumThatATernarySearchFinds(@ForAll long seed) {
    Line line = Line.draw(Samples.random(seed));
    double low = 0;
    double high = 1e7;
    for (int k = 0; k < 120; k++) {
      double third = (high - low) / 3;
      if (line.at(low + third) <= line.at(high - third)) {
        high -= third;
      } else {
        low += third;
      }
    }
    LineSearch search = new LineSearch();
    search.run(line.ray);
    Expect.close(line.at(low), line.at(search.step()), 1e-11);
    Kink landing = search.landing();
    if (landing != null) {
      Expect.close(
          landing.distance(), search.step() * landing.approach(line.ray.direction()), 1e-12);
    }
  }

  @Property(seed = "1", tries = 300)
  void theChangeOverAWholeStepIsThatOfTheObjective(@ForAll long seed) {
    Line line = Line.draw(Samples.random(seed));
    assertEquals(line.at(1) - line.at(0), line.ray.change(), 1e-11);
  }

  /** A ray that starts downhill, and the objective along it from its definition. */
  private record Line(Ray ray, DoubleUnaryOperator objective) {
    double at(double step) {
      return objective.applyAsDouble(step);
    }

    static Line draw(Random random) {
      Loss loss = new Loss(Samples.factors(random, ROWS, 0.1), Samples.factors(random, ROWS, 0));
      double[] residuals = Vectors.scaled(3, Samples.gaussian(random, ROWS));
      // Short directions put the minimum beyond the first horizon, and long ones before any event.
      double length = Math.pow(10, 1 - 4 * random.nextDouble());
      double[] direction = Vectors.scaled(length, Samples.gaussian(random, UNKNOWNS));
      double[] image = Vectors.scaled(length, Samples.gaussian(random, ROWS));
      double curvature = random.nextInt(2) * length * length;
      List<Kink> kinks = new ArrayList<>();
      Unknown previous = null;
      for (int slot = 0; slot < UNKNOWNS; slot++) {
        Unknown unknown = new Unknown(random.nextGaussian());
        unknown.slot = slot;
        kinks.add(Kink.atLevel(unknown, unknown.value > 0 ? 1 : -1, 0, random.nextDouble()));
        if (previous != null) {
          int side = unknown.value > previous.value ? 1 : -1;
          kinks.add(new Kink(unknown, side, previous, 0, random.nextDouble()));
        }
        previous = unknown;
      }
      double slope = 0;
      for (int i = 0; i < ROWS; i++) {
        slope -= loss.influence(i, residuals[i]) * image[i];
      }
      for (Kink kink : kinks) {
        slope -= kink.weight() * kink.approach(direction);
      }
      if (slope > 0) {
        Vectors.scale(-1, direction);
        Vectors.scale(-1, image);
      }
      Ray ray = new Ray(loss, residuals, kinks, direction, image, -Math.abs(slope), curvature);
      return new Line(ray, step -> objective(ray, step));
    }

    private static double objective(Ray ray, double step) {
      double sum = ray.ridgeCurvature() * step * step / 2;
      for (int i = 0; i < ROWS; i++) {
        sum += ray.loss().value(i, ray.residuals()[i] - step * ray.image()[i]);
      }
      for (Kink kink : ray.kinks()) {
        double other = kink.other() == null ? 0 : moved(kink.other(), ray, step);
        sum += kink.weight() * Math.abs(moved(kink.moving(), ray, step) - other);
      }
      return sum;
    }

    private static double moved(Unknown unknown, Ray ray, double step) {
      return unknown.value + step * ray.direction()[unknown.slot];
    }
  }
}
