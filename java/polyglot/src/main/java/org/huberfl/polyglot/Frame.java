package org.huberfl.polyglot;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.graalvm.polyglot.Value;

/** What stands for a data frame in a script: named columns, with an entry for each of some rows. */
final class Frame<T> {
  private final List<T> rows;
  private final Map<String, Function<T, Object>> columns = new LinkedHashMap<>();

  Frame(List<T> rows) {
    this.rows = rows;
  }

  static Frame<Integer> numbered(int rows) {
    return new Frame<>(IntStream.range(0, rows).boxed().toList());
  }

  Frame<T> with(String name, Function<T, Object> entry) {
    columns.put(name, entry);
    return this;
  }

  Frame<T> withIf(boolean applies, String name, Function<T, Object> entry) {
    return applies ? with(name, entry) : this;
  }

  Value toGuest(Natives natives) {
    Map<String, Object> lists = new LinkedHashMap<>();
    columns.forEach(
        (name, entry) -> lists.put(name, natives.list(rows.size(), k -> entry.apply(rows.get(k)))));
    return natives.table(lists);
  }
}
