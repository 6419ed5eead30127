package org.huberfl.internal.options;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.huberfl.internal.input.Names;

/**
 * The declaration of one argument. Hosts and error texts know it by its key.
 *
 * @param <T> the type of its value
 * @param key its name in snake case
 * @param kind the form in which a host sends it
 * @param fallback its default, or null where the library decides from the data
 * @param check takes the key and a value, and returns a private copy or throws
 * @param choices the texts that it may be, in the order of the facade's enum
 * @param setter the facade's method that sets it
 */
public record Option<T>(
    String key,
    Kind kind,
    T fallback,
    BiFunction<String, T, T> check,
    List<String> choices,
    String setter) {
  /** The forms of a value. A host converts its own objects by these. */
  public enum Kind {
    NUMBER,
    FLAG,
    TEXT,
    /** A vector. */
    NUMBERS,
    /** One number or a vector. */
    VALUES,
    /** A vector of labels, of which only equality matters. */
    LABELS,
    NUMBER_OR_AUTO,
    VALUES_OR_AUTO,
    /** Pairs of indices in the host's counting, end to end. */
    PAIRS,
    /** The lengths of an array's axes, in the host's order. */
    SHAPE
  }

  /** Declares an option that has no default. */
  public static <T> Option<T> of(String key, Kind kind, BiFunction<String, T, T> check) {
    return new Option<>(key, kind, null, check, List.of(), Names.java(key));
  }

  /** Declares an argument that the code which takes it checks, such as data. */
  public static <T> Option<T> of(String key, Kind kind) {
    return of(key, kind, (name, value) -> value);
  }

  /** Declares a switch. */
  public static Option<Boolean> flag(String key, boolean fallback) {
    return Option.<Boolean>of(key, Kind.FLAG).byDefault(fallback);
  }

  /** Declares a choice, whose default is the first. */
  public static Option<String> choice(String key, String... choices) {
    return new Option<>(
        key, Kind.TEXT, choices[0], (name, value) -> value, List.of(choices), Names.java(key));
  }

  /** Returns this declaration with a default. */
  public Option<T> byDefault(T value) {
    return new Option<>(key, kind, value, check, choices, setter);
  }

  /** Returns this declaration for a setter whose name does not follow from the key. */
  public Option<T> setBy(String method) {
    return new Option<>(key, kind, fallback, check, choices, method);
  }

  /** Adds this declaration to the group of options that a task takes, and returns it. */
  public Option<T> in(Group group) {
    group.options.add(this);
    return this;
  }

  /** Options that are taken together. */
  public static final class Group {
    private final List<Option<?>> options = new ArrayList<>();

    /** Returns the options of some groups, in the order of their declaration. */
    public static List<Option<?>> join(Group... groups) {
      List<Option<?>> all = new ArrayList<>();
      for (Group group : groups) {
        all.addAll(group.options);
      }
      return all;
    }
  }
}
