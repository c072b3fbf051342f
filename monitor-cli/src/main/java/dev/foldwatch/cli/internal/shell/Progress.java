package dev.foldwatch.cli.internal.shell;

import java.io.Console;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar that shows only on a terminal and for long work, and leaves no trace. */
public final class Progress implements AutoCloseable {
  private static final Duration QUIET = Duration.ofMillis(500);
  private static final int WIDTH = 72;

  private volatile @Nullable Drawing drawing;

  private record Drawing(ProgressBar bar, Line line) {}

  private Progress(@Nullable Drawing drawing) {
    this.drawing = drawing;
  }

  /** Starts work of so many units, such as bytes or steps. */
  public static Progress start(PrintWriter err, String task, long total) {
    return onTerminal() && total > 0 ? drawn(err, task, total, QUIET) : new Progress(null);
  }

  static Progress drawn(PrintWriter err, String task, long total, Duration quiet) {
    Line line = new Line(err, System.nanoTime() + quiet.toNanos());
    ProgressBarBuilder builder =
        new ProgressBarBuilder()
            .setTaskName(task)
            .setInitialMax(total)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(100)
            .setConsumer(line);
    return new Progress(new Drawing(builder.build(), line));
  }

  @SuppressWarnings("SystemConsoleNull") // Java 17 has no other test.
  private static boolean onTerminal() {
    Console console = System.console();
    try {
      // Java 22 to 24 give a console even when output is redirected.
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }

  /** Counts finished units. Any thread may call it. */
  public void advance(long units) {
    Drawing shown = drawing;
    if (shown != null) {
      shown.bar().stepBy(units);
    }
  }

  /** Returns the stream, with each byte read counted as a unit. */
  public InputStream track(InputStream bytes) {
    return new FilterInputStream(bytes) {
      @Override
      public int read() throws IOException {
        int next = super.read();
        advance(next < 0 ? 0 : 1);
        return next;
      }

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = super.read(buffer, offset, length);
        advance(Math.max(0, count));
        return count;
      }
    };
  }

  /** Takes the bar away for good, so that results can be printed while the work goes on. */
  public void hide() {
    Drawing shown = drawing;
    drawing = null;
    if (shown != null) {
      shown.bar().close();
      // A bar that is closed before its first update leaves its line open.
      shown.line().close();
    }
  }

  @Override
  public void close() {
    hide();
  }

  /** The terminal's last line. */
  private static final class Line implements ProgressBarConsumer {
    private final PrintWriter err;
    private final long from;
    private boolean shown;
    private boolean closed;

    Line(PrintWriter err, long from) {
      this.err = err;
      this.from = from;
    }

    @Override
    public int getMaxRenderedLength() {
      return WIDTH;
    }

    @Override
    public synchronized void accept(String rendered) {
      if (!closed && System.nanoTime() - from >= 0) {
        shown = true;
        err.append('\r').append(rendered).flush();
      }
    }

    @Override
    public synchronized void close() {
      closed = true;
      if (shown) {
        shown = false;
        err.append('\r').append(" ".repeat(WIDTH)).append('\r').flush();
      }
    }
  }
}
