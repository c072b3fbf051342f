package dev.foldwatch.spark.internal;

import dev.foldwatch.cli.internal.model.Equations;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * The audit as a Spark job. A step belongs to the partition that holds the row in which it ends. A
 * first pass finds the rows that each partition needs from those before it, so no step is lost or
 * doubled at a boundary. No task has a side effect, so any may be retried.
 */
final class Partitions {
  private Partitions() {}

  /** Takes the number of points before x that a step needs. */
  static JavaRDD<RunResult> audit(JavaRDD<Point> points, Plan plan, int depth) {
    int kept = depth + 1;
    List<Edge> starts = new ArrayList<>(List.of(Edge.NONE));
    for (Edge end :
        points.mapPartitions(rows -> List.of(Edge.of(rows, kept)).iterator()).collect()) {
      starts.add(starts.get(starts.size() - 1).then(end, kept));
    }
    Broadcast<List<Edge>> edges =
        JavaSparkContext.fromSparkContext(points.context()).broadcast(starts);
    return points
        .mapPartitionsWithIndex(
            (index, rows) -> new PartitionAudit(rows, plan, edges.value().get(index)), false)
        .groupBy(
            part -> part.summary.name(),
            Math.min(starts.size(), points.context().defaultParallelism()))
        .values()
        .mapPartitions(runs -> results(runs, plan));
  }

  private static Iterator<RunResult> results(Iterator<Iterable<Part>> runs, Plan plan) {
    Equations equations = plan.source().load();
    Iterable<Iterable<Part>> once = () -> runs;
    return StreamSupport.stream(once.spliterator(), false)
        .map(Part::join)
        .filter(run -> run.hasRow)
        .map(run -> RunResult.of(run, plan, equations))
        .iterator();
  }
}
