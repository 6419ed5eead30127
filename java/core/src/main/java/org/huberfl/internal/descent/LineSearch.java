package org.huberfl.internal.descent;

import java.util.List;
import org.huberfl.internal.loss.Loss;

/**
 * The objective's exact minimum along a direction.
 *
 * <p>Its derivative is piecewise linear in the step: it bends where a residual crosses a threshold,
 * and jumps at a kink. Only derivatives are used, so the size of an outlier plays no part.
 */
final class LineSearch {
  /** A derivative this small beside the first one is 0 but for rounding. */
  private static final double FLAT = 1e-12;

  /** A curvature this small beside the largest on the way is what cancellation has left. */
  private static final double STRAIGHT = 1e-14;

  /** A Newton step is near 1, and few events come that early. */
  private static final double NEAR = 1.5;

  private final Events events = new Events();
  private double curvature;
  private double step;
  private Kink landing;
  private boolean smooth;
  private boolean crossedRows;

  /** Searches along a ray that starts downhill. */
  void run(Ray ray) {
    if (!search(ray, NEAR)) {
      search(ray, Double.POSITIVE_INFINITY);
    }
  }

  double step() {
    return step;
  }

  /** Returns the kink on which the step ends, or null. */
  Kink landing() {
    return landing;
  }

  /** Returns whether the step met no event, so that it stayed on one quadratic. */
  boolean isSmooth() {
    return smooth;
  }

  /** Returns whether a row became an outlier, or ceased to be one. */
  boolean crossedRows() {
    return crossedRows;
  }

  /** Passes the events up to a horizon until the derivative reaches 0. Returns whether it did. */
  private boolean search(Ray ray, double horizon) {
    events.clear();
    curvature = ray.ridgeCurvature();
    addRows(ray.loss(), ray.residuals(), ray.image(), horizon);
    addKinks(ray.kinks(), ray.direction(), horizon);
    events.order();
    double slope = ray.slope();
    double sharpest = curvature;
    step = 0;
    landing = null;
    smooth = true;
    crossedRows = false;
    while (true) {
      boolean more = events.advance();
      double next = more ? events.step() : horizon;
      if (curvature > 0 && step - slope / curvature <= next) {
        step -= slope / curvature;
        return true;
      }
      if (!more) {
        return false;
      }
      slope += curvature * (next - step) + events.jump();
      step = next;
      smooth = false;
      crossedRows |= events.kink() == null;
      if (slope >= FLAT * ray.slope()) {
        landing = events.kink();
        return true;
      }
      curvature += events.bend();
      sharpest = curvature > sharpest ? curvature : sharpest;
      curvature = curvature > STRAIGHT * sharpest ? curvature : 0;
    }
  }

  private void addRows(Loss loss, double[] residuals, double[] image, double horizon) {
    double sum = 0;
    for (int i = 0; i < image.length; i++) {
      double up = loss.threshold(i, 1);
      double down = loss.threshold(i, -1);
      double speed = Math.abs(image[i]);
      // Most rows stay inliers whichever way they move, and take no hard branch.
      if (residuals[i] + horizon * speed < up && horizon * speed - residuals[i] < down) {
        sum += speed * speed;
        continue;
      }
      // The residual moves against the image: in through one threshold, out through the other.
      double toEntry = image[i] > 0 ? residuals[i] - up : -residuals[i] - down;
      double toExit = image[i] > 0 ? residuals[i] + down : up - residuals[i];
      if (toExit < 0 || !(toEntry < horizon * speed)) {
        continue;
      }
      if (toEntry > 0) {
        events.add(toEntry / speed, speed * speed, 0, null);
      } else {
        sum += speed * speed;
      }
      if (toExit < horizon * speed) {
        double exit = toExit / speed;
        // The jump makes up what rounding takes from the crossing of a huge residual.
        double lost = toEntry > 0 ? speed * (up + down - speed * (exit - toEntry / speed)) : 0;
        events.add(toEntry > 0 ? Math.nextUp(exit) : exit, -speed * speed, lost, null);
      }
    }
    curvature += sum;
  }

  private void addKinks(List<Kink> kinks, double[] direction, double horizon) {
    for (Kink kink : kinks) {
      double speed = kink.approach(direction);
      double distance = kink.distance();
      if (distance < horizon * speed) {
        events.add(distance / speed, 0, 2 * speed * kink.weight(), kink);
      }
    }
  }
}
