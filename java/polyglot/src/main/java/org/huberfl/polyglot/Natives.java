package org.huberfl.polyglot;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyArray;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.huberfl.internal.input.Heap;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.input.Names;

/** Makes a guest language's own lists, tables, errors and warnings, with its module's functions. */
final class Natives {
  private final Map<String, Value> makers;

  Natives(Value makers) {
    this.makers = Values.entries(makers);
  }

  Value list(int size, IntFunction<Object> entry) {
    Object[] entries = new Object[size];
    for (int i = 0; i < size; i++) {
      entries[i] = entry.apply(i);
    }
    return makers.get("list").execute(ProxyArray.fromArray(entries));
  }

  Value list(double[] numbers) {
    return list(numbers.length, i -> numbers[i]);
  }

  Value list(int[] indices) {
    return list(indices.length, i -> indices[i]);
  }

  Value list(List<?> entries) {
    return list(entries.size(), entries::get);
  }

  Value table(Map<String, ?> entries) {
    List<Value> pairs =
        entries.entrySet().stream()
            .map(e -> list(Arrays.asList(e.getKey(), e.getValue())))
            .toList();
    return makers.get("table").execute(list(pairs));
  }

  /** Makes a list of records, such as a fit's segments, from a list of values for each. */
  Value records(String type, List<String> fields, List<Value> rows) {
    return makers.get("records").execute(type, list(fields), list(rows));
  }

  /** Makes a function for a script, from which errors leave as the guest's own. */
  ProxyExecutable function(ProxyExecutable body) {
    return arguments -> {
      try {
        return body.execute(arguments);
      } catch (Failure e) {
        return raise(e.kind, e.getMessage());
      } catch (InputException e) {
        String message = InputException.render(e.template(), Names::python, 0);
        return raise("input", message);
      } catch (Heap.TooSmallException e) {
        return raise("memory", e.getMessage());
      } catch (OutOfMemoryError e) {
        return raise("memory", Heap.exhausted().getMessage());
      } catch (PolyglotException e) {
        throw e; // The script's own error, or its cancellation.
      } catch (RuntimeException e) {
        return raise("internal", "huberfl could not read its arguments (" + e + ").");
      }
    };
  }

  void warn(String kind, String message) {
    makers.get("warn").executeVoid(kind, numbered(message));
  }

  /** Raises the guest's error, which passes through the Java caller back into the script. */
  private Value raise(String kind, String message) {
    return makers.get("raise").execute(kind, numbered(message));
  }

  /** Calls the core's columns by their numbers, since a script's have no names. */
  private static String numbered(String message) {
    return message.replaceAll("<<(column \\d+)>>", "$1");
  }
}
