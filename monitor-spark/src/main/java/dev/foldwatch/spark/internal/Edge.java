package dev.foldwatch.spark.internal;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The end of a stretch of sorted rows: all that the next partition needs to go on.
 *
 * @param rows how many rows of the last run the stretch has
 * @param tail the last few of them
 */
record Edge(String run, long rows, List<Point> tail) implements Serializable {
  static final Edge NONE = new Edge("", 0, List.of());

  /** Finds the end of a partition, and keeps so many rows. */
  static Edge of(Iterator<Point> partition, int kept) {
    String run = "";
    long rows = 0;
    Deque<Point> tail = new ArrayDeque<>();
    while (partition.hasNext()) {
      Point point = partition.next();
      if (!point.run().equals(run)) {
        run = point.run();
        rows = 0;
        tail.clear();
      }
      rows++;
      tail.add(point);
      if (tail.size() > kept) {
        tail.remove();
      }
    }
    return new Edge(run, rows, List.copyOf(tail));
  }

  /** The end of this stretch and the next together. */
  Edge then(Edge next, int kept) {
    if (next.rows == 0) {
      return this;
    } else if (!next.run.equals(run)) {
      return next;
    }
    List<Point> both = Stream.concat(tail.stream(), next.tail.stream()).toList();
    return new Edge(
        run,
        rows + next.rows,
        List.copyOf(both.subList(Math.max(0, both.size() - kept), both.size())));
  }
}
