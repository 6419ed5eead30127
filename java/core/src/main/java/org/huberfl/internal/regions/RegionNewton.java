package org.huberfl.internal.regions;

import java.util.Comparator;
import java.util.List;
import org.huberfl.internal.descent.Budget;
import org.huberfl.internal.descent.Descent;
import org.huberfl.internal.design.Design;
import org.huberfl.internal.graph.Flow;
import org.huberfl.internal.graph.Graph;
import org.huberfl.internal.graph.RegionCuts;
import org.huberfl.internal.graph.RegionCuts.Piece;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.penalty.GraphPenalty;
import org.huberfl.internal.problem.Controls;
import org.huberfl.internal.problem.Costs;
import org.huberfl.internal.problem.Problem;

/**
 * Semismooth Newton on the regions. One thread only.
 *
 * <p>It alternates Newton steps, which merge regions and hold them at 0 or at a limit, with minimum
 * cuts, which split them and set them free. The objective falls at every step, and the factor and
 * the flow carry over from problem to problem. All problems share their limits.
 */
public final class RegionNewton {
  /** Why a run ended. */
  public enum Outcome {
    OPTIMAL,
    OUT_OF_STEPS,
    TOO_MANY_REGIONS
  }

  /** The rounding of an inner product, relative to its vectors' norms. */
  private static final double NOISE = 1e-14;

  /** The share of the penalty's weights by which an optimality condition may fail. */
  private static final double SLACK = 1e-10;

  /** The share of an exact fit's objective at which the residuals count as 0. */
  private static final double EXACT_SHARE = 1e-8;

  private final Design design;
  private final double[] correlations;
  private Graph graph;
  private RegionCuts cuts;
  private Partition partition;
  private Descent descent;
  private double noise;
  private double slack;
  private int steps;

  /** Makes room for problems on a design. A {@link #load} must come before the first run. */
  public RegionNewton(Design design) {
    this.design = design;
    correlations = new double[design.columns()];
  }

  /** Starts afresh from coefficients within the penalty's limits, which it does not keep. */
  public void load(double[] beta, GraphPenalty penalty) {
    partition = new Partition(design, penalty, beta);
    if (cuts == null || !penalty.graph().sameAs(graph)) {
      graph = penalty.graph();
      cuts = new RegionCuts(graph);
    }
  }

  /** Returns the coefficients, in a new array. */
  public double[] beta() {
    return partition.beta();
  }

  /** Returns the dual point of the last run. The next changes it. */
  public double[] dual() {
    return descent.dual();
  }

  /** Returns the flow of the last run's last cuts. */
  public Flow flow() {
    return cuts.flow();
  }

  /** Returns the steps that the last run took. */
  public int steps() {
    return steps;
  }

  /**
   * Runs from the current regions.
   *
   * @param capacity the most regions that may be free to move
   * @param care 0 to solve only the last partition to the limit of rounding; above that, every one,
   *     with this many more digits
   */
  public Outcome run(Problem problem, Controls controls, int capacity, int care) {
    GraphPenalty penalty = problem.penalty().general();
    if (penalty.graph().sameAs(graph)) {
      partition.setPenalty(penalty);
    } else {
      load(beta(), penalty);
    }
    cuts.setWeights(penalty.fusion(), penalty.terms());
    noise = care > 0 ? NOISE / 30 : NOISE;
    slack = Math.min(SLACK, controls.tol() / 100);
    Budget budget = new Budget(controls.maxIterations(), Double.POSITIVE_INFINITY);
    descent =
        new Descent(
            partition,
            problem,
            controls.workers(),
            budget,
            NOISE / Math.pow(10, care),
            EXACT_SHARE);
    Outcome outcome = alternate(controls, capacity, care > 0);
    steps = budget.steps();
    return outcome;
  }

