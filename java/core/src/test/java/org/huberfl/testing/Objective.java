package org.huberfl.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.huberfl.Family;
import org.huberfl.Fit;

/**
 * The model's objective, written from its definition. A case with no X is a signal.
 *
 * <p>It also reads these options: "quantile"; "hinge", a flag for a y of -1 and +1; "ridge";
 * "lower" and "upper", each a number or one per feature; "edges", pairs of features end to end; and
 * "grid", a row-major shape.
 */
public final class Objective {
  final Case data;
  final double tau;
  final double ridge;

  /** The factors on each row's loss, on each scaled coefficient and on each edge's difference. */
  final double[] weights;

  final double[] l1;
  final double[] fusion;
  final double[] scales;
  final int[][] edges;

  /** The rows of positive weight. */
  final int[] rows;

  /** The derivative of row i's loss is its residual clipped to [-down[i], up[i]]. */
  final double[] down;

  final double[] up;
  final double[] lower;
  final double[] upper;

  /** Takes a case that has both lambdas and tau. */
  public Objective(Case data) {
    this.data = data;
    tau = data.number("tau");
    ridge = entry("ridge", 0, 0);
    double[] given =
        Samples.vector(data.n(), i -> Double.isNaN(data.y()[i]) ? 0 : data.factor("weights", i));
    double total = data.x() == null ? 1 : Arrays.stream(given).sum();
    weights = Samples.vector(data.n(), i -> given[i] / total);
    rows = IntStream.range(0, data.n()).filter(i -> weights[i] > 0).toArray();
    double quantile = entry("quantile", 0, 0.5);
    boolean hinge =
        data.flag("hinge", false) || data.choice("family", Family.REGRESSION) == Family.BINARY;
    down = Samples.vector(data.n(), i -> hinge && data.y()[i] > 0 ? 0 : 2 * (1 - quantile) * tau);
    up = Samples.vector(data.n(), i -> hinge && data.y()[i] < 0 ? 0 : 2 * quantile * tau);
    lower = Samples.vector(data.p(), j -> entry("lower", j, Double.NEGATIVE_INFINITY));
    upper = Samples.vector(data.p(), j -> entry("upper", j, Double.POSITIVE_INFINITY));
    l1 = Samples.vector(data.p(), j -> data.number("lambda1") * data.factor("penalty_factor", j));
    edges = edges(data);
    String[] chains = (String[]) data.options().get("chains");
    fusion =
        Samples.vector(
            edges.length,
            e ->
                chains == null || chains[e].equals(chains[e + 1])
                    ? data.number("lambda2") * data.factor("fusion_weights", e)
                    : 0);
    boolean standardize = data.x() != null && data.flag("standardize", false);
    scales = Samples.vector(data.p(), j -> standardize ? deviation(j) : 1);
  }

  /** Returns the objective at a fit's coefficients, lambdas and tau. */
  public static double of(Case data, Fit fit) {
    return new Objective(data.at(fit)).at(fit.coefficients(), fit.intercept());
  }

  /** Returns the objective, which is infinite outside the limits. */
  public double at(double[] beta, double intercept) {
    double sum = 0;
    for (int i : rows) {
      double residual = residual(i, beta, intercept);
      double size = Math.abs(residual);
      double bend = residual > 0 ? up[i] : down[i];
      sum += weights[i] * (size <= bend ? size * size / 2 : bend * size - bend * bend / 2);
    }
    boolean outside =
        IntStream.range(0, beta.length).anyMatch(j -> beta[j] < lower[j] || beta[j] > upper[j]);
    return outside ? Double.POSITIVE_INFINITY : sum + penalty(beta);
  }

  public double penalty(double[] beta) {
    double[] scaled = Samples.vector(beta.length, j -> scales[j] * beta[j]);
    double sum = 0;
    for (int j = 0; j < beta.length; j++) {
      sum += l1[j] * Math.abs(scaled[j]) + ridge / 2 * scaled[j] * scaled[j];
    }
    for (int e = 0; e < edges.length; e++) {
      sum += fusion[e] * Math.abs(scaled[edges[e][0]] - scaled[edges[e][1]]);
    }
    return sum;
  }

  /** Returns a bound on what rounding the coefficients and the sums does to {@link #at}. */
  public double rounding(double[] beta, double intercept) {
    double unit = 4 * Math.ulp(1.0);
    double sum = 4 * unit * at(beta, intercept);
    for (int i : rows) {
      double error = unit * (Math.abs(data.y()[i]) + Math.abs(intercept));
      for (int j = 0; j < beta.length; j++) {
        error += unit * Math.abs(x(i, j) * beta[j]);
      }
      double size = Math.abs(residual(i, beta, intercept)) + error;
      sum += weights[i] * error * Math.min(Math.max(down[i], up[i]), size);
    }
    for (int e = 0; e < edges.length; e++) {
      sum += 4 * unit * fusion[e] * Math.abs(scales[edges[e][0]] * beta[edges[e][0]]);
    }
    return sum;
  }

  public double residual(int row, double[] beta, double intercept) {
    if (data.x() == null) {
      return data.y()[row] - beta[row];
    }
    double residual = data.y()[row] - intercept;
    for (int j = 0; j < beta.length; j++) {
      residual -= data.x()[row][j] * beta[j];
    }
    return residual;
  }

  /** Returns an entry of X, which for a signal is the identity. */
  double x(int row, int column) {
    if (data.x() == null) {
      return row == column ? 1 : 0;
    }
    return data.x()[row][column];
  }

  /** Reads an option that is one number, or one for each position. */
  private double entry(String key, int position, double unset) {
    double[] values = data.numbers(key);
    return values == null ? unset : values[values.length == 1 ? 0 : position];
  }

  private static int[][] edges(Case data) {
    List<int[]> edges = new ArrayList<>();
    double[] pairs = data.numbers("edges");
    if (pairs != null) {
      for (int k = 0; k < pairs.length; k += 2) {
        edges.add(new int[] {(int) pairs[k], (int) pairs[k + 1]});
      }
      return edges.toArray(int[][]::new);
    }
    double[] shape = data.numbers("grid");
    int stride = data.p();
    for (double extent : shape == null ? new double[] {data.p()} : shape) {
      stride /= (int) extent;
      for (int j = 0; j < data.p(); j++) {
        if (j / stride % (int) extent + 1 < extent) {
          edges.add(new int[] {j, j + stride});
        }
      }
    }
    return edges.toArray(int[][]::new);
  }

  private double deviation(int column) {
    double pivot = data.x()[rows[0]][column];
    double[] shifted = Samples.vector(data.n(), i -> data.x()[i][column] - pivot);
    double mean = IntStream.of(rows).mapToDouble(i -> weights[i] * shifted[i]).sum();
    double variance =
        IntStream.of(rows).mapToDouble(i -> weights[i] * Math.pow(shifted[i] - mean, 2)).sum();
    return variance > 0 ? Math.sqrt(variance) : 1;
  }
}
