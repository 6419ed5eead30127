package org.huberfl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.huberfl.internal.host.Call;
import org.huberfl.testing.Case;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Samples;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs {@link #main} in a JVM with a heap of 64 MB, which must then exit by itself. */
@Tag("slow")
class SmallHeapTest {
  private static List<String> output;

  @BeforeAll
  static void run(@TempDir Path folder) throws IOException, InterruptedException {
    Path log = folder.resolve("output.txt");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder command =
        new ProcessBuilder(
            java,
            "-Xmx64m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            SmallHeapTest.class.getName());
    command.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS"));
    Process child = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertTrue(child.waitFor(5, TimeUnit.MINUTES));
      output = Files.readAllLines(log);
      assertEquals(0, child.exitValue(), output::toString);
    } finally {
      child.destroyForcibly();
    }
  }

  private static String line(String name) {
    return output.stream().filter(line -> line.startsWith(name + ": ")).findFirst().orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"dense", "sparse", "path", "folds", "signal", "simulation"})
  void workThatIsTooLargeIsRefusedWithItsNeedAndTheRemedy(String name) {
    Expect.contains(line(name), "needs about", "heap is limited to", "Start Java with -Xmx");
  }

  @Test
  void eachHostIsToldItsOwnRemedy() {
    Expect.contains(line("python"), "memory", "needs about", "JAVA_TOOL_OPTIONS=-Xmx");
    Expect.contains(line("r"), "memory", "needs about", "options(java.parameters = \"-Xmx");
  }

  /** A square matrix of the long side, or a copy of X kept from each fit, would not fit. */
  @ParameterizedTest
  @ValueSource(strings = {"wide", "tall", "many"})
  void memoryFollowsTheSizeOfX(String name) {
    assertEquals(name + ": done", line(name));
  }

  public static void main(String[] arguments) {
    HuberFusedLasso model = HuberFusedLasso.builder().build();
    attempt("dense", () -> model.fit(new double[2000][2000], new double[2000]));
    attempt("sparse", () -> model.fit(new DMatrixSparseCSC(10, 1_000_000), new double[10]));
    attempt("path", Samples.regression(10, 1000, 1).with("n_lambda", 100_000)::path);
    attempt("folds", Samples.regression(500, 200, 1).with("nfolds", 500)::crossValidate);
    attempt("signal", () -> model.signal(new double[2_000_000]));
    attempt("simulation", () -> HuberFusedLasso.simulate(100_000, 100_000, Noise.T, 1));
    for (String host : List.of("python", "r")) {
      Call call = new Call("fit", host);
      System.out.println(
          host + ": " + call.dense(5000, 5000) + " " + call.failure() + " " + call.message());
    }
    attempt("wide", Samples.regression(8, 5000, 1).with(0.1, 0.1, 1)::fit);
    attempt(
        "tall",
        Samples.regression(5000, 8, 1).with("threads", 2).with("n_lambda", 2)::crossValidate);
    Case small = Samples.regression(100, 60, 1).with(100, 100, 1000);
    attempt("many", () -> IntStream.range(0, 2000).forEach(k -> small.fit()));
  }

  private static void attempt(String name, Runnable work) {
    try {
      work.run();
      System.out.println(name + ": done");
    } catch (IllegalArgumentException e) {
      System.out.println(name + ": " + e.getMessage());
    }
  }
}
