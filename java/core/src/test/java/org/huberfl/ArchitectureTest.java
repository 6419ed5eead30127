package org.huberfl;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.huberfl");

  /** From the top down. A package may use those of its own layer and of the layers below. */
  private static final List<List<String>> LAYERS =
      List.of(
          internal("host"),
          List.of("org.huberfl"),
          internal("inference"),
          internal("changes", "validation", "signal"),
          internal("tuning"),
          internal("model"),
          internal("solver"),
          internal("newton", "regions", "admm", "lagrangian"),
          internal("descent"),
          internal("certificate"),
          internal("problem"),
          internal("options"),
          internal("input"),
          internal("loss", "penalty", "design"),
          internal("graph"),
          internal("kernel"));

  private static List<String> internal(String... names) {
    return Stream.of(names).map(name -> "org.huberfl.internal." + name).toList();
  }

  private static String[] packages(List<List<String>> layers) {
    return layers.stream().flatMap(List::stream).toArray(String[]::new);
  }

  private static void forbid(String[] users, String... used) {
    noClasses()
        .that()
        .resideInAnyPackage(users)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(CORE);
  }

  @Test
  void importsRunDownwards() {
    noClasses().should().resideOutsideOfPackages(packages(LAYERS)).check(CORE);
    for (int k = 1; k < LAYERS.size(); k++) {
      forbid(packages(LAYERS.subList(k, k + 1)), packages(LAYERS.subList(0, k)));
    }
    slices().matching("org.(**)").should().beFreeOfCycles().check(CORE);
  }

  @Test
  void hostsFitOnlyThroughTheFacade() {
    forbid(
        new String[] {"..host"},
        "..inference",
        "..validation",
        "..signal",
        "..tuning",
        "..model",
        "..solver",
        "..problem");
  }

  @Test
  void theMethodsKnowNeitherEachOtherNorTheOptions() {
    forbid(new String[] {"..newton"}, "..admm", "..lagrangian", "..options");
    forbid(new String[] {"..admm"}, "..newton", "..lagrangian", "..options");
    forbid(new String[] {"..lagrangian"}, "..newton", "..admm", "..options");
  }

  /** What is public must be kept, so a change to public-api.txt is a deliberate one. */
  @Test
  void thePublicSurfaceIsTheListedOne() throws IOException {
    assertEquals(
        String.join(
            "\n", Files.readAllLines(Path.of("src", "test", "resources", "public-api.txt"))),
        String.join("\n", surface()));
  }

  @Test
  void noInternalTypeIsInAPublicSignature() {
    assertEquals(List.of(), surface().stream().filter(line -> line.contains("internal.")).toList());
  }

  private static List<String> surface() {
    return CORE.stream()
        .filter(type -> type.getPackageName().equals("org.huberfl"))
        .map(JavaClass::reflect)
        .filter(type -> isVisible(type.getModifiers()))
        .sorted(Comparator.comparing(Class::getName))
        .flatMap(ArchitectureTest::describe)
        .map(line -> line.replaceAll("public |java\\.(lang|util)\\.|org\\.huberfl\\.", ""))
        .toList();
  }

  private static Stream<String> describe(Class<?> type) {
    List<String> members = new ArrayList<>();
    Stream.of(type.getDeclaredFields())
        .filter(it -> isVisible(it.getModifiers()))
        .forEach(it -> members.add(it.toGenericString()));
    Stream.of(type.getDeclaredConstructors())
        .filter(it -> isVisible(it.getModifiers()))
        .forEach(it -> members.add(it.toGenericString()));
    Stream.of(type.getDeclaredMethods())
        .filter(it -> isVisible(it.getModifiers()))
        .forEach(it -> members.add(it.toGenericString()));
    Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .filter(parent -> !parent.getPackageName().equals("java.lang"))
        .forEach(parent -> members.add("is a " + parent.getName()));
    Stream<String> indented =
        members.stream().map(line -> "  " + line.replace(type.getName() + ".", "")).sorted();
    return Stream.concat(Stream.of(type.toGenericString()), indented);
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
