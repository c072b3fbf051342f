package dev.foldwatch.spark.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/** A sweep's Parquet files. Spark takes one file's schema for all, so it gets them in batches. */
final class ParquetInput {
  private final Map<Batch, List<String>> patterns = new LinkedHashMap<>();
  private final Map<String, FileColumns> files = new HashMap<>();

  /** What files must share to be read together. */
  private record Batch(ParquetHead head, int run, Set<Integer> numbers) {}

  void add(SweepFile file, ParquetHead head, FileColumns columns) {
    patterns
        .computeIfAbsent(
            new Batch(head, columns.run(), columns.numbers()), unused -> new ArrayList<>())
        .add(file.pattern());
    files.put(columns.file(), columns);
  }

  /** The points of each batch. */
  List<JavaRDD<Point>> points(SparkSession spark, SweepColumns sweep) {
    Broadcast<Map<String, FileColumns>> shared =
        JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(files);
    return patterns.entrySet().stream()
        .map(
            batch ->
                cells(
                    spark.read().parquet(batch.getValue().toArray(String[]::new)), batch.getKey()))
        .map(table -> table.javaRDD().mapPartitions(rows -> read(rows, shared.value(), sweep)))
        .toList();
  }

  /** The cells as text or doubles, with null for those that are not needed, and then the file. */
  private static Dataset<Row> cells(Dataset<Row> table, Batch batch) {
    StructField[] fields = table.schema().fields();
    List<Column> cells = new ArrayList<>();
    for (int i = 0; i < fields.length; i++) {
      Column column = functions.col("c" + i);
      if (i == batch.run()) {
        cells.add(column.cast("string"));
      } else if (!batch.numbers().contains(i)) {
        cells.add(functions.lit(null));
      } else {
        cells.add(
            fields[i].dataType().equals(DataTypes.StringType) ? column : column.try_cast("double"));
      }
    }
    cells.add(functions.input_file_name());
    // Users' names may hold dots and backticks, which Spark would parse.
    return table
        .toDF(IntStream.range(0, fields.length).mapToObj(i -> "c" + i).toArray(String[]::new))
        .select(cells.toArray(Column[]::new));
  }

  private static Iterator<Point> read(
      Iterator<Row> rows, Map<String, FileColumns> files, SweepColumns sweep) {
    FileReaders<PointReader> readers =
        new FileReaders<>(file -> new PointReader(requireNonNull(files.get(file), file), sweep));
    Iterable<Row> once = () -> rows;
    return StreamSupport.stream(once.spliterator(), false)
        .map(
            row -> {
              int width = row.size() - 1;
              return readers
                  .of(row.getString(width))
                  .read(IntStream.range(0, width).mapToObj(row::get).toList());
            })
        .iterator();
  }
}
