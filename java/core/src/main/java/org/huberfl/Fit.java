package org.huberfl;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.ejml.data.DMatrix;
import org.huberfl.internal.inference.Assessment;
import org.huberfl.internal.input.Prediction;
import org.huberfl.internal.kernel.FeatureSets;
import org.huberfl.internal.model.Estimate;
import org.huberfl.internal.penalty.Layout;

/** A fitted model. Immutable, and free of the training data. */
public final class Fit {
  private final Assessment assessment;
  private final Estimate estimate;

  Fit(Estimate estimate) {
    this(Assessment.of(estimate));
  }

  Fit(Assessment assessment) {
    this.assessment = assessment;
    estimate = assessment.estimate();
  }

  /**
   * Returns a copy of the coefficients, on the scale of X. Zeros are exactly 0. For a signal they
   * are the fitted values.
   */
  public double[] coefficients() {
    return estimate.coefficients().clone();
  }

  /** Returns the intercept, or 0 if the model has none. */
  public double intercept() {
    return estimate.intercept();
  }

  /** Returns the l1 weight that was used. */
  public double lambda1() {
    return estimate.setting().lambda1();
  }

  /** Returns the fusion weight that was used. */
  public double lambda2() {
    return estimate.setting().lambda2();
  }

  /** Returns the ridge that was used. */
  public double ridge() {
    return estimate.setting().ridge();
  }

  /** Returns the Huber threshold that was used. */
  public double tau() {
    return estimate.setting().tau();
  }

  /** Returns the objective at these coefficients. */
  public double objective() {
    return estimate.objective();
  }

  /** Returns the absolute duality gap: the objective minus it never exceeds the optimum. */
  public double dualGap() {
    return estimate.gap();
  }

  /** Returns the iterations spent, at least 1. */
  public int iterations() {
    return estimate.iterations();
  }

  /** Returns whether the solver met its tolerance. */
  public boolean converged() {
    return estimate.converged();
  }

  /**
   * Returns the regions in the order of their first features. They cover every feature, regions of
   * zeros included. On chains they are the segments.
   */
  public List<Region> regions() {
    Layout layout = estimate.layout();
    FeatureSets features = layout.features();
    List<Region> regions = new ArrayList<>();
    for (int k = 0; k < layout.ends().length; k++) {
      if (layout.region(k) == regions.size()) {
        regions.add(new Region(features.set(regions.size()), estimate.segmentValues()[k]));
      }
    }
    return List.copyOf(regions);
  }

  /**
   * Returns the segments in feature order. They cover every feature, runs of zeros included. On a
   * graph they are the runs of consecutive features that lie in one region.
   */
  public List<Segment> segments() {
    int[] ends = estimate.layout().ends();
    Segment[] segments = new Segment[ends.length];
    for (int k = 0; k < ends.length; k++) {
      segments[k] = new Segment(k == 0 ? 0 : ends[k - 1] + 1, ends[k], estimate.segmentValues()[k]);
    }
    return List.of(segments);
  }

  /** Returns the rows of positive weight, counting from 0, whose residuals exceed tau in size. */
  public int[] outliers() {
    return estimate.outliers().clone();
  }

  /**
   * Returns the rows, counting from 0, whose residuals lie over 3.5 robust standard deviations from
   * the median one. The residuals are out of fold after cross-validation, and the fit's own
   * otherwise.
   *
   * @throws IllegalStateException if the fit was saved by a release that did not flag rows
   */
  public int[] flagged() {
    return known(estimate.residuals(), "This fit was saved without flagged rows: fit it again.")
        .flagged()
        .clone();
  }

  /**
   * Returns each training row's residual, z-score, distance in X and status.
   *
   * @throws IllegalStateException for a path's fit, a signal, or a fit saved without them
   */
  public Diagnostics diagnostics() {
    return new Diagnostics(
        known(
            assessment.rows(),
            "This fit has no diagnostics. They come from fit and crossValidate, not from paths, signals or fits saved without them."));
  }

  /** Returns whether this is a cross-validated regression, which has {@link #intervals}. */
  public boolean hasIntervals() {
    return assessment.margins() != null;
  }

  /**
   * Returns the widths of the prediction intervals.
   *
   * @throws IllegalStateException unless the fit is a cross-validated regression, saved with them
   */
  public Intervals intervals() {
    return new Intervals(
        known(
            assessment.margins(),
            "This fit has no intervals. They come from the out-of-fold residuals of a regression that crossValidate has fitted, and not for two classes."));
  }

  private static <T> T known(T part, String otherwise) {
    if (part == null) {
      throw new IllegalStateException(otherwise);
    }
    return part;
  }

  /**
   * Returns the lower and the upper end of an interval for each row of x. See {@link #intervals}.
   */
  public double[][] predictInterval(double[][] x, double level) {
    return around(intervals().halfWidth(level), predict(x));
  }

  /**
   * Returns the lower and the upper end of an interval for each row of a dense or sparse matrix.
   */
  public double[][] predictInterval(DMatrix x, double level) {
    return around(intervals().halfWidth(level), predict(x));
  }

  private static double[][] around(double halfWidth, double[] predictions) {
    return Arrays.stream(predictions)
        .mapToObj(centre -> new double[] {centre - halfWidth, centre + halfWidth})
        .toArray(double[][]::new);
  }

  /** Returns a prediction for each row of x. */
  public double[] predict(double[][] x) {
    return Prediction.of(x, estimate.coefficients(), estimate.intercept());
  }

  /** Returns a prediction for each row of a dense or sparse matrix. */
  public double[] predict(DMatrix x) {
    return Prediction.of(x, estimate.coefficients(), estimate.intercept());
  }

  /**
   * Writes this fit as text that every later release can {@link #load}.
   *
   * @throws IOException if the file cannot be written; an existing file is then left as it was
   */
  public void save(Path file) throws IOException {
    FitFile.write(assessment, file);
  }

  /**
   * Reads a fit that {@link #save} wrote.
   *
   * @throws IOException if the file cannot be read, is damaged, or comes from a newer release
   */
  public static Fit load(Path file) throws IOException {
    return new Fit(FitFile.read(file));
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "Fit[%d features, %d non-zero %s, %d outliers, objective %.6g, gap %.1e%s%s]",
        estimate.coefficients().length,
        regions().stream().filter(region -> region.value() != 0).count(),
        estimate.layout().regions() == null ? "segments" : "regions",
        estimate.outliers().length,
        objective(),
        dualGap(),
        converged() ? "" : ", not converged",
        remarks());
  }

  private String remarks() {
    String text = estimate.residuals() == null ? "" : ", " + flagged().length + " flagged";
    if (assessment.rows() != null && diagnostics().dropped().length > 0) {
      List<Diagnostics.Status> statuses = diagnostics().statuses();
      text +=
          String.format(
              Locale.ROOT,
              "; screening dropped %d rows: %d far in X, %d for their residuals",
              diagnostics().dropped().length,
              Collections.frequency(statuses, Diagnostics.Status.DROPPED_FAR),
              Collections.frequency(statuses, Diagnostics.Status.DROPPED_RESIDUAL));
    }
    return text
        + (assessment.untuned() ? "; the lambdas are untuned: crossValidate tunes them" : "");
  }
}
