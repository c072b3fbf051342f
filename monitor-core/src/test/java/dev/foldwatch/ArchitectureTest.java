package dev.foldwatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Reads every module's sources, to keep the dependencies one-way. */
class ArchitectureTest {
  /** A module may use only those before it. */
  private static final List<String> MODULES =
      List.of(
          "monitor-core",
          "adapters",
          "monitor-agent",
          "demo-sim",
          "monitor-cli",
          "monitor-spark",
          "benchmarks");

  private static final Map<String, String> MODULE_OF = new HashMap<>();
  private static final Map<String, Set<String>> USES = new TreeMap<>();

  @BeforeAll
  static void readImports() throws IOException {
    Pattern reference = Pattern.compile("(?m)^(?:package|import(?: static)?) ([a-z0-9.]+)[.;]");
    for (String module :
        MODULES.stream().filter(name -> Files.exists(Path.of("..", name))).toList()) {
      try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main/java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          List<String> packages =
              reference
                  .matcher(Files.readString(file))
                  .results()
                  .map(found -> found.group(1))
                  .toList();
          MODULE_OF.put(packages.get(0), module);
          USES.computeIfAbsent(packages.get(0), key -> new TreeSet<>())
              .addAll(packages.stream().filter(name -> !name.equals(packages.get(0))).toList());
        }
      }
    }
  }

  private static Stream<String> usedBy(String module) {
    return USES.keySet().stream()
        .filter(name -> MODULE_OF.get(name).equals(module))
        .flatMap(name -> USES.get(name).stream());
  }

  @Test
  void noModuleUsesALaterOne() {
    for (String module : MODULES) {
      assertThat(usedBy(module).filter(MODULE_OF::containsKey))
          .as(module)
          .allMatch(used -> MODULES.indexOf(MODULE_OF.get(used)) <= MODULES.indexOf(module));
    }
  }

  @Test
  void theDemoAndTheLibrariesKeepToThemselves() {
    assertThat(usedBy("demo-sim"))
        .isNotEmpty()
        .allMatch(name -> name.matches("java\\..*|org.jspecify.*"));
    assertThat(usedBy("monitor-core"))
        .noneMatch(name -> name.matches("org.hipparchus.*|net.bytebuddy.*|ch.qos.*|picocli"));
    assertThat(usedBy("adapters")).noneMatch(name -> name.matches("net.bytebuddy.*|ch.qos.*"));
  }

  @Test
  void theTrackerDoesNotKnowTheProver() {
    String internal = "dev.foldwatch.internal.";
    assertThat(
            USES.keySet().stream()
                .filter(name -> name.startsWith(internal) && !name.startsWith(internal + "prove"))
                .filter(
                    name ->
                        USES.get(name).stream()
                            .anyMatch(used -> used.startsWith(internal + "prove"))))
        .containsExactly(internal + "check");
  }

  /**
   * The public package is left out: it holds both the types that all use and the builders that use
   * all.
   */
  @Test
  void packagesHaveNoCycles() {
    Set<String> left = new TreeSet<>(USES.keySet());
    left.remove("dev.foldwatch");
    boolean shrank = true;
    while (shrank) {
      shrank =
          left.removeAll(
              left.stream().filter(name -> Collections.disjoint(USES.get(name), left)).toList());
    }
    assertThat(USES).hasSizeGreaterThan(10);
    assertThat(left).as("packages in or above a cycle").isEmpty();
  }
}
