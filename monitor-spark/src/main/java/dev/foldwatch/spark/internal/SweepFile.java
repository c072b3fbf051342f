package dev.foldwatch.spark.internal;

import java.util.Map;
import org.apache.hadoop.fs.Path;

/**
 * One file of a sweep.
 *
 * @param folders the cells that folders such as {@code k=0.5} give to each of its rows
 */
record SweepFile(Path path, Map<String, String> folders) {
  /** A pattern that matches only this file, since Spark takes every path for a pattern. */
  String pattern() {
    return path.toString().replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0");
  }
}
