package org.huberfl.internal.newton;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.huberfl.internal.kernel.FeatureSets;
import org.huberfl.internal.penalty.ChainPenalty;
import org.huberfl.internal.problem.Observations;
import org.huberfl.internal.problem.Problem;

/**
 * A very wide problem restricted to coefficients that change only at chosen boundaries. That is a
 * fused lasso again, with one column for the features between each pair of boundaries, so its
 * passes are cheap. The boundaries are those of the segments, their surroundings, and those of the
 * moves that are, or nearly are, worth making.
 */
final class WorkingSet {
  /** Bit j is set where a part starts at feature j; bit p ends the last. */
  private final BitSet starts = new BitSet();

  private final Problem whole;
  private final ChainPenalty penalty;
  private final int[] ranges;

  WorkingSet(Problem whole, Face face, List<Move> moves) {
    this.whole = whole;
    penalty = face.penalty();
    int p = whole.design().columns();
    for (int k = 0; k < face.size(); k++) {
      ActiveSegment segment = face.segment(k);
      cutAround(segment.first, segment.last - segment.first + 1, p);
      cutAround(segment.last + 1, segment.last - segment.first + 1, p);
    }
    for (Move move : moves) {
      starts.set(move.first());
      cutAround(move.last() + 1, move.isSplit() ? move.last() - move.first() : 0, p);
    }
    starts.set(0);
    starts.set(p);
    int[] cuts = starts.stream().toArray();
    ranges = new int[2 * (cuts.length - 1)];
    Arrays.setAll(ranges, k -> k % 2 == 0 ? cuts[k / 2] : cuts[k / 2 + 1] - 1);
  }

  /** Cuts at a boundary, and on both sides at distances that grow up to the segment's length. */
  private void cutAround(int boundary, int length, int p) {
    starts.set(boundary);
    for (int distance = 1; distance <= length; distance += (distance + 1) / 2) {
      starts.set(Math.max(0, boundary - distance));
      starts.set((int) Math.min(p, (long) boundary + distance));
    }
  }

  Problem problem() {
    Observations data = whole.data();
    double[] l1 = new double[ranges.length / 2];
    double[] fusion = new double[l1.length];
    Arrays.setAll(l1, k -> penalty.l1(ranges[2 * k], ranges[2 * k + 1]));
    Arrays.setAll(fusion, k -> penalty.fusion(ranges[2 * k + 1]));
    return new Problem(
        new Observations(
            data.design().sumSets(FeatureSets.ofRanges(ranges)),
            data.response(),
            data.rootWeights()),
        whole.loss(),
        new ChainPenalty(l1, fusion));
  }

  double[] restrict(double[] beta) {
    double[] parts = new double[ranges.length / 2];
    Arrays.setAll(parts, k -> beta[ranges[2 * k]]);
    return parts;
  }

  double[] expand(double[] parts) {
    double[] beta = new double[whole.design().columns()];
    for (int k = 0; k < parts.length; k++) {
      Arrays.fill(beta, ranges[2 * k], ranges[2 * k + 1] + 1, parts[k]);
    }
    return beta;
  }
}
