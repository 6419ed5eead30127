package org.huberfl.internal.lagrangian;

import java.util.Arrays;
import org.huberfl.internal.design.Design;
import org.huberfl.internal.kernel.Cholesky;
import org.huberfl.internal.kernel.FeatureSets;
import org.huberfl.internal.kernel.Products;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Watch;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.penalty.Penalty;

/**
 * The matrix of {@link DualHessian}, formed and factored, so that conditioning does not affect a
 * step. {@code X P X'} is a sum over the active sets, and only those that change are read.
 */
final class RowGram {
  /** Columns added at a time: few enough to stay in cache while every row reads them. */
  private static final int PANEL = 32;

  /**
   * The share of the matrix's diagonal that is added to it, so that rounding leaves it definite.
   */
  private static final double DAMPING = 1e-14;

  private final Design design;

  /** The lower triangle of X P X', over the sets that have the features' ridge. */
  private final double[][] gram;

  private final double[][] panel = new double[PANEL][];
  private final double[] panelWeights = new double[PANEL];
  private int held;
  private FeatureSets summed = FeatureSets.ofRanges();

  /** The sets taken out since the sum was last fresh. Each leaves some rounding. */
  private int removals;

  RowGram(Design design) {
    this.design = design;
    gram = new double[design.rows()][];
    Arrays.setAll(gram, i -> new double[i + 1]);
  }

  /** Returns minus the inverse of {@code diag + sigma X P X'} times a gradient. */
  double[] newtonDirection(
      Penalty penalty,
      double[] beta,
      double[] diagonal,
      double sigma,
      double[] gradient,
      Watch watch) {
    FeatureSets active = penalty.activeSets(beta);
    int last = beta.length - 1;
    boolean interceptApart = penalty.ridge(last) != penalty.ridge(0);
    update(
        active.select(k -> !interceptApart || active.members()[active.offsets()[k]] != last),
        watch);
    double[] intercept = interceptApart ? design.sumColumns(last) : new double[diagonal.length];
    double weight = sigma / (1 + sigma * penalty.ridge(0));

    Cholesky factor;
    double damping = DAMPING;
    do {
      factor = new Cholesky();
      for (int first = 0; first < gram.length && !factor.isBroken(); first += PANEL) {
        watch.check();
        double[][] rows = new double[Math.min(PANEL, gram.length - first)][];
        double[] ridges = new double[rows.length];
        for (int i = first; i < first + rows.length; i++) {
          double[] row = Vectors.scaled(weight, gram[i]);
          Vectors.add(sigma * intercept[i], intercept, row);
          rows[i - first] = row;
          ridges[i - first] = diagonal[i] + damping * Math.abs(row[i]);
        }
        factor.append(rows, ridges, Workers.SERIAL);
      }
      damping *= 100;
    } while (factor.isBroken() && damping < 1);
    double[] direction = Vectors.scaled(-1, gradient);
    if (!factor.isBroken()) {
      factor.solve(direction);
    }
    return direction;
  }

  private void update(FeatureSets sets, Watch watch) {
    FeatureSets gone = summed.without(sets, design.columns());
    removals += gone.count();
    if (2 * gone.count() > summed.count() || removals > 10 * sets.count()) {
      Arrays.stream(gram).forEach(row -> Arrays.fill(row, 0));
      removals = 0;
      add(sets, 1, watch);
    } else {
      add(sets.without(summed, design.columns()), 1, watch);
      add(gone, -1, watch);
    }
    flush(watch);
    summed = sets;
  }

  private void add(FeatureSets sets, double sign, Watch watch) {
    for (int k = 0; k < sets.count(); k++) {
      panel[held] = design.sumColumns(sets.set(k));
      panelWeights[held++] = sign / sets.size(k);
      if (held == PANEL) {
        flush(watch);
      }
    }
  }

  private void flush(Watch watch) {
    watch.check();
    double[] factors = new double[held];
    for (int i = 0; i < gram.length && held > 0; i++) {
      for (int k = 0; k < held; k++) {
        factors[k] = panelWeights[k] * panel[k][i];
      }
      Products.combine(panel, factors, held, gram[i], 0, i + 1);
    }
    held = 0;
  }
}
