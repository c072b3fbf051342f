package dev.foldwatch.internal.log;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.foldwatch.internal.branch.Curve;
import dev.foldwatch.internal.check.Finding;
import dev.foldwatch.internal.check.Settings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Writes each type of record as one line of JSON. */
public final class Records {
  /** The format's version. Fields may be added within a version, but never change their meaning. */
  public static final int VERSION = 1;

  private static final JsonFactory JSON = new JsonFactory();

  private final String run;

  /**
   * Takes the id that ties a run's records together, where several processes append to one file.
   */
  public Records(String run) {
    this.run = run;
  }

  /** How an integrator or a hook is checked, for the run record. */
  public static Map<String, Object> describe(String name, Settings settings) {
    Map<String, Object> watched = new LinkedHashMap<>();
    watched.put("name", name);
    watched.put("method", settings.method());
    watched.put("budget", settings.budget());
    if (settings.proves()) {
      watched.put("prove", true);
    }
    if (settings.tolerance().isStated()) {
      watched.put("rtol", settings.tolerance().rtol());
      watched.put("atol", settings.tolerance().atol());
    }
    return watched;
  }

  public byte[] run(List<Map<String, Object>> watched, Map<String, Object> settings) {
    Map<String, Object> record = start("run");
    record.put("version", VERSION);
    record.put("started", Instant.now().toString());
    record.put("watched", watched);
    record.put("settings", settings);
    return line(record);
  }

  public byte[] step(Flag flag, boolean full) {
    Finding result = flag.result();
    Map<String, Object> record = start("step");
    record.put("integrator", flag.integrator());
    record.put("step", flag.step());
    record.put("t", flag.t());
    record.put("h", flag.h());
    record.put("verdict", result.verdict().toString());
    record.put("cause", result.cause().orElseThrow().toString());
    result.criticalStep().ifPresent(critical -> record.put("criticalStep", critical));
    record.put("message", result.message());
    if (result.isProved()) {
      record.put("proved", true);
    }
    record.put("components", result.components());
    if (full) {
      record.put("method", flag.settings().method());
      record.put("names", flag.settings().names());
      record.put("x", flag.taken().x());
      record.put("y", flag.taken().y());
      result.principal().ifPresent(principal -> record.put("principal", principal));
      result.principalRadius().ifPresent(radius -> record.put("principalRadius", radius));
      Curve branch = flag.branch();
      if (branch != null && branch.size() > 0) {
        record.put("branch", branch(branch, flag.traced()));
      }
    }
    return line(record);
  }

  private static Map<String, Object> branch(Curve curve, List<Integer> components) {
    Map<String, Object> branch = new LinkedHashMap<>();
    branch.put("components", components);
    branch.put("h", IntStream.range(0, curve.size()).mapToDouble(curve::h).toArray());
    branch.put("y", IntStream.range(0, curve.size()).mapToObj(curve::y).toList());
    branch.put("folds", curve.folds());
    branch.put("principalSize", curve.principalSize());
    return branch;
  }

  /** Takes the whole run's counts, the integrators to list, and what was wrong with the set-up. */
  public byte[] summary(Counts total, List<IntegratorSummary> integrators, List<String> problems) {
    Map<String, Object> record = start("summary");
    record.putAll(total.fields());
    record.put("problems", problems);
    record.put("integrators", integrators.stream().map(Records::integrator).toList());
    return line(record);
  }

  private static Map<String, Object> integrator(IntegratorSummary summary) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("name", summary.name());
    entry.put("method", summary.method());
    entry.putAll(summary.counts().fields());
    if (summary.counts().checked() > 0) {
      entry.put("start", summary.start());
      entry.put("end", summary.end());
    }
    summary
        .firstFlagged()
        .ifPresent(
            place ->
                entry.put(
                    "firstFlagged", new TreeMap<>(Map.of("step", place.step(), "t", place.t()))));
    if (!Double.isNaN(summary.leastCritical())) {
      entry.put("leastCriticalStep", summary.leastCritical());
    }
    if (!Double.isNaN(summary.provedUntil())) {
      entry.put("provedUntil", summary.provedUntil());
    }
    summary.obstacle().ifPresent(reason -> entry.put("obstacle", reason));
    if (!summary.parameters().isEmpty()) {
      entry.put("parameters", summary.parameters());
    }
    return entry;
  }

  private Map<String, Object> start(String type) {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("type", type);
    record.put("run", run);
    return record;
  }

  private static byte[] line(Map<String, Object> record) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = JSON.createGenerator(bytes)) {
      write(json, record);
      json.writeRaw('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void write(JsonGenerator json, Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName((String) entry.getKey());
        write(json, entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object element : list) {
        write(json, element);
      }
      json.writeEndArray();
    } else if (value instanceof double[] vector) {
      json.writeArray(vector, 0, vector.length);
    } else {
      json.writeObject(value);
    }
  }
}
