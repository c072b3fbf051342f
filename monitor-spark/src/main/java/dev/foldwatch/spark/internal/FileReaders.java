package dev.foldwatch.spark.internal;

import java.net.URI;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Keeps the reader of the file that a task is in, as it goes from file to file. */
final class FileReaders<T> {
  private final Function<String, T> open;
  private String current = "";
  private @Nullable T reader;

  /** Takes what makes a reader from a {@link FileColumns#file}. */
  FileReaders(Function<String, T> open) {
    this.open = open;
  }

  /** Takes the value of Spark's {@code input_file_name}. */
  T of(String uri) {
    if (reader == null || !uri.equals(current)) {
      current = uri;
      reader = open.apply(new Path(URI.create(uri)).toString());
    }
    return reader;
  }
}
