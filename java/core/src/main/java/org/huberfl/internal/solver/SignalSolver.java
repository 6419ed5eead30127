package org.huberfl.internal.solver;

import org.huberfl.internal.certificate.Certifier;
import org.huberfl.internal.design.SparseDesign;
import org.huberfl.internal.graph.Flow;
import org.huberfl.internal.graph.GraphSignal;
import org.huberfl.internal.kernel.Watch;
import org.huberfl.internal.loss.Loss;
import org.huberfl.internal.penalty.ChainPenalty;
import org.huberfl.internal.penalty.ChainProgram;
import org.huberfl.internal.penalty.GraphPenalty;
import org.huberfl.internal.penalty.Penalty;
import org.huberfl.internal.problem.Controls;
import org.huberfl.internal.problem.Observations;
import org.huberfl.internal.problem.Problem;
import org.huberfl.internal.problem.Solution;
import org.huberfl.internal.problem.Stop;

/** Solves the model with X = I exactly, and certifies it like any other fit. */
public final class SignalSolver {
  private SignalSolver() {}

  /** Fits a signal whose values are finite and in a unit near their noise. */
  public static Solution solve(
      double[] y, double[] weights, double tau, Penalty penalty, Controls controls) {
    Watch watch = controls.workers().watch();
    if (penalty instanceof ChainPenalty chains) {
      double[] beta = new ChainProgram(chains, weights, tau).solve(y, watch);
      return certify(beta, y, weights, tau, penalty, controls);
    }
    GraphPenalty general = penalty.general();
    double[] beta = new double[y.length];
    Flow flow =
        new GraphSignal(y, weights, tau, tau)
            .solve(general.graph(), general.fusion(), general.terms().l1(), beta, watch);
    return certify(beta, y, weights, tau, general.withHint(flow), controls);
  }

  private static Solution certify(
      double[] beta, double[] y, double[] weights, double tau, Penalty penalty, Controls controls) {
    double[] rootWeights = new double[y.length];
    double[] response = new double[y.length];
    for (int i = 0; i < y.length; i++) {
      rootWeights[i] = Math.sqrt(weights[i]);
      response[i] = rootWeights[i] * y[i];
    }
    Observations data = new Observations(SparseDesign.diagonal(rootWeights), response, rootWeights);
    Problem problem = new Problem(data, Loss.huber(tau, rootWeights), penalty);
    double[] dual = data.residuals(beta);
    problem.loss().influence(dual, dual);
    Certifier certifier = new Certifier();
    Solution solution = certifier.certify(problem, beta, dual, controls);
    solution = certifier.retry(problem, solution, dual, controls);
    return solution.after(1, Stop.ROUNDING);
  }
}
