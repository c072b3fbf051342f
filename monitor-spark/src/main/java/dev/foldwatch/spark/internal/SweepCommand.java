package dev.foldwatch.spark.internal;

import dev.foldwatch.cli.internal.audit.AuditOptions;
import dev.foldwatch.cli.internal.audit.Sample;
import dev.foldwatch.cli.internal.audit.Solver;
import dev.foldwatch.cli.internal.model.Equations;
import dev.foldwatch.cli.internal.model.ModelOptions;
import dev.foldwatch.cli.internal.model.ModelSource;
import dev.foldwatch.cli.internal.shell.Errors;
import dev.foldwatch.cli.internal.shell.ExitStatus;
import dev.foldwatch.internal.text.Numbers;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.apache.spark.SparkThrowable;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command line of a sweep's audit. */
@Command(
    name = "foldwatch-spark",
    description = "Check each step of many runs, on Apache Spark.",
    sortOptions = false,
    footerHeading = "%nExample:%n",
    footer = {
      "  spark-submit foldwatch-spark.jar sweep.parquet --model run.ode \\",
      "      --method radau-iia-5 -o audit"
    })
public final class SweepCommand implements Callable<Integer> {
  @Parameters(paramLabel = "SWEEP", description = "A file, folder or pattern of CSV or Parquet.")
  private String sweep = "";

  @Mixin private ModelOptions model = new ModelOptions();
  @Mixin private AuditOptions options = new AuditOptions();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FOLDER",
      description = "A new folder for the table of runs and the logs.")
  private String output = "";

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Spec private CommandSpec spec = CommandSpec.create();

  /** Runs the audit in the current Spark session or a new one, and returns the exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    try {
      return new CommandLine(new SweepCommand())
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setParameterExceptionHandler(Errors::usage)
          .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err))
          .execute(args);
    } catch (Error fatal) {
      // Left alone, the JVM would exit with 1, which says that a run is flagged.
      return report(fatal, err);
    }
  }

  private static int report(Throwable failure, PrintWriter err) {
    if (failure instanceof OutOfMemoryError) {
      Errors.print(
          err, "Out of memory. Give the driver more, as in: spark-submit --driver-memory 4g");
    } else if (failure instanceof SparkThrowable) {
      Errors.print(err, "Spark failed: " + failure.getMessage());
    } else {
      return Errors.report(failure, err);
    }
    return ExitStatus.BAD_INPUT;
  }

  @Override
  public Integer call() throws IOException {
    ModelSource source = model.source();
    Equations equations = ModelOptions.load(source, spec.commandLine().getErr());
    Map<String, Double> fixed = model.values(equations);
    Solver solver = options.solver(equations, model);
    int depth = Sample.depth(solver.setup(equations, fixed));

    SparkSession spark = SparkSession.builder().appName("foldwatch").getOrCreate();
    SweepOutput out = new SweepOutput(spark, output);
    SweepFiles files = SweepFiles.find(spark.sparkContext().hadoopConfiguration(), sweep);
    if (!files.leftOut().isEmpty()) {
      Errors.print(
          spec.commandLine().getErr(),
          "Left out "
              + Numbers.count(files.leftOut().size(), "hidden file")
              + ", such as "
              + files.leftOut().get(0)
              + ". Rename any that holds rows, with no _ or . in front.");
    }
    SweepTable table = new SweepTable(spark, files.tables(), equations, solver.order());
    for (String parameter : table.columns().parameters()) {
      if (fixed.containsKey(parameter)) {
        throw new IllegalArgumentException(
            "Both --set and a column give " + parameter + ". Remove one.");
      }
    }
    Plan plan = new Plan(source, solver, fixed, table.columns(), options.isForced());
    JavaRDD<Point> points = table.points();
    if (points.filter(point -> !point.mayBeComment()).isEmpty()) {
      throw new IllegalArgumentException(
          sweep + " has no rows. Give a row for each state of each run.");
    }
    JavaRDD<RunResult> results = Partitions.audit(points, plan, depth);
    SweepOutput.Totals totals = out.write(results, table.columns().parameters());
    Map<RunResult.Status, Long> runs = totals.runs();

    long all = runs.values().stream().mapToLong(Long::longValue).sum();
    String counts =
        new TreeMap<>(runs)
            .entrySet().stream()
                .map(each -> each.getValue() + " " + each.getKey())
                .collect(Collectors.joining(", "));
    spec.commandLine().getOut().println(Numbers.count(all, "run") + ": " + counts + ".");
    if (totals.steps().loose() > 0) {
      spec.commandLine().getOut().println(totals.steps().describeLoose());
    }
    return ExitStatus.of(runs.getOrDefault(RunResult.Status.CLEAN, 0L) == all);
  }
}
