package org.huberfl.internal.kernel;

/**
 * Hestenes and Stiefel's method for a positive semidefinite system, with a diagonal preconditioner.
 */
public final class ConjugateGradients {
  /** A symmetric matrix that is known by its products. */
  @FunctionalInterface
  public interface Operator {
    /** Overwrites {@code out} with the matrix times a vector. */
    void multiply(double[] vector, double[] out);
  }

  private ConjugateGradients() {}

  /**
   * Returns x with {@code A x} near b, starting from 0.
   *
   * @param residual b, overwritten by {@code b - A x}
   * @param scales about the inverse of each diagonal entry
   * @param target the norm of the residual at which to stop
   */
  public static double[] solve(
      Operator matrix,
      double[] residual,
      double[] scales,
      double target,
      int mostIterations,
      Watch watch) {
    int n = residual.length;
    double[] solution = new double[n];
    double[] scaled = new double[n];
    double[] search = new double[n];
    double[] image = new double[n];
    double previous = Double.POSITIVE_INFINITY;
    for (int k = 0; k < mostIterations && Vectors.norm(residual) > target; k++) {
      watch.check();
      for (int i = 0; i < n; i++) {
        scaled[i] = residual[i] * scales[i];
      }
      double size = Vectors.dot(residual, scaled);
      Vectors.scale(size / previous, search);
      Vectors.add(1, scaled, search);
      previous = size;
      matrix.multiply(search, image);
      double curvature = Vectors.dot(search, image);
      if (!(curvature > 0)) {
        break;
      }
      Vectors.add(size / curvature, search, solution);
      Vectors.add(-size / curvature, image, residual);
    }
    return solution;
  }
}
