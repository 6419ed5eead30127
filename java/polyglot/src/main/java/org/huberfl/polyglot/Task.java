package org.huberfl.polyglot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.huberfl.internal.host.Call;

/**
 * What a script can ask for. Its options are the core's, but for those that Python gives otherwise.
 */
enum Task {
  FIT(
      "HuberFusedLasso",
      List.of("y", "sample_weight", "start", "family", "class_weight"),
      List.of("warm_start", "progress")),
  CV(
      "HuberFusedLassoCV",
      List.of("y", "sample_weight", "seed", "foldid", "family", "class_weight"),
      List.of("random_state", "progress")),
  FIT_CLASSES(
      "HuberFusedLassoClassifier",
      List.of("y", "sample_weight", "start", "family", "quantile"),
      List.of("warm_start", "progress")),
  CV_CLASSES(
      "HuberFusedLassoClassifierCV",
      List.of("y", "sample_weight", "seed", "foldid", "family", "quantile"),
      List.of("random_state", "progress")),
  STABILITY("huberfl_stability", List.of("y", "seed"), List.of("random_state", "progress")),
  PATH("huberfl_path", List.of("y"), List.of("progress")),
  SIGNAL("huberfl_signal", List.of("y"), List.of("progress")),
  CHANGES("huberfl_changes", List.of("y", "n_samples"), List.of("progress")),
  SIMULATE("simulate", List.of("n", "p"), List.of()),
  METRIC("a metric", List.of("truth", "estimate"), List.of());

  /** An argument as {@link Call#options} declares it. */
  record Declaration(String kind, String fallback) {}

  /** Ends the name of a classifier's task, after that of the core's. */
  private static final String CLASSES = "_CLASSES";

  private final String title;

  @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable copy.
  private final Map<String, Declaration> declarations;

  @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable copy.
  private final List<String> options;

  /**
   * Reads the core's list.
   *
   * @param hidden the core's arguments that are no options of a script's
   * @param added a script's options that the core does not have
   */
  Task(String title, List<String> hidden, List<String> added) {
    this.title = title;
    Map<String, Declaration> declared = new LinkedHashMap<>();
    for (String line : open().options()) {
      String[] fields = line.split("\t", -1);
      declared.put(fields[0], new Declaration(fields[1], fields[2]));
    }
    List<String> names = new ArrayList<>(declared.keySet());
    names.removeAll(hidden);
    names.addAll(added);
    declarations = Map.copyOf(declared);
    options = List.copyOf(names);
  }

  static Task withKey(String key) {
    return valueOf(key.toUpperCase(Locale.ROOT));
  }

  Call open() {
    return new Call(name().replace(CLASSES, "").toLowerCase(Locale.ROOT), "guest");
  }

  /** Returns whether y always holds two classes. */
  boolean isClassifier() {
    return name().endsWith(CLASSES);
  }

  List<String> options() {
    return options;
  }

  /** Returns the core's declaration of an argument, or null. */
  Declaration declaration(String name) {
    return declarations.get(name);
  }

  void requireOption(String name) {
    if (!options.contains(name)) {
      String known = String.join(", ", options.stream().sorted().toList());
      throw Failure.type(name + " is not an option of " + title + ", which takes " + known);
    }
  }
}
