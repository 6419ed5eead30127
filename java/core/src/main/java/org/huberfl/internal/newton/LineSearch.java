package org.huberfl.internal.newton;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.loss.Loss;

/**
 * Minimises the objective exactly along a direction.
 *
 * <p>Its derivative is piecewise linear in the step: it bends where a residual crosses its
 * threshold, and jumps at a kink, where a segment reaches 0 or its neighbour. Only derivatives are
 * used, so the size of an outlier plays no part.
 */
final class LineSearch {
  /** A derivative this small beside the first one is 0 but for rounding. */
  private static final double FLAT = 1e-12;

  private enum Kind {
    ROW,
    ZERO,
    TIE
  }

  private record Event(double step, double bend, double jump, Kind kind, int segment)
      implements Comparable<Event> {
    @Override
    public int compareTo(Event other) {
      return Double.compare(step, other.step);
    }
  }

  private final Face face;
  private final Loss loss;
  private final double[] residuals;
  private final double[] direction;
  private final double[] image;
  private double step;
  private double curvature;
  private Event kink;
  private boolean smooth = true;
  private boolean crossedRows;

  /**
   * Searches along a direction, given by slot, whose product with W is {@code image}.
   *
   * @param firstSlope the derivative at step 0, which is negative
   */
  LineSearch(
      Face face,
      Loss loss,
      double[] residuals,
      double[] direction,
      double[] image,
      double firstSlope) {
    this.face = face;
    this.loss = loss;
    this.residuals = residuals;
    this.direction = direction;
    this.image = image;
    // A Newton step is near 1, and few events come that early.
    if (!search(firstSlope, 1.5)) {
      search(firstSlope, Double.POSITIVE_INFINITY);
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

  /** Takes the step, changing the face and the residuals. */
  void apply() {
    for (int k = 0; k < face.size(); k++) {
      face.segment(k).value += step * direction[face.segment(k).slot];
    }
    if (kink != null) {
      face.segment(kink.segment).value =
          kink.kind == Kind.TIE ? face.segment(kink.segment + 1).value : 0;
    }
    Vectors.add(-step, image, residuals);
    face.settle();
  }

  private boolean search(double firstSlope, double horizon) {
    List<Event> found = new ArrayList<>();
    addRowEvents(found, horizon);
    addKinks(found, horizon);
    PriorityQueue<Event> events = new PriorityQueue<>(found);
    double slope = firstSlope;
    double largestCurvature = curvature;
    step = 0;
    while (true) {
      Event event = events.poll();
      double next = event == null ? horizon : event.step;
      if (curvature > 0 && step - slope / curvature <= next) {
        step -= slope / curvature;
        return true;
      }
      if (event == null) {
        return false;
      }
      slope += curvature * (next - step) + event.jump;
      step = next;
      smooth = false;
      crossedRows |= event.kind == Kind.ROW;
      curvature += event.bend;
      largestCurvature = Math.max(largestCurvature, curvature);
      curvature = curvature > 1e-14 * largestCurvature ? curvature : 0;
      if (slope >= FLAT * firstSlope) {
        kink = event.kind == Kind.ROW ? null : event;
        return true;
      }
    }
  }

  private void addRowEvents(List<Event> events, double horizon) {
    double sum = 0;
    for (int i = 0; i < image.length; i++) {
      double speed = Math.abs(image[i]);
      double ahead = image[i] > 0 ? residuals[i] : -residuals[i];
      // The residual moves against the image: in through the near threshold, out through the far.
      double near = loss.threshold(i, image[i]);
      double far = loss.threshold(i, image[i] > 0 ? -1 : 1);
      double reach = horizon * speed;
      if (ahead > near) {
        if (ahead - near < reach) {
          double enter = (ahead - near) / speed;
          double leave = (ahead + far) / speed;
          events.add(new Event(enter, speed * speed, 0, Kind.ROW, -1));
          if (leave < horizon) {
            // The jump makes up what rounding took from the crossing of a huge residual.
            double lost = speed * (near + far - speed * (leave - enter));
            events.add(new Event(Math.nextUp(leave), -speed * speed, lost, Kind.ROW, -1));
          }
        }
      } else if (ahead >= -far) {
        sum += speed * speed;
        if (ahead + far < reach) {
          events.add(new Event((ahead + far) / speed, -speed * speed, 0, Kind.ROW, -1));
        }
      }
    }
    curvature = sum;
  }

  private void addKinks(List<Event> events, double horizon) {
    for (int k = 0; k < face.size(); k++) {
      ActiveSegment segment = face.segment(k);
      double speed = -segment.sign * direction[segment.slot];
      double distance = Math.abs(segment.value);
      if (distance < horizon * speed && face.anchor(k) > 0) {
        events.add(new Event(distance / speed, 0, 2 * speed * face.anchor(k), Kind.ZERO, k));
      }
      double link = face.link(k);
      if (link > 0) {
        ActiveSegment next = face.segment(k + 1);
        speed = segment.rise * (direction[segment.slot] - direction[next.slot]);
        distance = Math.abs(next.value - segment.value);
        if (distance < horizon * speed) {
          events.add(new Event(distance / speed, 0, 2 * speed * link, Kind.TIE, k));
        }
      }
    }
  }
}
