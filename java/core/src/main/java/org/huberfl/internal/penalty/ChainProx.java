package org.huberfl.internal.penalty;

import org.huberfl.internal.kernel.Vectors;

/** The proximal map of a penalty on chains. */
final class ChainProx implements Penalty.Prox {
  private final ChainPenalty penalty;
  private final boolean[] even;
  private ChainProgram program;

  ChainProx(ChainPenalty penalty) {
    this.penalty = penalty;
    even = new boolean[penalty.chains()];
    for (int chain = 0; chain < even.length; chain++) {
      int first = penalty.chainStart(chain);
      even[chain] = true;
      for (int j = first + 1; j < penalty.chainStart(chain + 1); j++) {
        even[chain] &=
            penalty.l1(j) == penalty.l1(first) && penalty.fusion(j - 1) == penalty.fusion(first);
      }
    }
  }

  @Override
  public void apply(double[] z, double step, double[] out) {
    for (int chain = 0; chain < even.length; chain++) {
      int from = penalty.chainStart(chain);
      int to = penalty.chainStart(chain + 1);
      // Thresholding after denoising is exact only where the l1 weights are equal.
      if (even[chain] && Condat.denoise(z, from, to, step * penalty.fusion(from), out)) {
        double threshold = step * penalty.l1(from);
        for (int j = from; j < to; j++) {
          out[j] -= Vectors.clip(out[j], threshold);
        }
      } else {
        if (program == null) {
          program = new ChainProgram(penalty, null, Double.POSITIVE_INFINITY);
        }
        program.solveChain(z, from, to, step, out);
      }
    }
  }
}
