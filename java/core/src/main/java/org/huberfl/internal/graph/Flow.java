package org.huberfl.internal.graph;

import org.huberfl.internal.kernel.Vectors;

/**
 * A flow that a solver has found on a graph. A search for the dual norm that starts from it has
 * little left to do, and its answer does not depend on it. Immutable.
 */
public final class Flow {
  /** No flow, on any graph. */
  public static final Flow NONE = new Flow(new double[0]);

  private final double[] byArc;

  Flow(double[] byArc) {
    this.byArc = byArc;
  }

  /** Puts as much of this flow as fits on a network of the same graph. */
  void copyTo(Network network) {
    for (int arc = 0; arc < byArc.length; arc++) {
      network.flow[arc] = Vectors.clip(byArc[arc], network.capacity[arc]);
    }
  }
}
