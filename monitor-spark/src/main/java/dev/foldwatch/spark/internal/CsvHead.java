package dev.foldwatch.spark.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foldwatch.cli.internal.trajectory.Decimals;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.io.HadoopCodecStreams;

/**
 * The start of a CSV file.
 *
 * @param lines the header and the comments above it, made {@link Decimals#plain plain}
 */
record CsvHead(List<String> names, Set<String> lines) implements Serializable {
  /** Gives nothing for a file that is blank. */
  static Optional<CsvHead> read(Configuration hadoop, Path file, CsvCells cells)
      throws IOException {
    Set<String> lines = new HashSet<>();
    try (BufferedReader text =
        new BufferedReader(
            new InputStreamReader(HadoopCodecStreams.createInputStream(hadoop, file), UTF_8))) {
      for (String line = text.readLine(); line != null; line = text.readLine()) {
        String plain = Decimals.plain(line);
        if (!plain.isEmpty()) {
          lines.add(plain);
          if (!plain.startsWith("#")) {
            return Optional.of(new CsvHead(cells.split(plain), lines));
          }
        }
      }
    } catch (IOException unreadable) {
      throw new IOException(
          file + " cannot be read: " + unreadable.getMessage() + ". Replace or remove it.",
          unreadable);
    }
    if (!lines.isEmpty()) {
      throw new IllegalArgumentException(
          file + " has no header: each line starts with #. Name the columns in a line without it.");
    }
    return Optional.empty();
  }
}
