package org.huberfl.internal.problem;

import org.huberfl.internal.design.Design;

/**
 * The estimates of work, in arithmetic operations, and the thresholds by which the default solver
 * chooses its way. Counts, unlike times, make every choice repeat exactly.
 */
public final class Costs {
  /** The stable rank from which spADMM is quick. Spectra are near 1, genes near 7. */
  private static final double WELL_CONDITIONED = 15;

  /** The columns per row from which spADMM's passes cost more than they find. */
  private static final double WIDE = 20;

  /** The columns per row from which a working set repays the pass that builds it. */
  private static final double VERY_WIDE = 30;

  /** The same where passes are rough, and so cheaper than the one that builds the set. */
  private static final double VERY_WIDE_IF_ROUGH = 500;

  /** Entries of a matrix that is cheap to hold and to read, whatever X is. */
  private static final double SMALL_MATRIX = 1 << 22;

  /**
   * A factor of this order takes 128 MB, and a step with it as long as the other finish's rounds.
   */
  private static final double MOST_SEGMENTS = 4000;

  /** So few segments are worth 270 MB even for a sparse X: tall data need the factor. */
  private static final double FEW_SEGMENTS = 512;

  private static final double FEW_SEGMENTS_ENTRIES = 1 << 25;

  /** Iterations after which spADMM's segments have typically settled, from a warm start. */
  private static final double ADMM_STEPS_TO_SETTLE = 200;

  /** Newton steps that cost as much as a fresh factor and a finish from spADMM's segments. */
  private static final double NEWTON_STEPS_TO_FINISH = 1500;

  /** Iterations of spADMM that cost as much as Newton needs for a null model. */
  private static final double ADMM_STEPS_OF_A_NULL_FIT = 1;

  /** With fewer unknowns, or cheaper steps, kinks are as quickly met one at a time. */
  private static final double UNKNOWNS_TO_LAND = 30;

  private static final double STEP_TO_LAND = 40_000;

  private Costs() {}

  /**
   * Returns a Newton step with k segments: three products with their columns, three passes over the
   * factor, and bookkeeping.
   */
  public static double newtonStep(double rows, double k) {
    return (3 * rows + 3 * k + 200) * k + 30 * rows;
  }

  /** Returns whether a step with k unknowns should try to land on many kinks at once. */
  public static boolean suitsLanding(double rows, double k) {
    return k >= UNKNOWNS_TO_LAND && newtonStep(rows, k) >= STEP_TO_LAND;
  }

  /**
   * Returns the most kinks worth landing on, given the inliers beyond the unknowns. With few to
   * spare a step is wild: it crosses most kinks, and the rows cut it short after all that work.
   */
  public static int mostKinks(int spareRows) {
    return 3 * spareRows + 30;
  }

  /** Returns a search for moves: a product, and two branching scans of the features. */
  public static double pricing(Design design) {
    return design.productCost() + 40.0 * design.columns();
  }

  /** Returns an iteration of spADMM: two products, a prox, and the update of the rows. */
  public static double admmStep(Design design) {
    return 2.0 * design.productCost() + 100.0 * design.columns() + 20.0 * design.rows();
  }

  /** Returns the work after which Newton, started from 0, may hand over to spADMM. */
  public static double coldPatience(Design design) {
    return ADMM_STEPS_OF_A_NULL_FIT * admmStep(design);
  }

  /** Returns the same from a warm start: about what spADMM and a new finish would cost. */
  public static double warmPatience(Design design, int segments) {
    return ADMM_STEPS_TO_SETTLE * admmStep(design)
        + NEWTON_STEPS_TO_FINISH * newtonStep(design.rows(), segments);
  }

  /**
   * Returns whether X has so many columns that a cold fit should approach its penalty by halves.
   */
  public static boolean isWide(Design design) {
    return design.productCost() >= WIDE * design.rows() * design.rows();
  }

  /** Returns whether spADMM finds the segments sooner than Newton. */
  public static boolean suitsAdmm(Observations data) {
    return !isWide(data.design()) && data.hasStableRankAbove(WELL_CONDITIONED);
  }

  /** Returns whether Newton should solve on working sets between its passes over X. */
  public static boolean suitsWorkingSets(Design design) {
    double width =
        design.productsBeforeRough() < Integer.MAX_VALUE ? VERY_WIDE_IF_ROUGH : VERY_WIDE;
    return design.productCost() > Math.max(SMALL_MATRIX, width * design.rows() * design.rows());
  }

  /**
   * Returns the most segments whose columns and factor stay in proportion to X. An optimum needs no
   * more segments than rows; twice that leaves room for the moves on the way.
   */
  public static int mostSegments(Design design) {
    double few = Math.min(FEW_SEGMENTS * design.rows(), FEW_SEGMENTS_ENTRIES);
    double columns =
        Math.max(Math.max(SMALL_MATRIX, few), (double) design.productCost()) / design.rows();
    return (int) Math.min(Math.min(MOST_SEGMENTS, 2.0 * design.rows() + 32), columns + 1);
  }
}
