package org.huberfl.internal.options;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.huberfl.internal.input.Checks;

/** Checked values of options, in the user's units. Immutable. */
public final class Settings {
  /** Every option at its default. */
  public static final Settings DEFAULTS = new Settings(Map.of());

  private final Map<String, Object> values;

  private Settings(Map<String, Object> values) {
    this.values = values;
  }

  /** Returns these settings with one more, once it has passed its check. */
  public <T> Settings with(Option<T> option, T value) {
    Map<String, Object> changed = new HashMap<>(values);
    changed.put(
        option.key(), option.check().apply(option.key(), Checks.given(option.key(), value)));
    return new Settings(changed);
  }

  /** Returns these settings with the choice that a constant of the facade stands for. */
  public Settings choosing(Option<String> option, Enum<?> constant) {
    Object[] constants =
        Checks.given(option.key(), constant).getDeclaringClass().getEnumConstants();
    return with(option, option.choices().get(Arrays.asList(constants).indexOf(constant)));
  }

  /** Returns whether an option was set. */
  public boolean has(Option<?> option) {
    return values.containsKey(option.key());
  }

  /** Returns an option's value or its default, which may be null. Arrays must not be changed. */
  @SuppressWarnings("unchecked") // Only with() stores values.
  public <T> T get(Option<T> option) {
    return (T) values.getOrDefault(option.key(), option.fallback());
  }

  /** Returns a number, or NaN where the library decides. */
  public double number(Option<Double> option) {
    Double value = get(option);
    return value == null ? Double.NaN : value;
  }

  /** Returns whether a choice is the given one. */
  public boolean is(Option<String> option, String choice) {
    return get(option).equals(choice);
  }
}
