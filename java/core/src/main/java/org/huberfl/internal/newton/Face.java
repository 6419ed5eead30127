package org.huberfl.internal.newton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.huberfl.internal.descent.Hessian;
import org.huberfl.internal.descent.Kink;
import org.huberfl.internal.descent.Pattern;
import org.huberfl.internal.design.Design;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.penalty.ChainPenalty;
import org.huberfl.internal.problem.Problem;

/**
 * Coefficients held as segments, in feature order, with zeros between them. While the segments and
 * their signs stay the same, the penalty is linear.
 */
final class Face implements Pattern {
  final Hessian<ActiveSegment> system;
  private final double[] damping;
  private final Design design;

  /** The first {@code size} count. Every step reads them many times, and a list is slower. */
  private ActiveSegment[] segments = {};

  private int size;
  private ChainPenalty penalty;

  Face(Design design) {
    this.design = design;
    system = new Hessian<>(design.rows());
    damping = Hessian.damping(design.norms());
  }

  @Override
  public Hessian<?> system() {
    return system;
  }

  @Override
  public double[] residuals(Problem problem, Workers workers) {
    double[] values = new double[size()];
    for (int k = 0; k < size; k++) {
      ActiveSegment segment = segments[k];
      values[segment.slot] = -segment.value;
    }
    double[] residuals = problem.data().response().clone();
    system.combine(values, residuals, workers);
    return residuals;
  }

  int size() {
    return size;
  }

  ActiveSegment segment(int k) {
    return segments[k];
  }

  /** Replaces the segments by those of beta, and sets the penalty. */
  void load(double[] beta, ChainPenalty penalty) {
    this.penalty = penalty;
    List<ActiveSegment> loaded = new ArrayList<>();
    system.clear();
    for (int first = 0, last; first < beta.length; first = last + 1) {
      last = penalty.segmentEnd(beta, first);
      if (beta[first] != 0) {
        ActiveSegment segment = newSegment(first, last, beta[first], 0);
        loaded.add(segment);
        system.add(segment);
      }
    }
    hold(loaded);
    settle();
  }

  private void hold(List<ActiveSegment> all) {
    size = all.size();
    segments = all.toArray(new ActiveSegment[size]);
  }

  /** Returns the penalty that was last set. */
  ChainPenalty penalty() {
    return penalty;
  }

  /** Keeps the segments and changes the penalty. */
  void setPenalty(ChainPenalty penalty) {
    this.penalty = penalty;
    for (int k = 0; k < size; k++) {
      ActiveSegment segment = segments[k];
      segment.l1 = penalty.l1(segment.first, segment.last);
    }
    settle();
  }

  double[] beta() {
    double[] beta = new double[design.columns()];
    for (int k = 0; k < size; k++) {
      ActiveSegment segment = segments[k];
      Arrays.fill(beta, segment.first, segment.last + 1, segment.value);
    }
    return beta;
  }

  private boolean touchesNext(int k) {
    return k >= 0 && k + 1 < size() && segment(k + 1).first == segment(k).last + 1;
  }

  /**
   * Returns the weight on the difference between segments k and k + 1, or 0 if they do not touch.
   */
  double link(int k) {
    return touchesNext(k) ? penalty.fusion(segment(k).last) : 0;
  }

  /** Returns the weight on segment k's absolute value: its l1 weights and its edges with zeros. */
  double anchor(int k) {
    ActiveSegment segment = segment(k);
    return segment.l1
        + (touchesNext(k - 1) ? 0 : penalty.fusion(segment.first - 1))
        + (touchesNext(k) ? 0 : penalty.fusion(segment.last));
  }

  /** Returns the derivative of the fusion term on segment k's left edge, in the segment's value. */
  double leftPull(int k) {
    int sign = touchesNext(k - 1) ? segment(k - 1).rise : segment(k).sign;
    return sign * penalty.fusion(segment(k).first - 1);
  }

  /**
   * Returns the derivative of the fusion term on segment k's right edge, in the segment's value.
   */
  double rightPull(int k) {
    int sign = touchesNext(k) ? -segment(k).rise : segment(k).sign;
    return sign * penalty.fusion(segment(k).last);
  }

  /** Makes moves, given in feature order. The coefficients do not change yet. */
  void open(List<Move> moves, Workers workers) {
    List<Hessian.Birth<ActiveSegment>> births = new ArrayList<>();
    List<ActiveSegment> opened = new ArrayList<>(size() + moves.size());
    int k = 0;
    for (Move move : moves) {
      while (k < size() && segment(k).last < move.first()) {
        opened.add(segment(k++));
      }
      if (move.isSplit()) {
        ActiveSegment whole = segment(k++);
        ActiveSegment left = newSegment(whole.first, move.last(), whole.value, whole.sign);
        ActiveSegment right = newSegment(move.last() + 1, whole.last, whole.value, whole.sign);
        left.rise = -move.sign();
        right.rise = whole.rise;
        // The factor finds the larger part by subtraction, where it loses fewer digits.
        births.add(
            left.norm < right.norm
                ? new Hessian.Birth<>(left, whole, right)
                : new Hessian.Birth<>(right, whole, left));
        opened.add(left);
        opened.add(right);
      } else {
        ActiveSegment segment = newSegment(move.first(), move.last(), 0, move.sign());
        births.add(new Hessian.Birth<>(segment, null, null));
        opened.add(segment);
      }
    }
    system.add(births, workers);
    while (k < size) {
      opened.add(segments[k++]);
    }
    hold(opened);
    for (k = 0; k + 1 < size(); k++) {
      if (segment(k + 1).value != segment(k).value) {
        segment(k).rise = segment(k + 1).value > segment(k).value ? 1 : -1;
      }
    }
  }

