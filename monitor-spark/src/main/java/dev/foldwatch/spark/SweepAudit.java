package dev.foldwatch.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foldwatch.cli.internal.shell.ExitStatus;
import dev.foldwatch.spark.internal.SweepCommand;
import java.io.PrintWriter;
import org.apache.spark.sql.SparkSession;

/** The main class for {@code spark-submit}. Its command line is its whole interface. */
public final class SweepAudit {
  private SweepAudit() {}

  public static void main(String[] args) {
    int status =
        SweepCommand.run(
            new PrintWriter(System.out, true, UTF_8),
            new PrintWriter(System.err, true, UTF_8),
            args);
    SparkSession.getDefaultSession().foreach(SweepAudit::stop);
    // Some cluster managers take any call of exit for a failure.
    if (status != ExitStatus.CLEAN) {
      System.exit(status);
    }
  }

  private static SparkSession stop(SparkSession spark) {
    spark.stop();
    return spark;
  }
}
