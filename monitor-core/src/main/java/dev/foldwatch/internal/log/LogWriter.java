package dev.foldwatch.internal.log;

import static java.lang.Math.min;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * Appends one run to a log, within the limits on detail. It writes whole lines only, and a failure
 * to write is reported once and thrown to nobody.
 */
public final class LogWriter {
  public static final int FULL_RECORDS = 1_000;
  public static final int MAX_RECORDS = 100_000;

  /** Full records of large systems stop at this size, whatever their number. */
  private static final long FULL_BYTES = 256L << 20;

  private static final int FLUSH_BYTES = 1 << 16;

  private final OutputStream out;
  private final Records records =
      new Records(String.format("%012x", new SplittableRandom().nextLong() >>> 16));
  private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
  private final Consumer<String> onFailure;
  private final int fullRecords;
  private final int maxRecords;
  private volatile boolean wantsDetail;
  private long steps;
  private long bytes;
  private boolean failed;

  public LogWriter(OutputStream out, int fullRecords, int maxRecords, Consumer<String> onFailure) {
    this.out = out;
    this.fullRecords = min(fullRecords, maxRecords);
    this.maxRecords = maxRecords;
    this.onFailure = onFailure;
    wantsDetail = this.fullRecords > 0;
  }

  /** Whether the next step record would be full. Any thread may ask. */
  public boolean wantsDetail() {
    return wantsDetail;
  }

  public void run(List<Map<String, Object>> watched, Map<String, Object> settings) {
    pending.writeBytes(records.run(watched, settings));
    flush();
  }

  public void step(Flag flag) {
    if (steps < maxRecords && !failed) {
      byte[] line = records.step(flag, wantsDetail);
      pending.writeBytes(line);
      bytes += line.length;
      if (pending.size() > FLUSH_BYTES) {
        flush();
      }
    }
    wantsDetail = ++steps < fullRecords && bytes < FULL_BYTES && !failed;
  }

  /**
   * Writes the summary and closes the log. It tries even after a failure, since space may be back.
   */
  public void summary(Counts total, List<IntegratorSummary> integrators, List<String> problems) {
    if (failed) {
      pending.write('\n');
    }
    pending.writeBytes(records.summary(total, integrators, problems));
    flush();
    try {
      out.close();
    } catch (IOException e) {
      fail(e);
    }
  }

  public void flush() {
    try {
      if (pending.size() > 0) {
        pending.writeTo(out);
      }
    } catch (IOException e) {
      fail(e);
    }
    pending.reset();
  }

  private void fail(IOException cause) {
    if (!failed) {
      failed = true;
      onFailure.accept(
          "The log cannot be written ("
              + cause.getMessage()
              + "), so it lacks records. Steps are still checked and counted. Free some space, or log elsewhere.");
    }
  }
}
