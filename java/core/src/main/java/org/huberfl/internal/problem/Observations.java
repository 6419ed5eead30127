package org.huberfl.internal.problem;

import org.huberfl.internal.design.Design;
import org.huberfl.internal.kernel.Vectors;

/** The data that all problems along a path share. Safe to share between threads. */
public final class Observations {
  private final Design design;
  private final double[] response;
  private final double[] rootWeights;
  private final double responseSquares;
  private final PowerIteration largest;

  /**
   * Keeps the data.
   *
   * @param response y times the roots of the weights, in a unit near its robust spread
   */
  public Observations(Design design, double[] response, double[] rootWeights) {
    this.design = design;
    this.response = response;
    this.rootWeights = rootWeights;
    responseSquares = Vectors.dot(response, response);
    largest = new PowerIteration(design);
  }

  /** Returns X. */
  public Design design() {
    return design;
  }

  /** Returns y. The caller must not change it. */
  public double[] response() {
    return response;
  }

  double responseSquares() {
    return responseSquares;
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
  public double spectralEstimate() {
    return largest.estimate(Double.POSITIVE_INFINITY);
  }

  /**
   * Returns whether over this many directions carry X's energy: about 1 do for spectra, and many
   * for noise.
   */
  boolean hasStableRankAbove(double rank) {
    double bound = Vectors.dot(design.norms(), design.norms()) / rank;
    return largest.estimate(bound) < bound;
  }
}
