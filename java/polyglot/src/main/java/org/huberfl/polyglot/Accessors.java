package org.huberfl.polyglot;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.graalvm.polyglot.Value;

/**
 * Reads what a result of the facade reports, so that a new accessor reaches scripts unaided. It
 * takes each public one that gives plain data: a primitive, an array of them or a list of records.
 */
final class Accessors {
  /** Python's names, where they are not Java's in snake case. */
  private static final Map<String, String> NAMES =
      Map.of("coefficients", "coef", "iterations", "n_iter");

  /** A cross-validation's candidates and ridges are reported as columns instead. */
  private static final Set<String> LEFT_OUT = Set.of("hashCode", "candidates", "ridges");

  private final Natives natives;

  Accessors(Natives natives) {
    this.natives = natives;
  }

  Map<String, Object> read(Object result) {
    Map<String, Object> values = new LinkedHashMap<>();
    Stream.of(result.getClass().getMethods())
        .filter(it -> it.getParameterCount() == 0 && !Modifier.isStatic(it.getModifiers()))
        .filter(it -> isPlain(it.getGenericReturnType()) && !LEFT_OUT.contains(it.getName()))
        .sorted(Comparator.comparing(Method::getName))
        .forEach(it -> values.put(name(it), value(it, result)));
    return values;
  }

  private static boolean isPlain(Type type) {
    if (type instanceof Class<?> plain) {
      return plain.isArray()
          ? isPlain(plain.getComponentType())
          : plain.isPrimitive() && plain != void.class;
    }
    return type instanceof ParameterizedType list
        && list.getRawType() == List.class
        && list.getActualTypeArguments()[0] instanceof Class<?> entry
        && entry.isRecord();
  }

  private static String name(Method accessor) {
    String name = accessor.getName();
    return NAMES.getOrDefault(name, name.replaceAll("(?=[A-Z])", "_").toLowerCase(Locale.ROOT));
  }

  private Object value(Method accessor, Object owner) {
    Object value;
    try {
      value = accessor.invoke(owner);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot read " + accessor.getName(), e);
    }
    if (value instanceof List<?> records
        && accessor.getGenericReturnType() instanceof ParameterizedType list) {
      return records((Class<?>) list.getActualTypeArguments()[0], records);
    }
    return copy(value);
  }

  private Value records(Class<?> type, List<?> records) {
    List<Method> fields =
        Stream.of(type.getRecordComponents()).map(RecordComponent::getAccessor).toList();
    return natives.records(
        type.getSimpleName(),
        fields.stream().map(Accessors::name).toList(),
        records.stream()
            .map(record -> natives.list(fields.size(), k -> value(fields.get(k), record)))
            .toList());
  }

  private Object copy(Object value) {
    // Reflection may box a new Boolean, and GraalPy's json knows only the two shared ones.
    if (value instanceof Boolean flag) {
      return flag ? Boolean.TRUE : Boolean.FALSE;
    }
    return value != null && value.getClass().isArray()
        ? natives.list(Array.getLength(value), k -> copy(Array.get(value, k)))
        : value;
  }
}
