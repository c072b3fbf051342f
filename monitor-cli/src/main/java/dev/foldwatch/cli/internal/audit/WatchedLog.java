package dev.foldwatch.cli.internal.audit;

import dev.foldwatch.internal.log.LogFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A log whose failure is thrown when it is closed. A monitor only warns, to spare the simulation,
 * but an audit that could not write its log has not done its work.
 */
final class WatchedLog extends OutputStream {
  private final Path path;
  private final OutputStream out;
  private volatile @Nullable IOException failure;

  WatchedLog(Path path) throws IOException {
    this.path = path;
    out = LogFile.append(path);
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    out.close();
    IOException cause = failure;
    if (cause != null) {
      throw new IOException(
          path
              + " cannot be written ("
              + cause.getMessage()
              + "). Free some space, or log elsewhere.",
          cause);
    }
  }
}
