package dev.foldwatch.cli.internal.trajectory;

import dev.foldwatch.cli.internal.shell.Progress;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** A run's table, which can be read more than once. What comes through a pipe is kept on disk. */
public final class RunFile implements Closeable {
  private final String name;
  private final Path path;
  private final boolean temporary;
  private final Wanted wanted;

  /** Takes "-" for the standard input. */
  public RunFile(Path file, Wanted wanted) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IllegalArgumentException(file + " is a folder. Give the run's CSV file.");
    }
    boolean piped = file.toString().equals("-");
    this.wanted = wanted;
    name = piped ? "stdin" : file.toString();
    temporary = piped || !Files.isRegularFile(file);
    if (temporary) {
      try (InputStream in = piped ? System.in : Files.newInputStream(file)) {
        path = Files.createTempFile("foldwatch", ".csv");
        path.toFile().deleteOnExit();
        try (OutputStream out = Files.newOutputStream(path)) {
          in.transferTo(out);
        }
      }
    } else {
      path = file;
    }
  }

  public String name() {
    return name;
  }

  /**
   * Hands over each row in order, under a progress bar with this task's name. Returns the spent
   * reader, for its notes.
   */
  public RowReader read(PrintWriter err, String task, Consumer<Row> action) throws IOException {
    try (Progress progress = Progress.start(err, task, Files.size(path));
        InputStream bytes = progress.track(Files.newInputStream(path))) {
      RowReader reader = new RowReader(name, bytes, wanted);
      for (Row row = reader.next(); row != null; row = reader.next()) {
        action.accept(row);
      }
      return reader;
    }
  }

  @Override
  public void close() throws IOException {
    if (temporary) {
      Files.deleteIfExists(path);
    }
  }
}
