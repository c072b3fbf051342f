package dev.foldwatch.cli.internal.log;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the logs that a command line names. */
public final class LogFiles {
  private LogFiles() {}

  /** Replaces each folder by the logs under it. A log that is named twice counts once. */
  public static List<Path> find(List<Path> given) throws IOException {
    List<Path> logs = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Path path : given) {
      if (!Files.exists(path)) {
        throw new NoSuchFileException(path.toString());
      }
      for (Path log : Files.isDirectory(path) ? under(path) : List.of(path)) {
        if (!Files.isRegularFile(log) || seen.add(log.toRealPath())) {
          logs.add(log);
        }
      }
    }
    return logs;
  }

  private static List<Path> under(Path folder) throws IOException {
    // The walk follows no link, not even the folder itself.
    Path real = folder.toRealPath();
    try (Stream<Path> files = Files.walk(real)) {
      List<Path> logs =
          files
              .filter(Files::isRegularFile)
              .map(real::relativize)
              .filter(LogFiles::isLog)
              .sorted()
              .map(folder::resolve)
              .toList();
      if (logs.isEmpty()) {
        throw new IOException(
            "The folder " + folder + " holds no .jsonl file. Name the logs themselves.");
      }
      return logs;
    }
  }

  /** Spark keeps the output of unfinished tasks under names that begin with _ or a dot. */
  private static boolean isLog(Path relative) {
    for (Path part : relative) {
      if (part.toString().startsWith(".") || part.toString().startsWith("_")) {
        return false;
      }
    }
    return relative.toString().toLowerCase(Locale.ROOT).endsWith(".jsonl");
  }
}
