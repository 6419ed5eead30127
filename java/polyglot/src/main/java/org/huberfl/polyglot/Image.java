package org.huberfl.polyglot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.graalvm.polyglot.Value;

/** A signal given as lists within lists, which the core takes row by row, with a grid. */
final class Image {
  /** More would mean a list that holds itself. */
  private static final int MOST_AXES = 32;

  private final int[] shape;

  private Image(int[] shape) {
    this.shape = shape;
  }

  /** Returns the image that y is, or null if it holds no lists. */
  static Image of(Value y) {
    List<Integer> sides = new ArrayList<>();
    for (Value part = y; Values.isList(part) && part.getArraySize() > 0; ) {
      part = Values.list("y", "a list", part);
      sides.add((int) part.getArraySize());
      part = part.getArrayElement(0);
      if (sides.size() > MOST_AXES) {
        throw Failure.input("y has more than " + MOST_AXES + " axes");
      }
    }
    return sides.size() < 2 ? null : new Image(sides.stream().mapToInt(it -> it).toArray());
  }

  double[] sides() {
    return Arrays.stream(shape).asDoubleStream().toArray();
  }

  /** Reads values of this shape, row by row. */
  double[] flatten(String name, Value values) {
    DoubleStream.Builder flat = DoubleStream.builder();
    append(name, values, 0, flat);
    return flat.build().toArray();
  }

  private void append(String name, Value part, int axis, DoubleStream.Builder flat) {
    Value list = Values.list(name, "a list", part);
    if (list.getArraySize() != shape[axis]) {
      throw Failure.input(
          "%s has %s entries, but needs %s: the image's shape is %s"
              .formatted(name, list.getArraySize(), shape[axis], Arrays.toString(shape)));
    }
    if (axis == shape.length - 1) {
      Arrays.stream(Values.vector(name, list)).forEach(flat);
      return;
    }
    for (int k = 0; k < shape[axis]; k++) {
      append(name + "[" + k + "]", list.getArrayElement(k), axis + 1, flat);
    }
  }

  /** Returns values that lie row by row as lists of this shape. */
  Value nest(Natives natives, double[] flat) {
    return nest(natives, flat, 0, 0);
  }

  private Value nest(Natives natives, double[] flat, int axis, int block) {
    int first = block * shape[axis];
    return natives.list(
        shape[axis],
        k ->
            axis == shape.length - 1
                ? (Object) flat[first + k]
                : nest(natives, flat, axis + 1, first + k));
  }
}
