package org.huberfl.internal.design;

import java.util.Arrays;
import org.huberfl.internal.kernel.FeatureSets;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;

/** Some rows of shared features, centred, scaled and weighted as they are read. */
final class ViewDesign implements Design {
  /**
   * A column whose spread over all rows is this many times its spread here has lost too many digits
   * to be rough.
   */
  private static final double MOST_ROUGH_SPREAD = 4;

  private final Features features;
  private final RoughRows rough;
  private final int[] rows;
  private final double[] rootWeights;
  private final Scaling scaling;
  private final double[] centres;
  private final double[] factors;
  private final double[] norms;
  private final Workers workers;

  ViewDesign(SharedFeatures shared, int[] rows, Scaling scaling, Workers workers) {
    features = shared.features;
    this.rows = rows;
    this.scaling = scaling;
    this.workers = workers;
    rootWeights = scaling.rootWeights;
    norms = scaling.complete();
    centres = scaling.centres();
    factors = new double[features.columns()];
    boolean precise = shared.rough != null;
    for (int j = 0; j < factors.length; j++) {
      factors[j] = scaling.factor(j);
      precise = precise && shared.rough.size(j) * factors[j] <= MOST_ROUGH_SPREAD * norms[j];
    }
    rough = precise ? shared.rough : null;
  }

  @Override
  public int rows() {
    return rows.length;
  }

  @Override
  public int columns() {
    return norms.length;
  }

  @Override
  public long productCost() {
    return features.productCost() * rows.length / features.rows() + rows.length;
  }

  @Override
  public double[] norms() {
    return norms;
  }

  @Override
  public void multiply(double[] beta, double[] out) {
    int[] chosen = new int[beta.length];
    double[] amounts = new double[beta.length];
    int count = 0;
    for (int j = 0; j < beta.length; j++) {
      if (beta[j] != 0) {
        chosen[count] = j;
        amounts[count++] = beta[j];
      }
    }
    combine(Arrays.copyOf(chosen, count), amounts, out);
  }

  @Override
  public double[] sumColumns(int... chosen) {
    double[] sum = new double[rows.length];
    combine(chosen, Vectors.filled(chosen.length, 1), sum);
    return sum;
  }

  /**
   * Overwrites {@code out} with a combination of columns in rising order, and spends the amounts.
   */
  private void combine(int[] chosen, double[] amounts, double[] out) {
    int count = chosen.length;
    double level = count > 0 && chosen[count - 1] == factors.length ? amounts[--count] : 0;
    for (int k = 0; k < count; k++) {
      amounts[k] *= factors[chosen[k]];
    }
    double[] all = new double[features.rows()];
    features.addCentred(chosen, amounts, count, centres, all);
    for (int i = 0; i < out.length; i++) {
      out[i] = (all[rows[i]] + level) * rootWeights[i];
    }
  }

  @Override
  public void multiplyTransposed(double[] u, double[] out) {
    features.centredProducts(spread(u), centres, out, workers);
    finish(u, out);
  }

  @Override
  public int productsBeforeRough() {
    return rough == null ? Integer.MAX_VALUE : 0;
  }

  @Override
  public void multiplyTransposedRoughly(double[] u, double[] out) {
    if (rough == null) {
      multiplyTransposed(u, out);
      return;
    }
    rough.multiplyTransposed(spread(u), out, workers);
    double total = Vectors.dot(u, rootWeights);
    for (int j = 0; j < factors.length; j++) {
      out[j] += (rough.centre(j) - centres[j]) * total;
    }
    finish(u, out);
  }

  /** Returns u with its weights, at its places among all the rows. */
  private double[] spread(double[] u) {
    double[] all = new double[features.rows()];
    for (int i = 0; i < u.length; i++) {
      all[rows[i]] += u[i] * rootWeights[i];
    }
    return all;
  }

  private void finish(double[] u, double[] out) {
    for (int j = 0; j < factors.length; j++) {
      out[j] *= factors[j];
    }
    if (scaling.intercept) {
      out[factors.length] = Vectors.dot(u, rootWeights);
    }
  }

  @Override
  public Design sumSets(FeatureSets sets) {
    if (features instanceof SparseFeatures sparse) {
      return ((SparseFeatures) sparse.copyRows(rows))
          .transform(scaling, norms, workers)
          .sumSets(sets);
    }
    return DenseDesign.ofSums(this, sets, workers);
  }
}
