package org.huberfl.internal.regions;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.huberfl.internal.loss.Loss;
import org.huberfl.internal.regions.Partition.Border;

/**
 * The objective's exact minimum along a direction. Its derivative is piecewise linear in the step:
 * it bends where a residual crosses a threshold, jumps where a region meets 0 or a neighbour, and
 * is infinite beyond a limit. Only derivatives are used, so an outlier's size plays no part.
 */
final class Ray {
  /** A derivative this small beside the first one is 0 but for rounding. */
  private static final double FLAT = 1e-12;

  /** A curvature this small beside the largest on the way is what cancellation has left. */
  private static final double STRAIGHT = 1e-14;

  /** A Newton step is near 1, and few events come that early. */
  private static final double NEAR = 1.5;

  /**
   * A change in the derivative.
   *
   * @param landing puts the regions exactly on a kink; null for a row's event
   */
  private record Event(double step, double bend, double jump, Runnable landing)
      implements Comparable<Event> {
    @Override
    public int compareTo(Event other) {
      return Double.compare(step, other.step);
    }
  }

  private final List<Event> events = new ArrayList<>();
  private double horizon;
  private double curvature;
  private double step;
  private Runnable landing;
  private boolean smooth = true;
  private boolean crossedRows;

  /**
   * Searches along a direction, given by slot, that changes the fit by {@code image}.
   *
   * @param slope the derivative at step 0, which is negative
   */
  Ray(
      Partition partition,
      Loss loss,
      double[] residuals,
      double[] direction,
      double[] image,
      double slope) {
    for (double next : new double[] {NEAR, Double.POSITIVE_INFINITY}) {
      horizon = next;
      curvature = 0;
      events.clear();
      addKinks(partition, direction);
      addRows(loss, residuals, image);
      if (walk(slope)) {
        break;
      }
    }
  }

  double step() {
    return step;
  }

  /** Returns whether the step met no event, so that it stayed on one quadratic. */
  boolean isSmooth() {
    return smooth;
  }

  /** Returns whether a row became an outlier, or ceased to be one. */
  boolean crossedRows() {
    return crossedRows;
  }

  /** Moves the regions' values. */
  void move(RegionSystem system, double[] direction) {
    for (int slot = 0; slot < system.size(); slot++) {
      system.region(slot).value += step * direction[slot];
    }
    if (landing != null) {
      landing.run();
    }
  }

  private void addKinks(Partition partition, double[] direction) {
    for (int slot = 0; slot < direction.length; slot++) {
      ActiveRegion region = partition.system.region(slot);
      double speed = Math.abs(direction[slot]);
      curvature += region.ridge * speed * speed;
      double size = Math.abs(region.value);
      if (region.l1 > 0 && size < -region.sign * direction[slot] * horizon) {
        events.add(new Event(size / speed, 0, 2 * speed * region.l1, () -> region.value = 0));
      }
      double limit = direction[slot] > 0 ? region.upper : region.lower;
      double room = Math.abs(limit - region.value);
      if (room < horizon * speed) {
        events.add(
            new Event(room / speed, 0, Double.POSITIVE_INFINITY, () -> region.value = limit));
      }
    }
    for (Border border : partition.borders) {
      double speed = border.low.speed(direction) - border.high.speed(direction);
      double distance = border.high.value - border.low.value;
      if (distance < horizon * speed) {
        events.add(
            new Event(distance / speed, 0, 2 * speed * border.weight, () -> Partition.tie(border)));
      }
    }
  }

  private void addRows(Loss loss, double[] residuals, double[] image) {
    for (int i = 0; i < image.length; i++) {
      double speed = Math.abs(image[i]);
      double ahead = image[i] > 0 ? residuals[i] : -residuals[i];
      double toEntry = ahead - loss.threshold(i, image[i]);
      double toExit = ahead + loss.threshold(i, -image[i]);
      if (toExit < 0 || !(toEntry < horizon * speed)) {
        continue;
      }
      double lost = 0;
      if (toEntry > 0) {
        events.add(new Event(toEntry / speed, speed * speed, 0, null));
        // The jump makes up what rounding takes from the crossing of a huge residual.
        double width = loss.threshold(i, 1) + loss.threshold(i, -1);
        lost = speed * (width - speed * (toExit / speed - toEntry / speed));
      } else {
        curvature += speed * speed;
      }
      if (toExit < horizon * speed) {
        events.add(new Event(Math.nextUp(toExit / speed), -speed * speed, lost, null));
      }
    }
  }

  /** Passes the events in order until the derivative reaches 0. Returns whether it did. */
  private boolean walk(double firstSlope) {
    PriorityQueue<Event> queue = new PriorityQueue<>(events);
    double slope = firstSlope;
    double sharpest = curvature;
    step = 0;
    for (Event event = queue.poll(); ; event = queue.poll()) {
      double end = event == null ? horizon : event.step;
      if (curvature > 0 && step - slope / curvature <= end) {
        step -= slope / curvature;
        return true;
      }
      if (event == null) {
        return false;
      }
      smooth = false;
      crossedRows |= event.landing == null;
      slope += curvature * (end - step) + event.jump;
      step = end;
      if (slope >= FLAT * firstSlope) {
        landing = event.landing;
        return true;
      }
      sharpest = Math.max(sharpest, curvature + event.bend);
      curvature = curvature + event.bend > STRAIGHT * sharpest ? curvature + event.bend : 0;
    }
  }
}
