package org.huberfl.internal.problem;

import java.util.Random;
import org.huberfl.internal.design.Design;
import org.huberfl.internal.kernel.Vectors;

/** The data that all problems along a path share. Safe to share between threads. */
public final class Observations {
  private static final int POWER_ITERATIONS = 5;

  private final Design design;
  private final double[] response;
  private final double[] rootWeights;
  private double spectralEstimate = Double.NaN;

  /**
   * Keeps the data.
   *
   * @param response y times the roots of the weights, in a unit near its robust spread
   */
  public Observations(Design design, double[] response, double[] rootWeights) {
    this.design = design;
    this.response = response;
    this.rootWeights = rootWeights;
  }

  /** Returns X. */
  public Design design() {
    return design;
  }

  /** Returns y. The caller must not change it. */
  public double[] response() {
    return response;
  }

  /** Returns the root of each row's weight. The caller must not change them. */
  public double[] rootWeights() {
    return rootWeights;
  }

  /** Returns a new vector, y - X beta. */
  public double[] residuals(double[] beta) {
    double[] residuals = new double[response.length];
    design.multiply(beta, residuals);
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] = response[i] - residuals[i];
    }
    return residuals;
  }

  /** Returns an estimate, from below, of the largest eigenvalue of X'X. */
  public synchronized double spectralEstimate() {
    if (Double.isNaN(spectralEstimate)) {
      double[] u = new double[design.rows()];
      double[] v = new double[design.columns()];
      Random random = new Random(0);
      for (int j = 0; j < v.length; j++) {
        v[j] = random.nextDouble() - 0.4;
      }
      double size = Vectors.norm(v);
      for (int k = 0; k < POWER_ITERATIONS && size > 0; k++) {
        Vectors.scale(1 / size, v);
        design.multiply(v, u);
        design.multiplyTransposedRoughly(u, v);
        size = Vectors.norm(v);
      }
      spectralEstimate = size > 0 ? size : 1;
    }
    return spectralEstimate;
  }

  /** Returns about how many directions carry X's energy: near 1 for spectra, many for noise. */
  double stableRank() {
    return Vectors.dot(design.norms(), design.norms()) / spectralEstimate();
  }
}