  private Outcome alternate(Controls controls, int capacity, boolean careful) {
    boolean precise = careful;
    double topScore = 0;
    for (boolean opened = false; descent.run(precise); opened = true) {
      // Moves that all fail were found from values that were not solved for well enough.
      boolean failed = opened && descent.kept() <= 0;
      if (descent.hasStalled()
          || (failed && precise)
          || (partition.system.size() > 0 && descent.interpolates())) {
        return polish();
      }
      precise |= failed;
      List<Piece> moves = moves(controls, mostMoves(descent.kept()));
      if (moves.isEmpty()) {
        return polish();
      }
      if (partition.system.size() + moves.size() > capacity) {
        return Outcome.TOO_MANY_REGIONS;
      }
      double score = score(moves.get(0));
      topScore = Math.max(topScore, score);
      controls.reached(score / topScore);
      partition.open(moves, correlations, controls.workers());
      descent.opened(moves.size());
    }
    return Outcome.OUT_OF_STEPS;
  }

  /** Returns enough moves that their steps cost as much as the cuts; more while they last. */
  private int mostMoves(int kept) {
    int size = partition.system.size();
    double balanced =
        (design.productCost() + 1500.0 * design.columns())
            / Costs.newtonStep(design.rows(), size + 1);
    int least = (int) Math.max(4, Math.min(balanced / 2, size + 8));
    int eager = Math.min(2 * kept, (partition.system.inliers() - size) / 2);
    return Math.min(Math.max(least, eager), design.rows() / 2 + 1);
  }

  /** Returns the best pieces that gain by more than rounding and can move together, best first. */
  private List<Piece> moves(Controls controls, int most) {
    double[] u = descent.dual();
    design.multiplyTransposed(u, correlations);
    double[] beta = partition.beta();
    boolean[] held = new boolean[beta.length];
    for (int j = 0; j < held.length; j++) {
      held[j] = partition.owner(j).isHeld();
    }
    List<Piece> pieces = cuts.find(beta, correlations, held, controls.workers().watch());
    partition.correlate(correlations);
    double[] unsolved = partition.descent();
    double rounding = noise * Vectors.norm(u);
    pieces.removeIf(piece -> !isWorthwhile(piece, unsolved, rounding));
    pieces.sort(Comparator.comparingDouble(piece -> -score(piece)));
    int[] taken = new int[unsolved.length];
    return cuts.apart(pieces, most, piece -> leavesSome(piece, taken));
  }

  /**
   * Of the two sides of a free region's cut, the smaller moves. What is left of that region's
   * gradient measures how exactly its value was solved for.
   */
  private boolean isWorthwhile(Piece piece, double[] unsolved, double rounding) {
    ActiveRegion parent = partition.owner(piece.nodes()[0]);
    double doubt = slack * piece.cost() + Math.abs(parent.speed(unsolved));
    for (int feature : piece.nodes()) {
      doubt += rounding * design.norms()[feature];
    }
    return piece.gain() > doubt && (parent.isHeld() || 2 * piece.nodes().length <= parent.size);
  }

  private boolean leavesSome(Piece piece, int[] taken) {
    ActiveRegion parent = partition.owner(piece.nodes()[0]);
    if (parent.isHeld()) {
      return true;
    }
    taken[parent.slot] += piece.nodes().length;
    return taken[parent.slot] < parent.size;
  }

  /** Returns a move's gain over the length of its direction. */
  private double score(Piece piece) {
    ActiveRegion parent = partition.owner(piece.nodes()[0]);
    double size = piece.nodes().length;
    return piece.gain() * Math.sqrt(1 / size + (parent.isHeld() ? 0 : 1 / (parent.size - size)));
  }

  private Outcome polish() {
    boolean ended = descent.run(true);
    if (ended && partition.dropNegligible(slack)) {
      descent.restart();
      ended = descent.run(true);
    }
    return ended ? Outcome.OPTIMAL : Outcome.OUT_OF_STEPS;
  }
}
