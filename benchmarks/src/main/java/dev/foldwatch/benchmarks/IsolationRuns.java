package dev.foldwatch.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Times {@link BigTable} in fresh JVMs, under the isolations auto and shared in turns. */
final class IsolationRuns {
  private static final int PAIRS = 15;
  private static final Path HOOK = Path.of("benchmarks/target/big-table.properties");

  private IsolationRuns() {}

  static void bigTable() throws IOException, InterruptedException {
    Files.writeString(HOOK, BigTable.HOOK);
    System.out.println(
        "| Steps | Loop, shared, ms | Loop, auto / shared | Process, auto / shared |\n|---|---|---|---|");
    for (int steps : List.of(2_000, 80_000)) {
      double[][] loop = new double[2][PAIRS];
      double[][] process = new double[2][PAIRS];
      for (int pair = 0; pair < PAIRS; pair++) {
        for (int side = 0; side < 2; side++) {
          AgentRuns.Run run = run(side == 0 ? "auto" : "shared", steps);
          loop[side][pair] = Long.parseLong(run.output().lines().findFirst().orElseThrow()) / 1e6;
          process[side][pair] = run.seconds();
        }
      }
      System.out.printf(
          Locale.ROOT,
          "| %,d | %.0f | %s | %s |%n",
          steps,
          Arrays.stream(loop[1]).sorted().toArray()[PAIRS / 2],
          ratio(loop),
          ratio(process));
    }
  }

  private static AgentRuns.Run run(String mode, int steps)
      throws IOException, InterruptedException {
    return AgentRuns.java(
        List.of(
            AgentRuns.agent(HOOK) + ",isolation=" + mode,
            "-cp",
            "benchmarks/target/benchmarks.jar",
            BigTable.class.getName(),
            Integer.toString(steps)),
        String.format(Locale.ROOT, "%,d consistent", steps));
  }

  /** The median of the pairs' ratios, and their quartiles. */
  private static String ratio(double[][] times) {
    double[] ratios =
        IntStream.range(0, PAIRS).mapToDouble(k -> times[0][k] / times[1][k]).sorted().toArray();
    return String.format(
        Locale.ROOT,
        "%.1f (%.1f to %.1f)",
        ratios[PAIRS / 2],
        ratios[PAIRS / 4],
        ratios[3 * PAIRS / 4]);
  }
}
