package dev.foldwatch.spark.internal;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/**
 * A sweep's CSV files. They are read as text, since Spark's CSV reader has one header for all files
 * and drops any line that starts as a comment does.
 */
final class CsvInput {
  private final List<String> patterns = new ArrayList<>();
  private final Map<String, Layout> layouts = new HashMap<>();

  private record Layout(CsvHead head, FileColumns columns) implements Serializable {}

  void add(SweepFile file, CsvHead head, FileColumns columns) {
    patterns.add(file.pattern());
    layouts.put(columns.file(), new Layout(head, columns));
  }

  JavaRDD<Point> points(SparkSession spark, SweepColumns sweep) {
    Broadcast<Map<String, Layout>> shared =
        JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(layouts);
    return spark
        .read()
        .text(patterns.toArray(String[]::new))
        .select(functions.col("value"), functions.input_file_name())
        .javaRDD()
        .mapPartitions(lines -> read(lines, shared.value(), sweep));
  }

  private static Iterator<Point> read(
      Iterator<Row> lines, Map<String, Layout> layouts, SweepColumns sweep) {
    CsvCells splitter = new CsvCells();
    FileReaders<CsvLines> readers =
        new FileReaders<>(
            file -> {
              Layout layout = requireNonNull(layouts.get(file), file);
              return new CsvLines(layout.head(), layout.columns(), sweep, splitter);
            });
    Iterable<Row> once = () -> lines;
    return StreamSupport.stream(once.spliterator(), false)
        .flatMap(line -> readers.of(line.getString(1)).read(line.getString(0)).stream())
        .iterator();
  }
}
