package dev.foldwatch.spark.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foldwatch.cli.internal.audit.Sample;
import dev.foldwatch.cli.internal.audit.Steps;
import dev.foldwatch.cli.internal.model.Setup;
import dev.foldwatch.cli.internal.trajectory.Row;
import dev.foldwatch.internal.log.IntegratorSummary;
import dev.foldwatch.internal.log.LogWriter;
import dev.foldwatch.internal.log.Records;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What was found in consecutive rows of one run. */
final class Part implements Serializable {
  /** Far fewer than for a run on its own, since a sweep has thousands of runs. */
  static final int FULL_RECORDS = 10;

  private static final long serialVersionUID = 1;

  final IntegratorSummary summary;

  /** How many of the run's rows come before these. */
  final long firstRow;

  /** The log's records of the first flagged steps, without and with their detail. */
  final ArrayList<String> brief = new ArrayList<>();

  final ArrayList<String> full = new ArrayList<>();

  /** The rows that lead up to each step that may be in the run's {@link Sample}. */
  final TreeMap<Long, List<Row>> sample = new TreeMap<>();

  @Nullable String problem;

  /** Whether any of its lines is surely no comment. */
  boolean hasRow;

  Part(IntegratorSummary summary, long firstRow) {
    this.summary = summary;
    this.firstRow = firstRow;
  }

  /** Puts a run together from its parts, which come in any order. */
  static Part join(Iterable<Part> parts) {
    List<Part> sorted = new ArrayList<>();
    parts.forEach(sorted::add);
    sorted.sort(Comparator.comparingLong(part -> part.firstRow));
    Part whole =
        new Part(
            new IntegratorSummary(sorted.get(0).summary.name(), sorted.get(0).summary.method()), 0);
    for (Part part : sorted) {
      part.summary.parameters().forEach(whole.summary.parameters()::putIfAbsent);
      whole.summary.append(part.summary);
      part.brief.stream()
          .limit(LogWriter.MAX_RECORDS - whole.brief.size())
          .forEach(whole.brief::add);
      part.full.stream().limit(FULL_RECORDS - whole.full.size()).forEach(whole.full::add);
      whole.hasRow |= part.hasRow;
      whole.sample.putAll(part.sample);
      whole.problem = whole.problem == null ? part.problem : whole.problem;
    }
    return whole;
  }

  /** The run's id in the log follows from its name, so all partitions and attempts agree on it. */
  Records records() {
    return new Records(UUID.nameUUIDFromBytes(summary.name().getBytes(UTF_8)).toString());
  }

  static String line(byte[] record) {
    return new String(record, UTF_8).strip();
  }

  long steps() {
    return summary.counts().checked() + summary.counts().skipped();
  }

  /** The steps that the audit of this run alone would sample. */
  List<Sample.Entry> sampled(Setup setup) {
    List<Sample.Entry> entries = new ArrayList<>();
    sample.forEach(
        (number, rows) -> {
          if (Sample.has(number, steps())) {
            Steps steps = new Steps(setup);
            rows.subList(0, rows.size() - 1).forEach(steps::next);
            Row end = rows.get(rows.size() - 1);
            Optional.ofNullable(steps.next(end))
                .ifPresent(step -> entries.add(new Sample.Entry(number, step, end.order())));
          }
        });
    return entries;
  }
}
