package org.huberfl.polyglot;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyArray;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.input.Heap;

/** Reads a script's values as Java's. It checks types and shapes, and leaves values to the core. */
final class Values {
  private static final int LONGEST_QUOTE = 40;

  private Values() {}

  /** Reads a Python dict or a JavaScript object. */
  static Map<String, Value> entries(Value table) {
    Map<String, Value> entries = new LinkedHashMap<>();
    if (table.hasHashEntries()) {
      for (Value keys = table.getHashKeysIterator(); keys.hasIteratorNextElement(); ) {
        Value key = keys.getIteratorNextElement();
        entries.put(text("an option's name", key), table.getHashValue(key));
      }
    } else {
      table.getMemberKeys().forEach(key -> entries.put(key, table.getMember(key)));
    }
    return entries;
  }

  static boolean flag(String name, Value value) {
    require(value.isBoolean(), name, "true or false", value);
    return value.asBoolean();
  }

  static String text(String name, Value value) {
    require(value.isString(), name, "a string", value);
    return value.asString();
  }

  static double number(String name, Value value) {
    require(isNumber(value), name, "a number", value);
    return toDouble(value);
  }

  /** Reads a seed, which the core takes as a double and so could not tell from its neighbour. */
  static double seed(String name, Value value) {
    double seed = number(name, value);
    if (seed != Math.rint(seed) || Math.abs(seed) >= 0x1p53) {
      throw Failure.input(name + " must be a whole number below 2^53, but is " + describe(value));
    }
    return seed;
  }

  /** Reads data, in which a boolean is 0 or 1 and a null is NaN. */
  static double[] vector(String name, Value value) {
    if (value.isHostObject() && value.asHostObject() instanceof double[] array) {
      return array.clone();
    }
    Value list = list(name, "a list of numbers", value);
    double[] vector = new double[(int) list.getArraySize()];
    for (int i = 0; i < vector.length; i++) {
      Value entry = list.getArrayElement(i);
      if (entry.fitsInDouble()) {
        vector[i] = entry.asDouble();
      } else if (entry.isBoolean()) {
        vector[i] = entry.asBoolean() ? 1 : 0;
      } else if (entry.isNull()) {
        vector[i] = Double.NaN;
      } else if (isList(entry)) {
        throw Failure.input(name + " must be one-dimensional, but has a list at position " + i);
      } else {
        vector[i] = number(name + "[" + i + "]", entry);
      }
    }
    return vector;
  }

  /** Reads labels, with null for a missing one. 1 equals 1.0, but not "1". */
  static Object[] labels(String name, Value value) {
    Value list = list(name, "a list of labels", value);
    Object[] labels = new Object[(int) list.getArraySize()];
    for (int i = 0; i < labels.length; i++) {
      Value label = list.getArrayElement(i);
      if (label.isString()) {
        labels[i] = label.asString();
      } else if (label.isBoolean()) {
        labels[i] = label.asBoolean();
      } else if (label.fitsInBigInteger()) {
        labels[i] = label.asBigInteger();
      } else if (label.isNumber()) {
        double number = label.asDouble(); // -0.0 does not fit in an integer, but equals 0.
        labels[i] = Double.isNaN(number) ? null : number == 0 ? BigInteger.ZERO : (Object) number;
      } else {
        require(label.isNull(), name + "[" + i + "]", "a string or a number", label);
      }
    }
    return labels;
  }

  /** Reads labels as codes that count from 0, in order of first appearance. */
  static int[] codes(String name, Value value) {
    return Checks.codes(name, labels(name, value));
  }

  /** Reads pairs of features, end to end. */
  static double[] pairs(String name, Value value) {
    Value list = list(name, "a list of pairs of features", value);
    double[] ends = new double[Math.toIntExact(2 * list.getArraySize())];
    for (int k = 0; k < ends.length / 2; k++) {
      double[] pair = vector(name + "[" + k + "]", list.getArrayElement(k));
      if (pair.length != 2) {
        throw Failure.input(name + "[" + k + "] must be a pair, but has length " + pair.length);
      }
      System.arraycopy(pair, 0, ends, 2 * k, 2);
    }
    return ends;
  }

  static int[] rows(String name, Value value) {
    Value list = list(name, "a list of row numbers", value);
    int[] rows = new int[(int) list.getArraySize()];
    for (int i = 0; i < rows.length; i++) {
      Value row = list.getArrayElement(i);
      require(isNumber(row) && row.fitsInInt(), name + "[" + i + "]", "a row number", row);
      rows[i] = row.asInt();
    }
    return rows;
  }

  /** Returns a list that can be indexed, and that the heap can hold a copy of. */
  static Value list(String name, String wanted, Value value) {
    require(isList(value), name, wanted, value);
    long length = value.getArraySize();
    if (length >= Integer.MAX_VALUE) {
      throw Failure.input(name + " has " + length + " entries, more than a Java array holds");
    }
    Heap.require(8.0 * (double) length, "Reading " + name, "");
    // Indexing Python's array.array from Java gives its bytes, and iterating gives its numbers.
    return value.hasBufferElements() && value.hasIterator() ? gathered(value) : value;
  }

  /** Returns, as a list, the entries of anything that can be iterated. */
  static Value gathered(Value value) {
    List<Object> entries = new ArrayList<>();
    for (Value iterator = value.getIterator(); iterator.hasIteratorNextElement(); ) {
      entries.add(iterator.getIteratorNextElement());
    }
    return value.getContext().asValue(ProxyArray.fromList(entries));
  }

  static boolean isList(Value value) {
    return value.hasArrayElements() && !value.isString();
  }

  static boolean isNumber(Value value) {
    return value.isNumber() && !value.isBoolean();
  }

  private static double toDouble(Value number) {
    return number.fitsInDouble() ? number.asDouble() : number.asBigInteger().doubleValue();
  }

  static void require(boolean holds, String name, String wanted, Value value) {
    if (!holds) {
      throw Failure.type(name + " must be " + wanted + ", but is " + describe(value));
    }
  }

  /** Shows a scalar, and names the type of anything else. */
  static String describe(Value value) {
    if (value.isString()) {
      String text = value.asString();
      boolean fits = text.length() <= LONGEST_QUOTE;
      return '"' + (fits ? text : text.substring(0, LONGEST_QUOTE) + "...") + '"';
    }
    if (isNumber(value)) {
      return Checks.show(toDouble(value));
    }
    Value type = value.isNull() || value.isBoolean() ? null : value.getMetaObject();
    return type == null ? value.toString() : "of type " + type.getMetaSimpleName();
  }
}
