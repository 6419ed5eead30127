package org.huberfl.testing;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One entry of a file in golden/. */
public record Golden(JsonObject entry) {
  private static final List<Golden> SMALL = read("small");

  public static List<Golden> read(String name) {
    try {
      String text = Files.readString(Path.of("..", "..", "golden", name + ".json"));
      List<JsonElement> entries = JsonParser.parseString(text).getAsJsonArray().asList();
      return entries.stream().map(entry -> new Golden(entry.getAsJsonObject())).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<Golden> small() {
    return SMALL;
  }

  public static Golden small(String name) {
    return SMALL.stream().filter(it -> it.text("name").equals(name)).findFirst().orElseThrow();
  }

  public String text(String key) {
    return entry.get(key).getAsString();
  }

  public double optimum() {
    return entry.getAsJsonObject("optimum").get("objective").getAsDouble();
  }

  /** Returns the entry's options with its data: inline, those of a small case, or a real file. */
  public Case toCase() {
    Case data;
    if (entry.has("data")) {
      data = RealData.read(text("data"));
    } else {
      JsonObject source = entry.has("case") ? small(text("case")).entry : entry;
      boolean signal = entry.has("task") && text("task").equals("signal");
      data =
          Case.of(
              source.has("x") && !signal ? matrix(source.getAsJsonArray("x")) : null,
              source.has("y") ? numbers(source.get("y")) : null);
    }
    Map<String, Object> options = new HashMap<>();
    entry.getAsJsonObject("options").asMap().forEach((k, v) -> options.put(k, option(k, v)));
    return new Case(text("name"), data.x(), data.y(), options);
  }

  private static Object option(String key, JsonElement value) {
    if (key.equals("chains")) {
      return value.getAsJsonArray().asList().stream()
          .map(JsonElement::getAsString)
          .toArray(String[]::new);
    }
    if (key.equals("edges")) {
      return Arrays.stream(matrix(value.getAsJsonArray()))
          .flatMapToDouble(Arrays::stream)
          .toArray();
    }
    if (value instanceof JsonPrimitive single) {
      if (single.isBoolean()) {
        return single.getAsBoolean();
      }
      boolean number = single.isNumber() || single.getAsString().equals("Infinity");
      return number ? (Object) single.getAsDouble() : single.getAsString();
    }
    return numbers(value);
  }

  private static double[][] matrix(JsonArray rows) {
    return rows.asList().stream().map(Golden::numbers).toArray(double[][]::new);
  }

  /** Returns a list of numbers, in which null is a missing value. */
  public static double[] numbers(JsonElement list) {
    return list.getAsJsonArray().asList().stream()
        .mapToDouble(value -> value.isJsonNull() ? Double.NaN : value.getAsDouble())
        .toArray();
  }

  @Override
  public String toString() {
    return text("name");
  }
}
