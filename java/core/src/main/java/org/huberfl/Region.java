package org.huberfl;

import java.util.Arrays;

/**
 * A largest connected set of features that share one coefficient.
 *
 * @param features the features in rising order, counting from 0
 * @param value the shared coefficient; with standardisation, the shared standardised one
 */
@SuppressWarnings("ArrayRecordComponent") // It is copied both ways, and compared by content.
public record Region(int[] features, double value) {
  /** Copies the features. */
  public Region {
    features = features.clone();
  }

  /** Returns a copy of the features. */
  @Override
  public int[] features() {
    return features.clone();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Region region
        && Arrays.equals(features, region.features)
        && Double.compare(value, region.value) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(features) + Double.hashCode(value);
  }

  @Override
  public String toString() {
    return "Region[features=" + Arrays.toString(features) + ", value=" + value + "]";
  }
}
