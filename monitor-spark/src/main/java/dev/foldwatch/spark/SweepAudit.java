package dev.foldwatch.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foldwatch.cli.internal.shell.Errors;
import dev.foldwatch.cli.internal.shell.ExitStatus;
import dev.foldwatch.spark.internal.SweepCommand;
import java.io.PrintWriter;
import org.apache.spark.sql.SparkSession;

/** The main class for {@code spark-submit}. Its command line is its whole interface. */
public final class SweepAudit {
  private SweepAudit() {}

  public static void main(String[] args) {
    PrintWriter err = new PrintWriter(System.err, true, UTF_8);
    int status;
    try {
      status = SweepCommand.run(new PrintWriter(System.out, true, UTF_8), err, args);
      SparkSession.getDefaultSession().foreach(SweepAudit::stop);
    } catch (NoClassDefFoundError missing) {
      Errors.print(
          err,
          "The class " + missing.getMessage() + " is missing. Run this jar with spark-submit.");
      status = ExitStatus.BAD_INPUT;
    } catch (RuntimeException | Error failure) {
      status = Errors.report(failure, err);
    }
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
