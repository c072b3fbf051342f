package dev.foldwatch.spark.internal;

import dev.foldwatch.cli.internal.trajectory.Row;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;

/** Sorts points as rows of Spark SQL, which it need not deserialise to compare or to spill. */
final class PointSort {
  private static final StructType SCHEMA =
      StructType.fromDDL(
          "run string, position double, problem string, mayBeComment boolean,"
              + " t double, y binary, `order` int, parameters binary");

  private PointSort() {}

  /** Sorts by run and position into ranges of equal size, so that a long run spans partitions. */
  static JavaRDD<Point> sort(SparkSession spark, JavaRDD<Point> points) {
    Column[] order = {functions.col("run"), functions.col("position")};
    int partitions = Integer.parseInt(spark.conf().get("spark.sql.shuffle.partitions"));
    return spark
        .createDataFrame(points.map(PointSort::cells), SCHEMA)
        .repartitionByRange(partitions, order)
        .sortWithinPartitions(order)
        .javaRDD()
        .map(PointSort::point);
  }

  private static org.apache.spark.sql.Row cells(Point point) {
    Row row = point.row() == null ? new Row(0, new double[0], 0) : point.row();
    return RowFactory.create(
        point.run(),
        point.position(),
        point.problem(),
        point.mayBeComment(),
        row.t(),
        bytes(row.y()),
        row.order(),
        bytes(point.parameters().stream().mapToDouble(Double::doubleValue).toArray()));
  }

  private static Point point(org.apache.spark.sql.Row cells) {
    String run = cells.getString(0);
    if (!cells.isNullAt(2)) {
      Point malformed = Point.malformed(run, cells.getString(2));
      return cells.getBoolean(3) ? malformed.orComment() : malformed;
    }
    Row row = new Row(cells.getDouble(4), doubles((byte[]) cells.get(5)), cells.getInt(6));
    List<Double> parameters = Arrays.stream(doubles((byte[]) cells.get(7))).boxed().toList();
    return new Point(run, cells.getDouble(1), row, parameters, null, false);
  }

  private static byte[] bytes(double[] values) {
    byte[] bytes = new byte[values.length * Double.BYTES];
    ByteBuffer.wrap(bytes).asDoubleBuffer().put(values);
    return bytes;
  }

  private static double[] doubles(byte[] bytes) {
    double[] values = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).asDoubleBuffer().get(values);
    return values;
  }
}
