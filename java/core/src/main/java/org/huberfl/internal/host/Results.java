package org.huberfl.internal.host;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.huberfl.Diagnostics;
import org.huberfl.Fit;
import org.huberfl.Region;
import org.huberfl.Segment;
import org.huberfl.internal.kernel.Vectors;

/** A result of the facade as named arrays of numbers, with indices in the host's counting. */
final class Results {
  /** The number of the first row or feature. */
  final int base;

  private final Map<String, double[]> arrays = new HashMap<>();

  Results(Host host) {
    base = host.base;
  }

  /** Regions list every feature, so they are built only for a host that asks for them. */
  private Runnable putRegions = () -> {};

  double[] get(String key) {
    if (key.contains("region") && !arrays.containsKey(key)) {
      putRegions.run();
    }
    double[] array = arrays.get(key);
    if (array == null) {
      throw new IllegalStateException("there is no result called " + key);
    }
    return array;
  }

  /** Reports fits end to end. */
  void putFits(List<Fit> fits) {
    join("coef", fits, Fit::coefficients);
    put("intercept", fits, Fit::intercept);
    put("lambda1", fits, Fit::lambda1);
    put("lambda2", fits, Fit::lambda2);
    put("tau", fits, Fit::tau);
    put("ridge", fits, Fit::ridge);
    put("objective", fits, Fit::objective);
    put("dual_gap", fits, Fit::dualGap);
    put("n_iter", fits, Fit::iterations);
    put("converged", fits, fit -> fit.converged() ? 1 : 0);
    put("n_outliers", fits, fit -> fit.outliers().length);
    join("outliers", fits, fit -> counted(fit.outliers()));
    put("n_flagged", fits, fit -> fit.flagged().length);
    join("flagged", fits, fit -> counted(fit.flagged()));
    List<List<Segment>> segments = fits.stream().map(Fit::segments).toList();
    put("n_segments", segments, List::size);
    join("segment_first", segments, list -> column(list, segment -> segment.first() + base));
    join("segment_last", segments, list -> column(list, segment -> segment.last() + base));
    join("segment_value", segments, list -> column(list, Segment::value));
    putRegions = () -> putRegions(fits.stream().map(Fit::regions).toList());
  }

  private void putRegions(List<List<Region>> fits) {
    List<Region> regions = fits.stream().flatMap(List::stream).toList();
    put("n_regions", fits, List::size);
    put("region_size", regions, region -> region.features().length);
    put("region_value", regions, Region::value);
    join("region_features", regions, region -> counted(region.features()));
  }

  /** Reports the diagnostics of fits end to end. A status is its position in the enum, from 0. */
  void putDiagnostics(List<Fit> fits) {
    List<Diagnostics> all = fits.stream().map(Fit::diagnostics).toList();
    List<Diagnostics.Status> statuses = List.of(Diagnostics.Status.values());
    join("row_residual", all, Diagnostics::residuals);
    join("row_z", all, Diagnostics::zScores);
    join("row_distance", all, Diagnostics::distances);
    join("row_status", all, rows -> column(rows.statuses(), statuses::indexOf));
  }

  /** Returns indices in the host's counting. */
  double[] counted(int[] indices) {
    double[] numbers = new double[indices.length];
    Arrays.setAll(numbers, k -> indices[k] + base);
    return numbers;
  }

  void put(String key, double... values) {
    arrays.put(key, values);
  }

  <T> void put(String key, List<T> items, ToDoubleFunction<T> field) {
    arrays.put(key, column(items, field));
  }

  static <T> double[] column(List<T> items, ToDoubleFunction<T> field) {
    double[] column = new double[items.size()];
    for (int k = 0; k < column.length; k++) {
      column[k] = field.applyAsDouble(items.get(k));
    }
    return column;
  }

  <T> void join(String key, List<T> items, Function<T, double[]> field) {
    double[][] parts = new double[items.size()][];
    Arrays.setAll(parts, k -> field.apply(items.get(k)));
    arrays.put(key, Vectors.concatenate(parts));
  }
}
