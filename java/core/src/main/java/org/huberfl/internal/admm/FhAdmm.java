package org.huberfl.internal.admm;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.huberfl.internal.input.Heap;
import org.huberfl.internal.kernel.TiledCholesky;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.penalty.ChainPenalty;
import org.huberfl.internal.penalty.Penalty;
import org.huberfl.internal.problem.Controls;
import org.huberfl.internal.problem.Observations;
import org.huberfl.internal.problem.Problem;

/**
 * A reconstruction of FHADMM, the symmetric Gauss-Seidel ADMM on the primal that Shi and Xiao
 * compare with. It solves
 *
 * <pre>
 * minimise loss(z) + l1(a) + fusion(d)   subject to   z = y - X beta,  a = beta,  d = D beta
 * </pre>
 *
 * <p>The three constraints have the penalties sigma, sigma A and sigma B, for diagonal A and B that
 * follow the squared norms of X's columns. So sigma has no unit (at 1 the first constraint is as
 * stiff as the squared loss), and the system {@code X'X + A + D'B D} holds neither sigma nor the
 * size of the lambdas: it is factored once.
 *
 * <p>The residual z is held as {@code y - z}, which a huge outlier in y leaves small.
 */
public final class FhAdmm extends Admm {
  /** A and B beside X'X's diagonal: the best of 0.01 to 10 each, on simulations and spectra. */
  private static final double STIFFNESS = 0.3;

  /** The same for an unpenalised coefficient, where A only keeps the system definite. */
  private static final double SLACK = 1e-4;

  /** Columns count as at least this long, where 1 is typical: the penalty rules shorter ones. */
  private static final double LEAST_NORM = 0.2;

  /** The proximal steps, times sigma, that are tried to make zeros and ties exact. */
  private static final double[] ROUNDING_STEPS = {1e-1, 1e-2, 1e-3, 1e-4};

  private static final double FIRST_SIGMA = 0.3;

  private final Observations data;
  private final SplitVariable fitted;
  private final SplitVariable levels;
  private final SplitVariable jumps;
  private final List<SplitVariable> splitVariables;
  private final double[] beta;
  private final double[] u;
  private final double[] rowWork;
  private final double[] columnWork;

  private TiledCholesky system;
  private Problem problem;
  private ChainPenalty penalty;
  private Penalty.Prox prox;
  private double sigma = FIRST_SIGMA;
  private double rho;
  private boolean adaptive;
  private boolean dualIsStale;
  private Reviews reviews;

  /** Starts from 0, or refuses data whose system the heap cannot hold. */
  public FhAdmm(Observations data) {
    this.data = data;
    int n = data.design().rows();
    int p = data.design().columns();
    Heap.require(
        TiledCholesky.bytes(p) + 120.0 * (n + p),
        "The p x p system of solver \"fhadmm\"",
        " Solver \"auto\" fits the same model without that system.");
    fitted = new SplitVariable(n);
    levels = new SplitVariable(p);
    jumps = new SplitVariable(p);
    splitVariables = List.of(fitted, levels, jumps);
    beta = levels.image;
    u = new double[n];
    rowWork = new double[n];
    columnWork = new double[p];
  }

  @Override
  public void startFrom(double[] start) {
    System.arraycopy(start, 0, beta, 0, beta.length);
    dualIsStale = true;
  }

  @Override
  void begin(Problem problem, Controls controls) {
    this.problem = problem;
    penalty = problem.chains("fhadmm");
    prox = penalty.prox(controls.workers().watch());
    adaptive = Double.isNaN(controls.sigma());
    sigma = adaptive ? sigma : Math.max(controls.sigma(), 1e-100);
    rho = controls.rho();
    // Lambdas fall along a path, so its first problem fuses every pair that a later one does.
    if (system == null
        || IntStream.range(0, beta.length)
            .anyMatch(j -> penalty.fusion(j) > 0 && jumps.weights[j] == 0)) {
      factor(controls.workers());
    }
    if (dualIsStale) {
      guessSplitVariables();
      dualIsStale = false;
    }
    reviews = new Reviews();
    splitVariables.forEach(SplitVariable::mark);
  }

  /** Chooses A and B, and factors the system. */
  private void factor(Workers workers) {
    Arrays.fill(fitted.weights, 1);
    for (int j = 0; j < beta.length; j++) {
      levels.weights[j] = (penalty.l1(j) > 0 ? STIFFNESS : SLACK) * norm(j) * norm(j);
      jumps.weights[j] = penalty.fusion(j) > 0 ? STIFFNESS * norm(j) * norm(j + 1) : 0;
    }
    system = new TiledCholesky(beta.length, this::systemColumn, workers);
  }

  private double norm(int column) {
    return Math.max(data.design().norms()[column], LEAST_NORM);
  }

  /**
   * Returns a column of the system, down to the diagonal, in a buffer that the next call reuses.
   */
  private double[] systemColumn(int j) {
    data.design().multiplyTransposed(data.design().sumColumns(j), columnWork);
    columnWork[j] += levels.weights[j] + jumps.weights[j];
    if (j > 0) {
      columnWork[j] += jumps.weights[j - 1];
      columnWork[j - 1] -= jumps.weights[j - 1];
    }
    return columnWork;
  }

