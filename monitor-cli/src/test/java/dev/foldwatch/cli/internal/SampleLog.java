package dev.foldwatch.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Logs for tests: the kept one, and records made to order, with steps of 0.1 from t = 0. */
public final class SampleLog {
  /** Text that would act on a page or a terminal if it were not kept as text. */
  public static final String HOSTILE =
      "</script><!--<img src=x onerror=\"document.title='ran'\">{{data}} %s \u001b[2J\u202e\nα";

  private static final ObjectMapper JSON = new ObjectMapper();

  private SampleLog() {}

  /**
   * A log that the first release wrote, and every later one must read. It has a quadratic with a
   * wrong root and a fold, a clean decay, and a model that throws.
   */
  public static String kept() throws IOException {
    return resource("version-1.jsonl");
  }

  /** The same release's log of the demo under the agent: a double pendulum, up to its fold. */
  public static Path keptFromAgent(Path folder) throws IOException {
    return Files.writeString(folder.resolve("agent.jsonl"), resource("version-1-agent.jsonl"));
  }

  private static String resource(String name) throws IOException {
    try (InputStream bytes = SampleLog.class.getResourceAsStream("/logs/" + name)) {
      return new String(bytes.readAllBytes(), UTF_8);
    }
  }

  public static Path kept(Path folder) throws IOException {
    return Files.writeString(folder.resolve("steps.jsonl"), kept());
  }

  public static JsonNode parse(String json) throws IOException {
    return JSON.readTree(json);
  }

  /** Writes each record, or piece of text, as a line. */
  public static Path write(Path file, Object... lines) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.write(file, Stream.of(lines).map(Object::toString).toList());
  }

  public static ObjectNode run(String id) {
    return record("run", id).put("version", 1);
  }

  /** An invalid step, in a record that is not full. */
  public static ObjectNode step(String id, String integrator, int step) {
    return record("step", id)
        .put("integrator", integrator)
        .put("step", step)
        .put("t", (step - 1) / 10.0)
        .put("h", 0.1)
        .put("verdict", "invalid-step")
        .put("cause", "fold")
        .put("criticalStep", 0.05)
        .put("message", "The principal branch folds.");
  }

  /** An entry for a summary, whose invalid steps are its last ones. */
  public static ObjectNode integrator(String name, int checked, int invalid) {
    ObjectNode entry = JSON.createObjectNode().put("name", name).put("method", "trapezoidal");
    entry.put("checked", checked).put("consistent", checked - invalid).put("invalid-step", invalid);
    if (invalid > 0) {
      int before = checked - invalid;
      entry.putObject("firstFlagged").put("step", before + 1).put("t", before / 10.0);
    }
    return entry.put("start", 0).put("end", checked / 10.0);
  }

  /** An entry with 10 consistent steps. So many are loose, and the worst is the fourth. */
  public static ObjectNode loose(String name, int loose, double distance) {
    ObjectNode entry = integrator(name, 10, 0).put("loose", loose);
    entry
        .putObject("worstLoose")
        .put("integrator", name)
        .put("step", 4)
        .put("t", 0.3)
        .put("distance", distance);
    return entry;
  }

  public static ObjectNode summary(String id, ObjectNode... integrators) {
    ObjectNode summary = record("summary", id);
    for (String count :
        List.of("checked", "consistent", "invalid-step", "dropped", "skipped", "loose")) {
      summary.put(count, Stream.of(integrators).mapToInt(one -> one.path(count).asInt()).sum());
    }
    Stream.of(integrators)
        .filter(one -> one.has("worstLoose"))
        .map(one -> one.get("worstLoose"))
        .max(Comparator.comparingDouble(worst -> worst.path("distance").asDouble()))
        .ifPresent(worst -> summary.set("worstLoose", worst));
    summary.putArray("integrators").addAll(List.of(integrators));
    return summary;
  }

  /** Writes 40 logs of 50 integrators over mu and k. Those with mu from 30 up go wrong. */
  public static Path sweep(Path folder) throws IOException {
    for (int mu = 0; mu < 40; mu++) {
      String id = "r" + mu;
      StringBuilder steps = new StringBuilder();
      ObjectNode[] integrators = new ObjectNode[50];
      for (int k = 0; k < integrators.length; k++) {
        String name = "run-" + mu + "-" + k;
        integrators[k] = integrator(name, 10, mu >= 30 ? 1 : 0);
        integrators[k].putObject("parameters").put("mu", mu).put("k", k).put("g", 9.81);
        steps.append(mu >= 30 ? step(id, name, 10) + "\n" : "");
      }
      write(
          folder.resolve("part-" + (100 + mu) + ".jsonl"),
          run(id),
          steps,
          summary(id, integrators));
    }
    return folder;
  }

  /** A log in which every name and message is {@link #HOSTILE}. */
  public static Path hostile(Path folder) throws IOException {
    ObjectNode step = step(HOSTILE, HOSTILE, 2).put("message", HOSTILE).put("cause", HOSTILE);
    step.put("method", HOSTILE).putArray("names").add(HOSTILE);
    step.putArray("x").add(1);
    step.putArray("y").add(2);
    ObjectNode bad = integrator(HOSTILE, 2, 1).put("method", HOSTILE);
    ObjectNode good = integrator("good", 2, 0);
    bad.putObject("parameters").put(HOSTILE, 1);
    good.putObject("parameters").put(HOSTILE, 2);
    ObjectNode summary = summary(HOSTILE, bad, good);
    summary.putArray("problems").add(HOSTILE);
    return write(
        folder.resolve("steps.jsonl"), run(HOSTILE).put("started", HOSTILE), step, summary);
  }

  private static ObjectNode record(String type, String id) {
    return JSON.createObjectNode().put("type", type).put("run", id);
  }
}
