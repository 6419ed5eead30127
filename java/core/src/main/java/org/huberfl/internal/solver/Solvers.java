package org.huberfl.internal.solver;

import org.huberfl.internal.admm.FhAdmm;
import org.huberfl.internal.admm.SpAdmm;
import org.huberfl.internal.problem.Minimiser;
import org.huberfl.internal.problem.Observations;

/** Makes solvers by name. */
public final class Solvers {
  private Solvers() {}

  /** Returns a new solver for some data, which starts from 0. */
  public static Minimiser named(String name, Observations data) {
    return switch (name) {
      case "spadmm" -> new SpAdmm(data, false);
      case "fhadmm" -> new FhAdmm(data);
      default -> new AutoSolver(data);
    };
  }
}
