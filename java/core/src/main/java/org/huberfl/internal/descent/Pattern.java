package org.huberfl.internal.descent;

import java.util.List;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.problem.Problem;

/** Unknowns with their signs and their order. While those stay, the penalty is smooth. */
public interface Pattern {
  /** Returns the unknowns and their linear system. */
  Hessian<?> system();

  /** Returns a new vector of the residuals at the unknowns' values. */
  double[] residuals(Problem problem, Workers workers);

  /** Returns minus the objective's gradient, by slot, from the unknowns' correlations. */
  double[] descent();

  /** Returns every kink of positive weight that an unknown could meet. */
  List<Kink> kinks();

  /** Undoes the new unknowns that a direction, given by slot, takes the wrong way; counts them. */
  int undoOpposed(double[] direction);

  /** Reads the signs and the order off the values, and removes the unknowns that are on kinks. */
  void settle();
}
