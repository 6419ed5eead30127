package org.huberfl.internal.host;

import org.huberfl.internal.input.Heap;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.input.Names;

/** A host language's way of naming arguments and counting, for messages and indices. */
enum Host {
  PYTHON(0, "Set the environment variable JAVA_TOOL_OPTIONS=%s before starting Python."),
  R(1, "Restart R and call options(java.parameters = \"%s\") before the first fit."),
  /** A script inside a Java program. Every guest language uses Python's names. */
  GUEST(0, "Start Java with %s.");

  /** The number of the first row. */
  final int base;

  private final String heapAdvice;

  Host(int base, String heapAdvice) {
    this.base = base;
    this.heapAdvice = heapAdvice;
  }

  String nameOf(String key) {
    return this == R ? Names.r(key) : Names.python(key);
  }

  String describe(String template) {
    return InputException.render(template, this::nameOf, base);
  }

  String describe(Heap.TooSmallException e) {
    return e.shortage() + " " + heapAdvice.replace("%s", e.flag());
  }
}
