package dev.foldwatch.cli.internal.audit;

import dev.foldwatch.cli.internal.model.ColumnsOption;
import dev.foldwatch.cli.internal.model.Equations;
import dev.foldwatch.cli.internal.model.ModelOptions;
import dev.foldwatch.cli.internal.model.Setup;
import dev.foldwatch.cli.internal.shell.ExitStatus;
import dev.foldwatch.cli.internal.shell.JsonOption;
import dev.foldwatch.cli.internal.trajectory.Row;
import dev.foldwatch.cli.internal.trajectory.RowReader;
import dev.foldwatch.cli.internal.trajectory.RunFile;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.log.Counts;
import dev.foldwatch.internal.pool.CapturedModel;
import dev.foldwatch.internal.pool.Monitor;
import dev.foldwatch.internal.pool.MonitorOptions;
import dev.foldwatch.internal.pool.StepSubmitter;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.helpers.NOPLogger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * The audit command. It reads the run twice: first to find bad rows and to test the fit, so that
 * bad input leaves no log, and then to check the steps.
 */
@Command(
    name = "audit",
    description = "Check each step of a run that any solver saved as CSV.",
    footer = {
      "  foldwatch audit run.csv --model run.ode --method radau-iia-5 \\",
      "      --rtol 1e-3 --atol 1e-6 --log steps.jsonl"
    })
public final class AuditCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "RUN",
      description = "The initial state, then a row for each accepted step. - is standard input.")
  private Path run = Path.of("");

  @Mixin private ModelOptions model = new ModelOptions();
  @Mixin private AuditOptions options = new AuditOptions();
  @Mixin private ColumnsOption columns = new ColumnsOption();

  @Option(
      names = "--deadline",
      paramLabel = "SECONDS",
      description = "How long one step's check may take. The default is 30.")
  private @Nullable Double deadline;

  @Option(
      names = "--log",
      paramLabel = "FILE",
      description = "Append the result to this log, for summary, show and report.")
  private @Nullable Path log;

  @Mixin private JsonOption json = new JsonOption();
  @Spec private CommandSpec spec = CommandSpec.create();

  private final AuditResult result = new AuditResult();

  @Override
  public Integer call() throws IOException {
    MonitorOptions pool = pool();
    Equations equations = ModelOptions.load(model.source(), spec.commandLine().getErr());
    Solver solver = options.solver(equations, model);
    Map<String, Double> values = model.values(equations);
    Setup setup = solver.setup(equations, values);
    if (log != null) {
      model.protectInputs(log, run, Path.of(solver.method().name()));
    }
    Counts counts;
    try (RunFile file = new RunFile(run, columns.wanted(equations, values, solver.order()))) {
      survey(file, setup);
      counts = check(file, setup, pool);
    }
    PrintWriter out = spec.commandLine().getOut();
    if (json.isSet()) {
      json.print(out, result.toJson(counts));
    } else {
      result.print(out, counts);
    }
    return ExitStatus.of(counts.isClean());
  }

  private MonitorOptions pool() {
    MonitorOptions pool = new MonitorOptions();
    pool.workers(Runtime.getRuntime().availableProcessors());
    pool.addListener(result);
    if (deadline != null) {
      pool.deadline(Duration.ofMillis((long) (1000 * deadline)));
    }
    return pool;
  }

  private void survey(RunFile file, Setup setup) throws IOException {
    Sample sample = new Sample(setup);
    RowReader reader = file.read(spec.commandLine().getErr(), "Reading", sample::add);
    reader.notes().forEach(result::note);
    if (sample.total() < 1) {
      throw new IllegalArgumentException(
          file.name() + " has only one row. Give the initial state, then a row for each step.");
    }
    if (!options.isForced()) {
      Fit fit = new Fit(setup, sample.entries());
      Optional<String> misfit =
          reader.doubtOfFirstRow().filter(doubt -> fit.startsBadly()).or(fit::misfit);
      if (misfit.isPresent()) {
        throw new IllegalArgumentException(
            (file.name() + ": " + misfit.get() + " " + String.join(" ", reader.notes())).strip());
      }
      fit.doubts().forEach(result::note);
    }
  }

  private Counts check(RunFile file, Setup setup, MonitorOptions pool) throws IOException {
    Steps steps = new Steps(setup);
    try (WatchedLog out = log == null ? null : new WatchedLog(log)) {
      Monitor monitor = Monitor.start(pool, out, NOPLogger.NOP_LOGGER);
      AtomicBoolean whole = new AtomicBoolean();
      monitor.beforeSummary(
          () -> {
            if (!whole.get()) {
              monitor.report().problem("The audit stopped before the end of " + file.name() + ".");
            }
          });
      try {
        StepSubmitter submitter = monitor.open(file.name(), setup.settings()).withoutFitCheck();
        file.read(spec.commandLine().getErr(), "Checking", rowSubmitter(submitter, setup, steps));
        steps.notes().forEach(result::note);
        whole.set(true);
        Counts counts = monitor.summary();
        result.addProofs(submitter.summary());
        return counts;
      } finally {
        monitor.close();
      }
    }
  }

  private static Consumer<Row> rowSubmitter(StepSubmitter submitter, Setup setup, Steps steps) {
    CapturedModel shared = CapturedModel.shared(setup.model());
    return row -> {
      boolean started = steps.hasStarted();
      Step step = steps.next(row);
      if (step != null) {
        submitter.accept(setup.forMethod(step, row.order()), components -> shared);
      } else if (started) {
        submitter.skip();
      }
    };
  }
}
