package dev.foldwatch.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs fresh JVMs, and measures the agent's memory in one. */
final class AgentRuns {

  private static final Path LOG = Path.of("benchmarks/target/steps.jsonl");

  private AgentRuns() {}

  record Run(double seconds, String output) {}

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

  private static void run(List<String> options, List<String> flags, String expected)
      throws IOException, InterruptedException {
    java(
        Stream.of(options, List.of("-jar", "demo-sim/target/demo-sim.jar"), flags)
            .flatMap(List::stream)
            .toList(),
        expected);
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
