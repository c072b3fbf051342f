package dev.foldwatch.cli.internal.audit;

import dev.foldwatch.cli.internal.model.Equations;
import dev.foldwatch.cli.internal.model.ModelOptions;
import dev.foldwatch.cli.internal.model.Setup;
import dev.foldwatch.cli.internal.shell.ExitStatus;
import dev.foldwatch.cli.internal.shell.JsonOption;
import dev.foldwatch.cli.internal.trajectory.Row;
import dev.foldwatch.cli.internal.trajectory.RunFile;
import dev.foldwatch.cli.internal.trajectory.Steps;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.log.Counts;
import dev.foldwatch.internal.pool.CapturedModel;
import dev.foldwatch.internal.pool.Monitor;
import dev.foldwatch.internal.pool.MonitorOptions;
import dev.foldwatch.internal.pool.StepSubmitter;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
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
    Solver solver = options.solver();
    Equations equations = model.source().load();
    Setup setup = solver.setup(equations, model.values(equations));
    if (log != null) {
      model.protectInputs(log, run);
    }
    Counts counts;
    try (RunFile file = new RunFile(run, equations.names(), solver.order())) {
      survey(file, setup);
      counts = check(file, setup);
    }
    if (counts.skipped() > 0) {
      result.note(
          "A skipped step is a jump of the state at one time. If the run has no events, save the times with more digits.");
    }
    PrintWriter out = spec.commandLine().getOut();
    if (json.isSet()) {
      json.print(out, result.toJson(counts));
    } else {
      result.print(out, counts);
    }
    return ExitStatus.of(counts.isClean());
  }

  private void survey(RunFile file, Setup setup) throws IOException {
    Sample sample = new Sample(setup.settings());
    file.read(spec.commandLine().getErr(), "Reading", sample::add);
    if (sample.total() < 1) {
      throw new IllegalArgumentException(
          file.name() + " has only one row. Give the initial state, then a row for each step.");
    }
    if (!options.isForced()) {
      Fit fit = new Fit(setup, sample.entries());
      Optional<String> misfit = fit.misfit();
      if (misfit.isPresent()) {
        throw new IllegalArgumentException(file.name() + ": " + misfit.get());
      }
      fit.doubts().forEach(result::note);
    }
  }

  private Counts check(RunFile file, Setup setup) throws IOException {
    MonitorOptions pool = new MonitorOptions();
    pool.workers(Runtime.getRuntime().availableProcessors());
    pool.addListener(result);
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
        file.read(
            spec.commandLine().getErr(),
            "Checking",
            rowSubmitter(monitor.open(file.name(), setup.settings()).withoutFitCheck(), setup));
        whole.set(true);
        return monitor.summary();
      } finally {
        monitor.close();
      }
    }
  }

  private static Consumer<Row> rowSubmitter(StepSubmitter submitter, Setup setup) {
    CapturedModel shared = CapturedModel.shared(setup.model());
    Steps steps = new Steps(setup.settings().depth());
    return row -> {
      boolean started = steps.hasStarted();
      Step step = steps.next(row);
      if (step != null) {
        submitter.accept(
            Steps.forMethod(step, row.order(), setup.settings()), components -> shared);
      } else if (started) {
        submitter.skip();
      }
    };
  }
}