  private ActiveSegment newSegment(int first, int last, double value, int sign) {
    ActiveSegment segment =
        new ActiveSegment(first, last, design.sumRange(first, last), value, sign);
    segment.l1 = penalty.l1(first, last);
    segment.diagonal = Vectors.sum(damping, first, last + 1);
    return segment;
  }

  /** Sets each segment's correlation from those of the features. */
  void sumCorrelations(double[] features) {
    for (int k = 0; k < size; k++) {
      ActiveSegment segment = segments[k];
      segment.correlation = Vectors.sum(features, segment.first, segment.last + 1);
    }
  }

  @Override
  public double[] descent() {
    double[] descent = new double[size()];
    double left = 0;
    boolean fused = false;
    for (int k = 0; k < size; k++) {
      ActiveSegment segment = segments[k];
      left = fused ? left : segment.sign * penalty.fusion(segment.first - 1);
      fused = touchesNext(k);
      double right = (fused ? -segment.rise : segment.sign) * penalty.fusion(segment.last);
      descent[segment.slot] = segment.correlation - (segment.sign * segment.l1 + (left + right));
      left = -right;
    }
    return descent;
  }

  @Override
  public List<Kink> kinks() {
    List<Kink> kinks = new ArrayList<>(2 * size());
    for (int k = 0; k < size(); k++) {
      ActiveSegment segment = segment(k);
      double anchor = anchor(k);
      if (anchor > 0) {
        kinks.add(Kink.atLevel(segment, segment.sign, 0, anchor));
      }
      double link = link(k);
      if (link > 0) {
        kinks.add(new Kink(segment, -segment.rise, segment(k + 1), 0, link));
      }
    }
    return kinks;
  }

  @Override
  public int undoOpposed(double[] direction) {
    int before = size();
    for (int k = 0; k < before; k++) {
      ActiveSegment segment = segment(k);
      if (segment.value == 0 && segment.sign * direction[segment.slot] < 0 && anchor(k) > 0) {
        segment.sign = 0;
      }
      if (k + 1 < size
          && segment(k + 1).value == segment.value
          && link(k) > 0
          && segment.rise * (direction[segment(k + 1).slot] - direction[segment.slot]) < 0) {
        segment.rise = 0;
      }
    }
    close();
    return before - size();
  }

  @Override
  public void settle() {
    for (int k = 0; k < size(); k++) {
      ActiveSegment segment = segment(k);
      segment.sign = (int) Math.signum(segment.value);
      segment.rise = k + 1 < size() ? (int) Math.signum(segment(k + 1).value - segment.value) : 0;
    }
    close();
  }

  /**
   * Closes the values and the differences that are too small to have been worth a move, as happens
   * at the very lambda where one appears. Returns whether there were any.
   */
  boolean dropNegligible(double slack) {
    int before = size();
    for (int k = 0; k < before; k++) {
      ActiveSegment segment = segment(k);
      double curvature = Math.max(1, segment.norm * segment.norm);
      if (Math.abs(segment.value) * curvature < slack * anchor(k)) {
        segment.value = 0;
      } else if (link(k) > 0
          && Math.abs(segment(k + 1).value - segment.value) * curvature < slack * link(k)) {
        segment.value = segment(k + 1).value;
      }
    }
    settle();
    return size() < before;
  }

  private void close() {
    for (int k = size() - 1; k >= 0; k--) {
      ActiveSegment segment = segment(k);
      if (segment.sign == 0) {
        system.remove(segment);
        drop(k);
      } else if (segment.rise == 0 && link(k) > 0) {
        ActiveSegment next = segments[k + 1];
        drop(k + 1);
        double[] column = Vectors.plus(segment.column, 1, next.column);
        ActiveSegment merged =
            new ActiveSegment(segment.first, next.last, column, segment.value, segment.sign);
        merged.l1 = segment.l1 + next.l1;
        merged.diagonal = segment.diagonal + next.diagonal;
        merged.rise = next.rise;
        merged.correlation = segment.correlation + next.correlation;
        system.merge(segment, next, merged);
        segments[k] = merged;
      }
    }
  }

  private void drop(int k) {
    System.arraycopy(segments, k + 1, segments, k, --size - k);
    segments[size] = null;
  }
}
