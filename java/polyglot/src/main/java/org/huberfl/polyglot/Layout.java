package org.huberfl.polyglot;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.graalvm.polyglot.Value;

/** The chains or the grid of a call, copied so that its tables outlast a change to the options. */
final class Layout {
  /** The script's own label, at the first feature of each run of it. */
  private final NavigableMap<Integer, Value> runs = new TreeMap<>();

  /** Empty if there is no grid. */
  private final int[] sides;

  /** Reads options that the core has accepted. A signal's image, if not null, is its grid. */
  Layout(Value options, Image image) {
    Map<String, Value> given = Values.entries(options);
    given.values().removeIf(Value::isNull);
    if (given.containsKey("chains")) {
      Value labels = Values.list("chains", "a list of labels", given.get("chains"));
      int[] codes = Values.codes("chains", labels);
      for (int j = 0; j < codes.length; j++) {
        if (j == 0 || codes[j] != codes[j - 1]) {
          runs.put(j, labels.getArrayElement(j));
        }
      }
    }
    double[] shape = image == null ? new double[0] : image.sides();
    if (given.containsKey("grid")) {
      shape = Arguments.numbers("grid", "shape", given.get("grid"));
    }
    sides = Arrays.stream(shape).mapToInt(side -> (int) side).toArray();
  }

  boolean hasChains() {
    return !runs.isEmpty();
  }

  /** Returns a feature's label, which is 1 if there are no chains. */
  Object chain(int feature) {
    return hasChains() ? runs.floorEntry(feature).getValue() : (Object) 1;
  }

  int axes() {
    return sides.length;
  }

  /** Returns where a feature lies along an axis of the grid. */
  int place(int feature, int axis) {
    int rest = feature;
    for (int later = sides.length - 1; later > axis; later--) {
      rest /= sides[later];
    }
    return rest % sides[axis];
  }
}
