package dev.foldwatch.cli.internal.log;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.foldwatch.internal.log.Texts;
import dev.foldwatch.internal.text.Numbers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Streams a log: it sorts the records into runs, and hands on each step without keeping it. */
public final class LogReader {
  private static final int LONGEST_LINE = 64_000_000;

  /** A file that begins with so many lines that are no records is not a log. */
  private static final int MOST_LEADING_DAMAGED = 100;

  private static final String RECORD_START = "{\"type\":";
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .build();

  private final Path path;
  private final StepListener listener;
  private final List<Run> runs = new ArrayList<>();
  private final Map<String, Run> open = new HashMap<>();
  private long damaged;
  private long firstDamaged;
  private boolean lastIsTorn;

  /** Takes the step records in the log's order. The integrator is not yet read to its end. */
  @FunctionalInterface
  public interface StepListener {
    void accept(Integrator integrator, StepRecord step) throws IOException;
  }

  private LogReader(Path path, StepListener listener) {
    this.path = path;
    this.listener = listener;
  }

  /**
   * Reads every whole record, whatever lies between them.
   *
   * @throws IOException if the bytes are not a log
   */
  public static Log read(Path path, InputStream bytes, StepListener listener) throws IOException {
    return new LogReader(path, listener)
        .read(new Lines(Texts.reader(bytes), path.toString(), LONGEST_LINE));
  }

  private Log read(Lines lines) throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (!line.isBlank()) {
        // Logs that were joined may each bring a byte-order mark.
        take(line.startsWith("\uFEFF") ? line.substring(1) : line, lines.number());
      }
      if (runs.isEmpty() && damaged >= MOST_LEADING_DAMAGED) {
        break;
      }
    }
    if (runs.isEmpty() && damaged > (lastIsTorn ? 1 : 0)) {
      throw new IOException(
          path
              + " is not a Foldwatch log: line "
              + firstDamaged
              + " is not a JSON record of type run, step or summary. Give the file that the log"
              + " option of the monitor or the audit names.");
    }
    return new Log(runs, problems());
  }

  private void take(String line, long number) throws IOException {
    JsonNode record = parse(line);
    lastIsTorn =
        record.isMissingNode() && (line.startsWith(RECORD_START) || RECORD_START.startsWith(line));
    if (!accept(record) && damaged++ == 0) {
      firstDamaged = number;
    }
  }

  private static JsonNode parse(String line) {
    try {
      return JSON.readTree(line);
    } catch (JsonProcessingException notJson) {
      return MissingNode.getInstance();
    }
  }

  /** Adds a record to its run, and says whether it is whole. */
  private boolean accept(JsonNode record) throws IOException {
    String id = record.path("run").asText();
    switch (record.path("type").asText()) {
      case "run" -> start(id).begin(record);
      case "step" -> {
        if (!Fields.isCount(record.path("step")) || !record.path("verdict").isTextual()) {
          return false;
        }
        StepRecord step = new StepRecord(record);
        listener.accept(run(id).add(step), step);
      }
      case "summary" -> {
        if (!Fields.hasCounts(record)
            || !Fields.elements(record.path("integrators")).allMatch(Fields::hasCounts)) {
          return false;
        }
        run(id).end(record);
        open.remove(id);
      }
      default -> {
        // Later releases may add types of record, but a log never begins with one.
        return record.path("type").isTextual() && !runs.isEmpty();
      }
    }
    return true;
  }

  private Run start(String id) {
    Run run = new Run(path, id);
    runs.add(run);
    open.put(id, run);
    return run;
  }

  private Run run(String id) {
    Run run = open.get(id);
    if (run == null) {
      run = start(id);
      run.lacksBeginning();
    }
    return run;
  }

  private List<String> problems() {
    if (damaged == 0) {
      return runs.isEmpty()
          ? List.of(path + " is empty: its run was cut off before the first record. Run it again.")
          : List.of();
    }
    String where = "line " + firstDamaged + " of " + path;
    String what =
        damaged > 1
            ? Numbers.count(damaged, "line") + " are torn or damaged, the first being " + where
            : lastIsTorn
                ? "The last line is torn (" + where + "), as when a run is killed or still writing"
                : "A line is torn or damaged (" + where + ")";
    return List.of(what + ". All whole records were read.");
  }
}