  /** Meets the constraints at beta, with multipliers as near to its optimality as one pass gets. */
  private void guessSplitVariables() {
    refreshImages();
    for (SplitVariable variable : splitVariables) {
      System.arraycopy(variable.image, 0, variable.value, 0, variable.value.length);
    }
    problem.loss().influence(data.residuals(beta), u);
    Arrays.setAll(fitted.multiplier, i -> -u[i]);
    data.design().multiplyTransposed(u, columnWork);
    // No optimal multiplier exceeds this, however large the lambdas.
    double limit = Arrays.stream(columnWork).map(Math::abs).sum();
    double carried = 0;
    for (int j = 0; j < beta.length; j++) {
      double l1 = Math.min(penalty.l1(j), limit);
      double fusion = Math.min(penalty.fusion(j), limit);
      double wanted = columnWork[j] - carried;
      levels.multiplier[j] = subgradient(beta[j], l1, wanted);
      carried = subgradient(jumps.image[j], fusion, levels.multiplier[j] - wanted);
      jumps.multiplier[j] = carried;
    }
  }

  /** Returns the subgradient of {@code weight * |x|} that is nearest to the one wanted. */
  private static double subgradient(double x, double weight, double wanted) {
    return x == 0 ? Vectors.clip(wanted, weight) : Math.copySign(weight, x);
  }

  @Override
  void step() {
    // Step 1: the symmetric Gauss-Seidel sweep over beta, z, beta
    minimiseOverBeta();
    minimiseOverResiduals();
    minimiseOverBeta();

    // Step 2: a and d, by soft thresholding
    levels.shrink(penalty::l1, sigma);
    jumps.shrink(penalty::fusion, sigma);

    // Step 3: the multipliers
    for (SplitVariable variable : splitVariables) {
      variable.ascend(rho * sigma);
    }

    if (reviews.isDue()) {
      review();
    }
  }

  /** Solves for the change in beta, so that the factor's rounding does not limit the accuracy. */
  private void minimiseOverBeta() {
    for (int i = 0; i < u.length; i++) {
      rowWork[i] = fitted.pull(i, sigma);
    }
    data.design().multiplyTransposed(rowWork, columnWork);
    double before = 0;
    for (int j = 0; j < beta.length; j++) {
      double after = jumps.pull(j, sigma);
      columnWork[j] += levels.pull(j, sigma) + before - after;
      before = after;
    }
    system.solve(columnWork);
    Vectors.add(1, columnWork, beta);
    refreshImages();
  }

  /** The prox of the Huber loss, written through u, the loss's slope at the new z. */
  private void minimiseOverResiduals() {
    for (int i = 0; i < u.length; i++) {
      double target = fitted.image[i] + fitted.multiplier[i] / sigma;
      u[i] = problem.loss().influence(i, (data.response()[i] - target) * (sigma / (1 + sigma)));
      fitted.value[i] = target + u[i] / sigma;
    }
  }

  private void refreshImages() {
    data.design().multiply(beta, fitted.image);
    for (int j = 0; j + 1 < beta.length; j++) {
      jumps.image[j] = beta[j + 1] - beta[j];
    }
  }

  /**
   * Moves sigma toward the value at which variables and multipliers travel equally far in the
   * method's own metric, as {@link SpAdmm} does.
   */
  private void review() {
    double primalMove = splitVariables.stream().mapToDouble(SplitVariable::primalMove).sum();
    double dualMove = splitVariables.stream().mapToDouble(SplitVariable::dualMove).sum();
    if (adaptive && primalMove > 0 && dualMove > 0) {
      double balanced = Math.sqrt(dualMove / primalMove);
      sigma = Reviews.toward(balanced, sigma);
    }

    splitVariables.forEach(SplitVariable::mark);
  }

  /**
   * The iterate has no exact zeros or ties, a has only zeros and d only ties. One proximal step
   * along X'u gives both, and leaves the optimum where it is. A long step magnifies the error of an
   * early u, so it is shortened while that helps.
   */
  @Override
  double[] beta() {
    data.design().multiplyTransposed(u, columnWork);
    double[] best = null;
    double least = Double.POSITIVE_INFINITY;
    for (double step : ROUNDING_STEPS) {
      double[] target = beta.clone();
      Vectors.add(step / sigma, columnWork, target);
      double[] candidate = new double[beta.length];
      prox.apply(target, step / sigma, candidate);
      double objective = tamedObjective(candidate);
      if (objective > least) {
        break;
      }
      best = candidate;
      least = objective;
    }
    return best;
  }

  /** Returns the objective, less what huge outliers add to it at every point near the iterate. */
  private double tamedObjective(double[] candidate) {
    data.design().multiply(candidate, rowWork);
    double sum = penalty.value(candidate);
    for (int i = 0; i < u.length; i++) {
      double residual = problem.tame(i, data.response()[i] - fitted.image[i]);
      sum += problem.loss().value(i, residual + (fitted.image[i] - rowWork[i]));
    }
    return sum;
  }

  @Override
  double[] iterate() {
    return beta;
  }

  @Override
  double[] dual() {
    return u;
  }
}
