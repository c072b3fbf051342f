package dev.foldwatch.spark.internal;

import dev.foldwatch.cli.internal.model.Equations;
import dev.foldwatch.cli.internal.trajectory.Columns;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.RuntimeConfig;
import org.apache.spark.sql.SparkSession;

/** A sweep's files as one table. Each is matched to the model by its own columns. */
final class SweepTable {
  private final SparkSession spark;
  private final CsvInput csv = new CsvInput();
  private final ParquetInput parquet = new ParquetInput();
  private final List<FileColumns> files = new ArrayList<>();

  /** For each way in which the files' types write the id 1, the first such file. */
  private final Map<String, String> fileBySpelling = new LinkedHashMap<>();

  private final SweepColumns columns;

  SweepTable(SparkSession spark, List<SweepFile> tables, Equations equations, Columns.Order order)
      throws IOException {
    this.spark = spark;
    configure(spark);
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
    CsvCells splitter = new CsvCells();
    for (SweepFile file : tables) {
      if (ParquetHead.isParquet(hadoop, file.path())) {
        ParquetHead head = ParquetHead.read(hadoop, file.path());
        add(file, head, FileColumns.match(file, head.names(), equations, order));
      } else {
        CsvHead.read(hadoop, file.path(), splitter)
            .ifPresent(
                head -> add(file, head, FileColumns.match(file, head.names(), equations, order)));
      }
    }
    requireOneSpelling();
    columns = SweepColumns.of(files, equations.parameters());
  }

  private static void configure(SparkSession spark) {
    RuntimeConfig settings = spark.conf();
    // Spark would refuse the columns t and T, and a cluster may be set to skip files.
    settings.set("spark.sql.caseSensitive", true);
    settings.set("spark.sql.files.ignoreCorruptFiles", false);
    settings.set("spark.sql.files.ignoreMissingFiles", false);
    // It would also start a task for each file, only to list it again.
    settings.set(
        "spark.sql.sources.parallelPartitionDiscovery.parallelism",
        spark.sparkContext().defaultParallelism());
  }

  private void add(SweepFile file, ParquetHead head, FileColumns found) {
    parquet.add(file, head, found);
    files.add(found);
    fileBySpelling.putIfAbsent(
        found.run() < found.width() ? head.spellingOfOne(found.run()) : "1", found.file());
  }

  private void add(SweepFile file, CsvHead head, FileColumns found) {
    csv.add(file, head, found);
    files.add(found);
    fileBySpelling.putIfAbsent("1", found.file());
  }

  /** Ids are compared as text. A run split into 1 and 1.0 would lose the step between the two. */
  private void requireOneSpelling() {
    if (fileBySpelling.size() > 1) {
      List<String> clauses =
          fileBySpelling.entrySet().stream()
              .map(each -> each.getKey() + " in " + each.getValue())
              .toList();
      throw new IllegalArgumentException(
          "The same run's id would be "
              + String.join(" and ", clauses)
              + ". Give the column one type in all files.");
    }
  }

  SweepColumns columns() {
    return columns;
  }

  /** All the rows, by run and position. */
  JavaRDD<Point> points() {
    List<JavaRDD<Point>> batches = new ArrayList<>(parquet.points(spark, columns));
    batches.add(csv.points(spark, columns));
    @SuppressWarnings("unchecked") // Spark takes an array, and the list holds nothing else.
    JavaRDD<Point>[] all = (JavaRDD<Point>[]) batches.toArray(new JavaRDD<?>[0]);
    return PointSort.sort(
        spark, JavaSparkContext.fromSparkContext(spark.sparkContext()).union(all));
  }
}
