package org.huberfl.released;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The public surface can only grow. The architecture test holds public-api.txt to the classes. */
class SurfaceTest {
  private static final Path RESOURCES = Path.of("src", "test", "resources");

  /** Returns each type's line, and each member's line after that of its type. */
  private static List<String> entries(String file) throws IOException {
    List<String> entries = new ArrayList<>();
    String type = "";
    for (String line : Files.readAllLines(RESOURCES.resolve(file))) {
      boolean member = line.startsWith(" ");
      type = member ? type : line;
      entries.add(member ? type + ":" + line : line);
    }
    return entries;
  }

  @Test
  void everyReleasedSignatureIsStillThere() throws IOException {
    List<String> lost = entries("released/public-api.txt");
    lost.removeAll(entries("public-api.txt"));
    assertEquals(List.of(), lost);
  }

  @Test
  void aReleasedInterfaceDemandsNoNewMethod() throws IOException {
    List<String> released = entries("released/public-api.txt");
    List<String> demands = entries("public-api.txt");
    demands.removeAll(released);
    demands.removeIf(it -> !it.contains(":  abstract ") || !released.contains(it.split(":", 2)[0]));
    assertEquals(List.of(), demands);
  }
}
