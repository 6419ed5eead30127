package org.huberfl.internal.admm;

import org.huberfl.internal.certificate.Certifier;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.problem.Controls;
import org.huberfl.internal.problem.Minimiser;
import org.huberfl.internal.problem.Problem;
import org.huberfl.internal.problem.Solution;
import org.huberfl.internal.problem.Stop;

/** The loop and the two stops that the ADMM solvers share. */
public abstract class Admm implements Minimiser {
  private static final int STEPS_PER_CHECK = 10;

  private final Certifier certifier = new Certifier();

  Admm() {}

  /** Prepares to step on a problem, from the current point. */
  abstract void begin(Problem problem, Controls controls);

  /** Takes one iteration. */
  abstract void step();

  /** Returns the current coefficients, with exact zeros and ties. The next step may change them. */
  abstract double[] beta();

  /** Returns the iterate whose change RelErr measures. The next step may change it. */
  abstract double[] iterate();

  /** Returns the current dual point. The next step may change it. */
  abstract double[] dual();

  @Override
  public final Solution solve(Problem problem, Controls controls) {
    begin(problem, controls);
    double[] previous = iterate().clone();
    for (int steps = 0; ; ) {
      boolean due = steps > 0 && steps % STEPS_PER_CHECK == 0;
      boolean settled = false;
      if (controls.stopsOnRelErr() && steps > 0) {
        double size = Vectors.norm(previous);
        double relErr = Vectors.distance(iterate(), previous) / (controls.relErrUnit() + size);
        System.arraycopy(iterate(), 0, previous, 0, previous.length);
        controls.reached(relErr);
        // Coefficients that have not yet left 0 have not settled: there the gap decides.
        settled = size > 0 && relErr < controls.tol();
        due &= size == 0;
      }
      if (due || settled || steps == controls.maxIterations()) {
        Solution solution = certifier.certify(problem, beta().clone(), dual(), controls);
        if (settled || solution.converged() || steps == controls.maxIterations()) {
          return settled ? solution.accepted(steps) : solution.after(steps, Stop.ITERATION_LIMIT);
        }
        controls.reached(solution.relativeGap());
      }
      controls.workers().watch().check();
      step();
      steps++;
    }
  }
}
