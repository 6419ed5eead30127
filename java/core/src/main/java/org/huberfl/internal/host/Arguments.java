package org.huberfl.internal.host;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.huberfl.internal.input.Checks;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.input.Names;
import org.huberfl.internal.options.Option;
import org.huberfl.internal.options.Option.Kind;

/** A host's arguments by key: numbers, text or labels. Reading one checks its type and takes it. */
final class Arguments {
  private final String task;
  private final Host host;
  private final Map<String, Option<?>> declared = new HashMap<>();
  private final Map<String, Object> values = new HashMap<>();

  Arguments(String task, List<Option<?>> options, Host host) {
    this.task = task;
    this.host = host;
    for (Option<?> option : options) {
      declared.put(option.key(), option);
      declared.put(host.nameOf(option.key()), option);
    }
  }

  /** Stores an argument that is given by its key or by the host's name for it. */
  void put(String name, Object value) {
    Option<?> option = declared.get(name);
    if (option == null) {
      throw new InputException("{" + name + "} is not an option of " + task);
    }
    values.put(option.key(), Checks.given(option.key(), value));
  }

  boolean has(String key) {
    return values.containsKey(key);
  }

  /**
   * Sets the arguments of some groups on the facade's builder or options, each by the public method
   * that its declaration names, and returns the result. What is unset keeps Java's default.
   */
  @SuppressWarnings("unchecked") // Every setter returns its own class.
  <T> T applyTo(T target, Option.Group... groups) {
    T result = target;
    for (Option<?> option : Option.Group.join(groups)) {
      if (has(option.key())) {
        result = (T) apply(result, option);
      }
    }
    return result;
  }

  private Object apply(Object target, Option<?> option) {
    if (takesAuto(option) && values.remove(option.key(), "auto")) {
      // An option that is automatic only on request has a method for that, such as autoRidge().
      Method request = Setters.find(target, Names.java("auto_" + option.key()), 0);
      return request == null ? target : Setters.invoke(request, target);
    }
    Method setter =
        Objects.requireNonNull(Setters.find(target, option.setter(), 1), option.setter());
    return Setters.invoke(setter, target, read(option, setter.getParameterTypes()[0]));
  }

  private static boolean takesAuto(Option<?> option) {
    return option.kind() == Kind.NUMBER_OR_AUTO || option.kind() == Kind.VALUES_OR_AUTO;
  }

  private Object read(Option<?> option, Class<?> type) {
    String key = option.key();
    return switch (option.kind()) {
      case FLAG -> flag(key);
      case TEXT -> type.getEnumConstants()[choice(option)];
      case NUMBERS, VALUES, VALUES_OR_AUTO -> numbers(key);
      case LABELS -> codes(key);
      case PAIRS -> pairs(key);
      case SHAPE -> shape(key);
      case NUMBER, NUMBER_OR_AUTO -> {
        if (type == int.class) {
          yield integer(key);
        }
        yield type == long.class ? (Object) whole(key) : (Object) number(key);
      }
    };
  }

  /** Returns the numbers, or null if the argument is unset. */
  double[] numbers(String key) {
    Object value = values.remove(key);
    if (value == null || value instanceof double[]) {
      return (double[]) value;
    }
    String wanted = takesAuto(declared.get(key)) ? "a positive number or \"auto\"" : "numeric";
    String found = value instanceof String text ? "\"" + text + "\"" : "text";
    throw new InputException("{" + key + "} must be " + wanted + ", but is " + found);
  }

  double number(String key) {
    double[] numbers = Checks.given(key, numbers(key));
    if (numbers.length != 1) {
      throw new InputException("{" + key + "} must be one number, but has " + numbers.length);
    }
    return numbers[0];
  }

  int integer(String key) {
    return integer(key, number(key));
  }

  private static int integer(String key, double value) {
    return (int) Checks.that(value == (int) value, key, "a whole number below 2^31", value);
  }

  long whole(String key) {
    double value = number(key);
    return (long) Checks.that(value == (double) (long) value, key, "a whole number", value);
  }

  boolean flag(String key) {
    double value = number(key);
    return Checks.that(value == 0 || value == 1, key, "true or false", value) == 1;
  }

  /** Returns the position of an argument's text among its choices. */
  int choice(Option<?> option) {
    Object value = values.remove(option.key());
    int position = value == null ? -1 : option.choices().indexOf(value);
    if (position < 0) {
      String found = value instanceof String text ? ", but is \"" + text + "\"" : "";
      throw new InputException(
          "{"
              + option.key()
              + "} must be one of \""
              + String.join("\", \"", option.choices())
              + "\""
              + found);
    }
    return position;
  }

  /** Returns a code for each label, whether the labels are text or numbers. */
  int[] codes(String key) {
    if (values.get(key) instanceof String[] labels) {
      values.remove(key);
      return Checks.codes(key, labels);
    }
    double[] numbers = numbers(key);
    Double[] labels = new Double[numbers.length];
    Arrays.setAll(labels, i -> Double.isNaN(numbers[i]) ? null : numbers[i] + 0.0);
    return Checks.codes(key, labels);
  }

  /** Returns pairs of indices, counted from 0. */
  private int[][] pairs(String key) {
    double[] ends = numbers(key);
    if (ends.length % 2 != 0) {
      throw new InputException("{" + key + "} must have two columns");
    }
    int[][] pairs = new int[ends.length / 2][2];
    for (int k = 0; k < ends.length; k++) {
      pairs[k / 2][k % 2] = integer(key, ends[k]) - host.base;
    }
    return pairs;
  }

  /** Returns the lengths of axes, with the one that varies fastest last. R has it first. */
  private int[] shape(String key) {
    double[] lengths = numbers(key);
    int[] shape = new int[lengths.length];
    Arrays.setAll(shape, k -> integer(key, lengths[host == Host.R ? shape.length - 1 - k : k]));
    return shape;
  }

  /** Returns an option as the host's name, its kind and its default, separated by tabs. */
  static String describe(Option<?> option, Host host) {
    return String.join(
        "\t",
        host.nameOf(option.key()),
        option.kind().name().toLowerCase(Locale.ROOT),
        show(option.fallback()));
  }

  private static String show(Object value) {
    if (value instanceof double[] numbers) {
      StringJoiner joined = new StringJoiner(" ");
      for (double number : numbers) {
        joined.add(Checks.show(number));
      }
      return joined.toString();
    }
    return value instanceof Number number
        ? Checks.show(number.doubleValue())
        : Objects.toString(value, "");
  }
}
