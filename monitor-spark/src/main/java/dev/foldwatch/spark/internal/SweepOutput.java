package dev.foldwatch.spark.internal;

import dev.foldwatch.Verdict;
import dev.foldwatch.cli.internal.trajectory.Decimals;
import dev.foldwatch.internal.log.Counts;
import dev.foldwatch.internal.log.IntegratorSummary;
import dev.foldwatch.internal.log.LooseStep;
import dev.foldwatch.internal.text.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** Writes the logs and the table of runs. Spark commits each file once, whatever is retried. */
final class SweepOutput {
  private static final StructType RESULTS =
      StructType.fromDDL(
          "run string, status string, steps long, consistent long, `off-branch` long, `invalid-step` long, undecided long, skipped long,"
              + " firstBadStep long, firstBadT double, leastCriticalStep double, problem string,"
              + " loose long, worstLooseStep long, worstLooseDistance double");

  private final SparkSession spark;
  private final String folder;
  private final FileSystem files;

  SweepOutput(SparkSession spark, String folder) throws IOException {
    this.spark = spark;
    this.folder = folder;
    Path path = new Path(folder);
    files = path.getFileSystem(spark.sparkContext().hadoopConfiguration());
    if (files.exists(path)) {
      throw new IllegalArgumentException(folder + " exists. Remove it, or name a new folder.");
    }
  }

  /** How many runs have each status, and the counts of all their steps. */
  record Totals(Map<RunResult.Status, Long> runs, Counts steps) {}

  Totals write(JavaRDD<RunResult> results, List<String> parameters) throws IOException {
    results.persist(StorageLevel.MEMORY_AND_DISK_SER());
    spark
        .createDataset(results.flatMap(result -> result.log().iterator()).rdd(), Encoders.STRING())
        .write()
        .text(folder + "/logs");
    removeEmptyLogs();
    StructType schema = RESULTS;
    for (String parameter : parameters) {
      boolean taken = Stream.of(schema.fieldNames()).anyMatch(parameter::equalsIgnoreCase);
      schema = schema.add(taken ? "parameter " + parameter : parameter, DataTypes.DoubleType);
    }
    spark
        .createDataFrame(results.map(result -> row(result, parameters)), schema)
        .repartition(1)
        .sortWithinPartitions("run")
        .write()
        .option("header", true)
        .option("escape", "\"")
        .csv(folder + "/runs");
    Map<RunResult.Status, Long> counts = new HashMap<>();
    // Spark cannot group by an enum, whose hash differs between JVMs.
    results
        .map(result -> result.status().name())
        .countByValue()
        .forEach((status, count) -> counts.put(RunResult.Status.valueOf(status), count));
    Counts steps =
        results.map(result -> result.summary().counts()).fold(new Counts(), SweepOutput::sum);
    results.unpersist(false);
    return new Totals(counts, steps);
  }

  private static Counts sum(Counts total, Counts more) {
    total.add(more);
    return total;
  }

  /** Spark writes a first file even if it has no run, and an empty log reads as cut off. */
  private void removeEmptyLogs() throws IOException {
    for (FileStatus log :
        files.listStatus(new Path(folder, "logs"), path -> path.getName().startsWith("part-"))) {
      if (log.getLen() == 0 && !files.delete(log.getPath(), false)) {
        throw new IOException(
            log.getPath() + " is empty and cannot be removed. Leave it out of the review.");
      }
    }
  }

  private static org.apache.spark.sql.Row row(RunResult result, List<String> parameters) {
    IntegratorSummary summary = result.summary();
    Counts counts = summary.counts();
    List<@Nullable Object> cells = new ArrayList<>();
    cells.add(text(summary.name()));
    cells.add(result.status().toString());
    cells.add(counts.checked() + counts.skipped());
    Stream.of(Verdict.CONSISTENT, Verdict.OFF_BRANCH, Verdict.INVALID_STEP, Verdict.UNDECIDED)
        .forEach(verdict -> cells.add(counts.count(verdict)));
    cells.add(counts.skipped());
    cells.add(summary.firstBad().map(IntegratorSummary.Place::step).orElse(null));
    cells.add(summary.firstBad().map(IntegratorSummary.Place::t).orElse(null));
    cells.add(Double.isNaN(summary.leastCritical()) ? null : summary.leastCritical());
    cells.add(result.problem() == null ? null : text(result.problem()));
    LooseStep worst = counts.worstLoose();
    cells.add(counts.loose());
    cells.add(worst == null ? null : worst.step());
    cells.add(worst == null ? null : worst.distance());
    parameters.forEach(parameter -> cells.add(summary.parameters().get(parameter)));
    return RowFactory.create(cells.toArray());
  }

  /** Keeps a spreadsheet from taking text for a formula. */
  private static String text(String text) {
    String line = Numbers.oneLine(text).strip();
    return Decimals.parse(line).isPresent() ? line : line.replaceFirst("^(?=[-+=@])", "'");
  }
}
