package org.huberfl.internal.newton;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.huberfl.internal.penalty.ChainPenalty;
import org.huberfl.internal.problem.Problem;

/**
 * Finds, in one pass over v = X'u, where the optimality conditions fail off the current face: the
 * best split of each segment, and the intervals of zeros that gain by leaving 0.
 */
final class Pricing {
  private final Face face;
  private final ChainPenalty penalty;
  private final double[] v;
  private final double[] norms;
  private final double noise;
  private final double slack;
  private final int limit;
  private final PriorityQueue<Move> best = new PriorityQueue<>();

  /**
   * Prepares a pass.
   *
   * @param noise the rounding in v for a column of norm 1
   * @param slack the share of the penalty's weights by which a condition may fail
   * @param limit the most moves wanted
   */
  Pricing(Face face, Problem problem, double[] v, double noise, double slack, int limit) {
    this.face = face;
    this.penalty = face.penalty();
    this.v = v;
    this.norms = problem.design().norms();
    this.noise = noise;
    this.slack = slack;
    this.limit = limit;
  }

  /** Returns the best moves that can be made together, in feature order. */
  List<Move> moves() {
    int from = 0;
    int leftSign = 0;
    for (int k = 0; k <= face.size(); k++) {
      int to = k < face.size() ? face.segment(k).first : v.length;
      int rightSign = k < face.size() ? face.segment(k).sign : 0;
      if (!penalty.fuses()) {
        priceSingles(from, to);
      } else if (from < to) {
        priceZeros(from, to, 1, leftSign, rightSign);
        priceZeros(from, to, -1, leftSign, rightSign);
      }
      if (k < face.size()) {
        priceSplit(k);
        from = face.segment(k).last + 1;
        leftSign = rightSign;
      }
    }
    return withoutClashes();
  }

  /** The running sum of the gradient through a segment must stay within each fusion weight. */
  private void priceSplit(int k) {
    ActiveSegment segment = face.segment(k);
    if (segment.first == segment.last) {
      return;
    }
    double sum = face.leftPull(k);
    double rounding = 0;
    double worst = 0;
    double worstSum = 0;
    int worstAt = -1;
    for (int j = segment.first; j <= segment.last; j++) {
      sum += segment.sign * penalty.l1(j) - v[j];
      rounding += noise * norms[j];
      double excess = Math.abs(sum) - (1 + slack) * penalty.fusion(j);
      if (excess > worst && j < segment.last) {
        worst = excess;
        worstSum = sum;
        worstAt = j;
      }
    }
    // What is left over at the segment's end measures how exactly the face was solved.
    if (worst > rounding + Math.abs(sum + face.rightPull(k))) {
      double left = worstAt + 1 - segment.first;
      double right = segment.last - worstAt;
      double score = worst * Math.sqrt(1 / left + 1 / right);
      offer(segment.first, worstAt, worstSum > 0 ? -1 : 1, true, score);
    }
  }

  /** Without fusion each zero stands alone, and can gain in one direction only. */
  private void priceSingles(int from, int to) {
    for (int j = from; j < to; j++) {
      double gain = Math.abs(v[j]) - (1 + slack) * penalty.l1(j) - noise * norms[j];
      if (gain > 0) {
        offer(j, j, v[j] > 0 ? 1 : -1, false, gain);
      }
    }
  }

  /** Kadane's scan for intervals of positive gain, the best of each stretch between restarts. */
  private void priceZeros(int from, int to, int sign, int leftSign, int rightSign) {
    // Moving toward a neighbour's value shortens that edge, so it pays rather than costs.
    double open = -edge(from - 1, leftSign == sign);
    int start = from;
    double gain = 0;
    int end = -1;
    for (int j = from; j < to; j++) {
      open += sign * v[j] - (1 + slack) * penalty.l1(j) - noise * norms[j];
      double edge = edge(j, j == to - 1 && rightSign == sign);
      if (open - edge > gain) {
        gain = open - edge;
        end = j;
      }
      if (edge == 0 || open < -edge || j == to - 1) {
        if (gain > 0) {
          offer(start, end, sign, false, gain / Math.sqrt(end - start + 1.0));
          gain = 0;
        }
        open = -edge;
        start = j + 1;
      }
    }
  }

  private double edge(int feature, boolean shortens) {
    return (shortens ? slack - 1 : slack + 1) * penalty.fusion(feature);
  }

  private void offer(int first, int last, int sign, boolean isSplit, double score) {
    if (best.size() == limit) {
      if (score <= best.element().score()) {
        return;
      }
      best.remove();
    }
    best.add(new Move(first, last, sign, isSplit, score));
  }

  /** Of intervals that overlap or are fused to each other, keeps the best. */
  private List<Move> withoutClashes() {
    List<Move> ranked = new ArrayList<>(best);
    ranked.sort(Collections.reverseOrder());
    List<Move> kept = new ArrayList<>();
    BitSet taken = new BitSet();
    for (Move move : ranked) {
      if (!move.isSplit()) {
        int next = taken.nextSetBit(move.first() - (penalty.fusion(move.first() - 1) > 0 ? 1 : 0));
        if (next >= 0 && next <= move.last() + (penalty.fusion(move.last()) > 0 ? 1 : 0)) {
          continue;
        }
        taken.set(move.first(), move.last() + 1);
      }
      kept.add(move);
    }
    kept.sort(Comparator.comparingInt(Move::first));
    return kept;
  }
}
