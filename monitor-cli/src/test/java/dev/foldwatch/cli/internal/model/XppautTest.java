package dev.foldwatch.cli.internal.model;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foldwatch.internal.linear.Vectors;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compares the rates and initial states of XPPAUT's own examples with those that it computes.
 * XPPAUT_EXAMPLES names their folder, and xppaut must be on the path.
 */
@EnabledIfEnvironmentVariable(named = "XPPAUT_EXAMPLES", matches = ".+")
class XppautTest {
  /** XPPAUT stores its output in single precision. */
  private static final double PRECISION = 2e-6;

  /** It leaves constraints with residuals up to about a tenth of this. */
  private static final double SOLVED = 1e-3;

  private static final Pattern RATE =
      Pattern.compile("(?im)^[ \\t]*(?:([\\w\\[\\].]+)[ ]*'|d([\\w\\[\\].]+)/dt)[ ]*=(.*)$");

  @TempDir Path folder;

  @Test
  void mostExamplesLoadAndAllThoseAgree() throws Exception {
    List<String> compared = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of(System.getenv("XPPAUT_EXAMPLES")))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".ode")).sorted().toList()) {
        Equations model;
        try {
          model = ModelSource.read(file.toString(), List.of()).load();
        } catch (IllegalArgumentException refused) {
          assertThat(refused).hasMessageStartingWith(file.toString());
          continue;
        }
        compare(file, model);
        compared.add(file.toString());
      }
    }
    assertThat(compared).hasSizeGreaterThanOrEqualTo(64);
  }

  /**
   * Has XPPAUT show each rate as an aux, with each algebraic variable. A disturbed state makes the
   * terms count that vanish at the file's own start.
   */
  private void compare(Path file, Equations model) throws Exception {
    String text =
        Files.readString(file, StandardCharsets.ISO_8859_1)
            .replaceAll("\\\\.*\\R", "")
            .replaceAll("(?ims)^(d|done)\\s*$.*", "")
            .replaceAll("(?im)^(aux|only|set) .*$", "");
    List<String> names = model.names();
    int constraints =
        (int)
            model.massMatrix().stream()
                .flatMap(Arrays::stream)
                .filter(row -> Arrays.stream(row).sum() == 0)
                .count();
    int n = names.size() - constraints;
    StringBuilder probe = new StringBuilder(text).append('\n');
    names
        .subList(n, names.size())
        .forEach(name -> probe.append("aux zz" + name + "=" + name + "\n"));
    double[] start = model.initialState(Map.of());
    assertThat(Arrays.copyOfRange(run(probe + "").get(0), 0, n + 1))
        .as("the start of %s", file)
        .containsExactly(
            DoubleStream.concat(DoubleStream.of(model.startTime()), Arrays.stream(start, 0, n))
                .map(value -> (float) value)
                .toArray(),
            within(PRECISION * max(1, Vectors.largest(start))));
    RATE.matcher(text)
        .results()
        .forEach(
            rate ->
                probe.append(
                    "aux q"
                        + Objects.requireNonNullElse(rate.group(1), rate.group(2))
                        + "="
                        + rate.group(3)
                        + "\n"));
    for (int i = 0; i < n; i++) {
      start[i] =
          (float)
              (start[i] * (1 + 0.01 * Vectors.scatter(i)) + 0.02 + 0.01 * Vectors.scatter(i + n));
      probe.append("init " + names.get(i) + "=" + start[i] + "\n");
    }
    // The first row of a DAE still has the guesses.
    double[] row = run(probe.toString()).get(constraints > 0 ? 1 : 0);
    assertThat(row).as("the columns of %s", file).hasSize(1 + names.size() + n);
    System.arraycopy(row, 1 + n, start, n, constraints);
    double[] rates = new double[names.size()];
    model.bind(Map.of()).f().evaluate(model.startTime(), start, rates);
    for (int i = 0; i < rates.length; i++) {
      double expected = i < n ? row[1 + names.size() + i] : 0;
      assertThat(rates[i])
          .as("the rate of %s in %s", names.get(i), file)
          .isCloseTo(expected, within(i < n ? PRECISION * (abs(expected) + PRECISION) : SOLVED));
    }
  }

  private List<double[]> run(String text) throws Exception {
    Path output = folder.resolve("output.dat");
    Files.deleteIfExists(output);
    // Of two values of an option, XPPAUT keeps the last.
    Files.writeString(
        folder.resolve("probe.ode"),
        text
            + "@ meth=euler,dt=1e-9,total=2e-9,trans=0,nout=1,bound=1e30,newt_tol=1e-12,newt_iter=999\ndone\n",
        StandardCharsets.ISO_8859_1);
    Process xppaut =
        new ProcessBuilder("xppaut", "probe.ode", "-silent")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      assertThat(xppaut.waitFor(1, TimeUnit.MINUTES)).isTrue();
    } finally {
      xppaut.destroyForcibly();
    }
    assertThat(output)
        .as("%s", Files.readString(folder.resolve("log"), StandardCharsets.ISO_8859_1))
        .exists();
    return Files.readAllLines(output).stream()
        .map(
            line ->
                Arrays.stream(line.strip().split(" +")).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }
}
