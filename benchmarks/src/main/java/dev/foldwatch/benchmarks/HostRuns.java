package dev.foldwatch.benchmarks;

import dev.foldwatch.benchmarks.hosts.Bursts;
import dev.foldwatch.benchmarks.hosts.Front;
import dev.foldwatch.benchmarks.hosts.Host;
import dev.foldwatch.benchmarks.hosts.Radau;
import dev.foldwatch.benchmarks.hosts.Smog;
import dev.foldwatch.benchmarks.hosts.Swing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Times whole processes of the {@link Host}s, with Foldwatch and without it in turns. */
final class HostRuns {
  private static final int PAIRS = 5;
  private static final int RADAU_STEPS = 100_000;
  private static final Path HOOK = Path.of("benchmarks/target/host.properties");
  private static final String HEADER =
      "| Program | Steps | Alone, s | Checked / alone |\n|---|---|---|---|";

  private HostRuns() {}

  private static List<String> host(List<String> options, Class<?> main, Object... arguments) {
    return Stream.of(
            options.stream(),
            Stream.of("-cp", "benchmarks/target/benchmarks.jar", main.getName()),
            Arrays.stream(arguments).map(String::valueOf))
        .flatMap(part -> part)
        .toList();
  }

  private static List<String> agent() throws IOException {
    return List.of(AgentRuns.agent(Files.writeString(HOOK, Host.HOOK)));
  }

  static void underTheAgent() throws IOException, InterruptedException {
    System.out.println(HEADER);
    underTheAgent(Swing.class, 12_000_000);
    underTheAgent(Smog.class, 7_000_000);
    underTheAgent(Front.class, 200_000);
    underTheAgent(Smog.class, 1);
  }

  private static void underTheAgent(Class<?> main, int steps)
      throws IOException, InterruptedException {
    compare(
        main.getSimpleName(),
        steps,
        host(List.of(), main, steps),
        host(agent(), main, steps),
        consistent(steps));
  }

  static void handOver() throws IOException, InterruptedException {
    double[] alone = figures(AgentRuns.java(host(List.of(), Bursts.class), ""));
    double[] watched =
        figures(
            AgentRuns.java(host(agent(), Bursts.class), consistent(Bursts.BURSTS * Bursts.STEPS)));
    System.out.printf(
        Locale.ROOT,
        "A step of %.0f ns takes %.0f ns more under the agent, and allocates %.0f bytes.%n",
        alone[0],
        watched[0] - alone[0],
        watched[1]);
  }

  private static double[] figures(AgentRuns.Run run) {
    return run.output().lines().limit(2).mapToDouble(Double::parseDouble).toArray();
  }

  static void radau() throws IOException, InterruptedException {
    System.out.println(HEADER);
    compare(
        "Radau, guarded",
        RADAU_STEPS,
        host(List.of(), Radau.class, RADAU_STEPS, "plain"),
        host(List.of(), Radau.class, RADAU_STEPS, "guarded"),
        "");
    Path run = HOOK.resolveSibling("radau.csv");
    Path model = Files.writeString(HOOK.resolveSibling("radau.ode"), Smog.ODE);
    compare(
        "Radau, audited",
        RADAU_STEPS,
        host(List.of(), Radau.class, RADAU_STEPS, run),
        List.of(
            "-jar",
            "monitor-cli/target/foldwatch.jar",
            "audit",
            run.toString(),
            "--model=" + model,
            "--method=radau-iia-5"),
        consistent(RADAU_STEPS));
  }

  private static String consistent(int steps) {
    return String.format(Locale.ROOT, "%,d consistent", steps);
  }

  /** Prints the median time alone, and the median of the pairs' ratios with their range. */
  private static void compare(
      String name, int steps, List<String> alone, List<String> checked, String expected)
      throws IOException, InterruptedException {
    double[] times = new double[PAIRS];
    double[] ratios = new double[PAIRS];
    for (int pair = 0; pair < PAIRS; pair++) {
      times[pair] = AgentRuns.java(alone, "").seconds();
      ratios[pair] = AgentRuns.java(checked, expected).seconds() / times[pair];
    }
    Arrays.sort(times);
    Arrays.sort(ratios);
    System.out.printf(
        Locale.ROOT,
        "| %s | %,d | %.2f | %.2f (%.2f to %.2f) |%n",
        name,
        steps,
        times[PAIRS / 2],
        ratios[PAIRS / 2],
        ratios[0],
        ratios[PAIRS - 1]);
  }
}
