package org.huberfl.internal.regions;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.huberfl.internal.design.DenseDesign;
import org.huberfl.internal.design.Design;
import org.huberfl.internal.graph.Graph;
import org.huberfl.internal.graph.RegionCuts.Piece;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.penalty.GraphPenalty;
import org.junit.jupiter.api.Test;

class PartitionTest {
  @Test
  void aPieceRisesAboveARegionThatWasPutBackAtZero() {
    Design design = DenseDesign.of(new double[][] {{1, 0}, {0, 1}}, Workers.SERIAL);
    Graph pair = new Graph(2, new int[] {0, 1});
    GraphPenalty penalty = new GraphPenalty(pair, new double[] {2}, new double[] {1, 1});
    Partition partition = new Partition(design, penalty, new double[2]);
    double[] correlations = {10, 0};
    partition.open(List.of(new Piece(new int[] {0, 1}, 1, 8, 2)), correlations, Workers.SERIAL);
    assertEquals(1, partition.undoOpposed(new double[] {-1}));

    partition.open(List.of(new Piece(new int[] {0}, 1, 7, 3)), correlations, Workers.SERIAL);
    // The correlation, less the l1 weight and the edge's.
    assertArrayEquals(new double[] {7}, partition.descent());
  }
}
