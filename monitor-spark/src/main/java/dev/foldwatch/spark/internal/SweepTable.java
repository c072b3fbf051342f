package dev.foldwatch.spark.internal;

import dev.foldwatch.cli.internal.model.Equations;
import dev.foldwatch.cli.internal.trajectory.Columns;
import dev.foldwatch.cli.internal.trajectory.Decimals;
import dev.foldwatch.cli.internal.trajectory.Header;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A sweep's table, with its columns matched to the model. */
final class SweepTable {
  private static final String BROKEN = "_foldwatch_broken_line";

  private final Dataset<org.apache.spark.sql.Row> table;
  private final List<String> names;
  private final Columns columns;
  private final int run;
  private final int step;
  private final Map<String, Integer> parameters = new LinkedHashMap<>();

  SweepTable(SparkSession spark, String path, Equations equations, Columns.Order order)
      throws IOException {
    Dataset<org.apache.spark.sql.Row> read =
        isParquet(spark, path)
            ? spark.read().parquet(path).withColumn(BROKEN, functions.lit(null).cast("string"))
            : csv(spark, path);
    names = List.of(read.columns());
    // Users' names may hold dots and backticks, which Spark would parse.
    table =
        read.toDF(IntStream.range(0, names.size()).mapToObj(i -> "c" + i).toArray(String[]::new));
    Header header = new Header(names, equations.names());
    try {
      columns = Columns.match(header, equations.names(), order);
      List<Integer> runs = header.findOther(List.of("run", "run_id"));
      if (runs.isEmpty()) {
        throw new IllegalArgumentException(
            "no column is named 'run'. Add one with each row's run id.");
      }
      run = Columns.only(runs, "run");
      for (String parameter : equations.parameters()) {
        List<Integer> found = header.findOther(List.of(parameter));
        if (!found.isEmpty()) {
          parameters.put(parameter, Columns.only(found, parameter));
        }
      }
      List<Integer> steps = header.findOther(List.of("step"));
      step =
          steps.isEmpty() || parameters.containsValue(steps.get(0))
              ? -1
              : Columns.only(steps, "step");
    } catch (IllegalArgumentException mismatch) {
      throw new IllegalArgumentException(path + ": " + mismatch.getMessage(), mismatch);
    }
  }

  private static boolean isParquet(SparkSession spark, String path) throws IOException {
    var pattern = new org.apache.hadoop.fs.Path(path);
    FileSystem files = pattern.getFileSystem(spark.sparkContext().hadoopConfiguration());
    FileStatus[] found = files.globStatus(pattern);
    if (found == null || found.length == 0) {
      throw new IllegalArgumentException(path + " does not exist. Check the path.");
    }
    for (var all = files.listFiles(found[0].getPath(), true); all.hasNext(); ) {
      String name = all.next().getPath().getName();
      if (!name.startsWith("_") && !name.startsWith(".")) {
        return name.toLowerCase(Locale.ROOT).endsWith(".parquet");
      }
    }
    return false;
  }

  /** Reads each cell as text, and keeps the lines that have too few or too many. */
  private static Dataset<org.apache.spark.sql.Row> csv(SparkSession spark, String path) {
    DataFrameReader reader =
        spark
            .read()
            .option("header", true)
            .option("comment", "#")
            .option("escape", "\"")
            .option("ignoreLeadingWhiteSpace", true)
            .option("ignoreTrailingWhiteSpace", true)
            .option("enforceSchema", false)
            .option("columnPruning", false);
    StructType schema = reader.csv(path).schema().add(BROKEN, DataTypes.StringType);
    return reader.schema(schema).option("columnNameOfCorruptRecord", BROKEN).csv(path);
  }

  SweepColumns columns() {
    return new SweepColumns(List.copyOf(parameters.keySet()), step >= 0, columns.order() >= 0);
  }

  /** Sorts the rows into ranges of equal size, so that a long run spans partitions. */
  JavaRDD<Point> points() {
    Set<Integer> used = new HashSet<>(columns.state());
    used.addAll(parameters.values());
    used.addAll(List.of(columns.time(), columns.order()));
    List<Column> selected = new ArrayList<>();
    selected.add(table.col("c" + run).cast("string").as("run"));
    selected.add(number(step >= 0 ? step : columns.time()).as("position"));
    selected.add(table.col("c" + names.indexOf(BROKEN)));
    for (int i = 0; i < names.size(); i++) {
      selected.add((used.contains(i) ? number(i) : functions.lit(0.0)).as("n" + i));
    }
    Column[] order = {functions.col("run"), functions.col("position")};
    int partitions =
        Integer.parseInt(table.sparkSession().conf().get("spark.sql.shuffle.partitions"));
    return table
        .select(selected.toArray(Column[]::new))
        .repartitionByRange(partitions, order)
        .sortWithinPartitions(order)
        .javaRDD()
        .map(new PointReader(names, columns, List.copyOf(parameters.values()))::read);
  }

  /** A column as doubles, with null for what is no number. Text is read as the audit reads it. */
  private Column number(int index) {
    Column column = table.col("c" + index);
    UDF1<@Nullable String, @Nullable Double> parse = SweepTable::parse;
    return table.schema().fields()[index].dataType().equals(DataTypes.StringType)
        ? functions.udf(parse, DataTypes.DoubleType).apply(column)
        : column.try_cast("double");
  }

  private static @Nullable Double parse(@Nullable String text) {
    OptionalDouble value =
        text == null ? OptionalDouble.empty() : Decimals.parse(Decimals.plain(text));
    return value.isPresent() ? value.getAsDouble() : null;
  }
}
