package dev.foldwatch.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Times the demo simulator in fresh JVMs, with and without the agent. */
final class AgentRuns {
  private static final int PAIRS = 3;
  private static final Path LOG = Path.of("benchmarks/target/steps.jsonl");

  private AgentRuns() {}

  record Run(double seconds, String output) {}

  static void overhead() throws IOException, InterruptedException {
    double[] brief = medians("1e-4");
    System.out.printf(Locale.ROOT, "Start-up grows by %.2f s.%n", brief[1] - brief[0]);
    double[] full = medians("1000");
    System.out.printf(
        Locale.ROOT,
        "Ten million steps take %.1f s alone, and %.2f times that with the agent, start-up included.%n",
        full[0],
        full[1] / full[0]);
  }

  /** The times without and with the agent, from runs that take turns. */
  private static double[] medians(String until) throws IOException, InterruptedException {
    double[][] times = new double[2][PAIRS];
    List<String> flags = List.of("--method", "backward-euler", "--h", "1e-4", "--until", until);
    for (int pair = 0; pair < PAIRS; pair++) {
      times[0][pair] = run(List.of(), flags, "");
      times[1][pair] =
          run(List.of(agent(Path.of("demo-sim/hooks/runge-kutta.properties"))), flags, "INFO");
    }
    return Arrays.stream(times)
        .mapToDouble(each -> Arrays.stream(each).sorted().toArray()[PAIRS / 2])
        .toArray();
  }

  /** Flags every one of ten million steps, by a hook that reports a wrong root for each. */
  static void memory() throws IOException, InterruptedException {
    Path hook =
        Files.writeString(
            LOG.resolveSibling("flood.properties"),
            "step = org.example.sim.Simulation#advance\nmethod = backward-euler\nx = 1\nh = 0.09\ny = 10\nf = this.scheme.system.rates(y, dydt)");
    Path collections = LOG.resolveSibling("gc.log");
    run(
        List.of(
            agent(hook),
            "-Xmx32m",
            "-Xmn2m",
            "-XX:+UseSerialGC",
            "-Xlog:gc:file=" + collections + "::filecount=0"),
        List.of(
            "--system", "quadratic", "--method", "backward-euler", "--h", "1e-8", "--until", "0.1"),
        "10,000,000 off-branch");
    int[] live =
        Pattern.compile("Full.*->(\\d+)M")
            .matcher(Files.readString(collections))
            .results()
            .mapToInt(found -> Integer.parseInt(found.group(1)))
            .toArray();
    System.out.printf(
        Locale.ROOT,
        "Ten million flagged steps: %d MB live after the first full collection, %d MB after the last of %d, and a log of %d MB.%n",
        live[0],
        live[live.length - 1],
        live.length,
        Files.size(LOG) >> 20);
  }

  static String agent(Path hook) {
    return "-javaagent:monitor-agent/target/foldwatch-agent.jar=hooks=" + hook + ",log=" + LOG;
  }

  private static double run(List<String> options, List<String> flags, String expected)
      throws IOException, InterruptedException {
    return java(
            Stream.of(options, List.of("-jar", "demo-sim/target/demo-sim.jar"), flags)
                .flatMap(List::stream)
                .toList(),
            expected)
        .seconds();
  }

  /** Runs a fresh JVM, which must succeed and print the expected text. */
  static Run java(List<String> arguments, String expected)
      throws IOException, InterruptedException {
    Files.deleteIfExists(LOG);
    List<String> java = List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(Stream.concat(java.stream(), arguments.stream()).toList())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0 || !output.contains(expected)) {
      throw new IllegalStateException(
          "The run did not go as planned. Is this the project's root, and is it built?\n" + output);
    }
    return new Run((System.nanoTime() - start) / 1e9, output);
  }
}
