package dev.foldwatch.benchmarks;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Times {@link LargeChecks} in fresh JVMs. */
final class LargeRuns {
  private static final String JAR = "benchmarks/target/benchmarks.jar";

  /** After so many checks of the shorter line, the JIT has little left to do. */
  private static final int SHORT_CHECKS = 10;

  private static final int LONG_CHECKS = 5;

  private LargeRuns() {}

  /** The property {@code baseline} may name another build of the core, to be timed in turns. */
  static void grid() throws IOException, InterruptedException {
    String baseline = System.getProperty("baseline");
    if (baseline != null && !new File(baseline).exists()) {
      throw new IllegalArgumentException("There is no baseline at " + baseline);
    }
    System.out.println(
        "| State | Thread, s | In calls of f | Baseline / this, thread | Baseline / this, process |\n|---|---|---|---|---|");
    for (String amplitude : List.of("0", "0.1")) {
      List<String> arguments = List.of("grid", amplitude);
      double[] own = run(JAR, arguments);
      String gains = "not run | not run";
      if (baseline != null) {
        double[] other = run(baseline + File.pathSeparator + JAR, arguments);
        gains = String.format(Locale.ROOT, "%.1f | %.1f", other[1] / own[1], other[0] / own[0]);
      }
      System.out.printf(
          Locale.ROOT,
          "| %s | %.1f | %,.0f | %s |%n",
          amplitude.equals("0") ? "Uniform" : "Wave",
          own[1],
          own[1] / own[2],
          gains);
    }
  }

  static void line() throws IOException, InterruptedException {
    System.out.println(
        "| JVM | 100,000 cells, s | 1,000,000 cells, s | Ratio |\n|---|---|---|---|");
    printRow(
        "Fresh", run(JAR, List.of("line", "100000"))[0], run(JAR, List.of("line", "1000000"))[0]);
    List<String> arguments = new ArrayList<>(List.of("line"));
    arguments.addAll(Collections.nCopies(SHORT_CHECKS, "100000"));
    arguments.addAll(Collections.nCopies(LONG_CHECKS, "1000000"));
    double[] times = run(JAR, arguments);
    printRow(
        "Warm",
        median(Arrays.copyOfRange(times, SHORT_CHECKS - LONG_CHECKS, SHORT_CHECKS)),
        median(Arrays.copyOfRange(times, SHORT_CHECKS, times.length)));
  }

  private static void printRow(String name, double shorter, double longer) {
    System.out.printf(
        Locale.ROOT, "| %s | %.2f | %.2f | %.1f |%n", name, shorter, longer, longer / shorter);
  }

  static double median(double[] times) {
    return Arrays.stream(times).sorted().toArray()[times.length / 2];
  }

  private static double[] run(String classPath, List<String> arguments)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of("-Xmx4g", "-cp", classPath, LargeChecks.class.getName()));
    command.addAll(arguments);
    // The JVM or a library may print notices among the figures.
    return AgentRuns.java(command, "")
        .output()
        .lines()
        .filter(line -> line.matches("[\\d.E-]+"))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
