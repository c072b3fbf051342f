package dev.foldwatch.internal.log;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens log files. */
public final class LogFile {
  private LogFile() {}

  /**
   * Opens a log for appending, and makes its folder. The stream is no channel, which an interrupt
   * would close.
   */
  public static OutputStream append(Path path) throws IOException {
    Path folder = path.toAbsolutePath().getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    boolean torn = false;
    if (Files.isRegularFile(path) && Files.isReadable(path) && Files.size(path) > 0) {
      try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
        file.seek(file.length() - 1);
        torn = file.read() != '\n';
      }
    }
    OutputStream out = new FileOutputStream(path.toFile(), true);
    if (torn) {
      // A killed run left half a line, which must not swallow this run's first.
      out.write('\n');
    }
    return out;
  }
}
