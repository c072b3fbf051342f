package dev.foldwatch.cli.internal.plan;

import dev.foldwatch.cli.internal.model.ColumnsOption;
import dev.foldwatch.cli.internal.model.Equations;
import dev.foldwatch.cli.internal.model.ModelOptions;
import dev.foldwatch.cli.internal.model.Setup;
import dev.foldwatch.cli.internal.shell.Errors;
import dev.foldwatch.cli.internal.shell.ExitStatus;
import dev.foldwatch.cli.internal.shell.JsonOption;
import dev.foldwatch.cli.internal.trajectory.Columns;
import dev.foldwatch.cli.internal.trajectory.RunFile;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.text.Numbers;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The limit command. */
@Command(
    name = "limit",
    description = "Print each method's critical step from a state, or its least along a run.",
    exitCodeList = {
      ExitStatus.CLEAN + ":Every branch was followed.",
      ExitStatus.FLAGGED + ":A branch is undecided.",
      ExitStatus.BAD_INPUT + ":Bad input."
    },
    footer = {
      "  foldwatch limit --model flame.ode --x 0.01 --h 100",
      "  foldwatch limit run.csv --model flame.ode --h 100"
    })
public final class LimitCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "RUN",
      description = "A run as CSV, whose states take the place of --x and --t.")
  private @Nullable Path run;

  @Mixin private ModelOptions model = new ModelOptions();
  @Mixin private PlanOptions options = new PlanOptions();
  @Mixin private ColumnsOption columns = new ColumnsOption();
  @Mixin private JsonOption json = new JsonOption();
  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() throws IOException {
    if (run != null && options.givesState()) {
      throw new IllegalArgumentException("Give either a run, or a state with --x and --t.");
    }
    PrintWriter err = spec.commandLine().getErr();
    Equations equations = ModelOptions.load(model.source(), err);
    Map<String, Double> values = model.values(equations);
    List<Setup> setups = options.setups(equations, values, model.mass(equations), run != null);
    List<Limit> limits = setups.stream().map(Limit::new).toList();
    if (run == null) {
      Step step = options.step(equations, values);
      limits.parallelStream().forEach(limit -> limit.add(1, step));
    } else {
      int depth = setups.stream().mapToInt(setup -> setup.settings().depth()).max().orElseThrow();
      RunLimits along = new RunLimits(limits, options.h(), depth);
      try (RunFile file =
          new RunFile(run, columns.wanted(equations, values, Columns.Order.IGNORED))) {
        file.read(err, "Following", along).notes().forEach(note -> Errors.print(err, note));
      }
      along.flush();
    }
    print(limits);
    return ExitStatus.of(limits.stream().allMatch(Limit::isDecided));
  }

  private void print(List<Limit> limits) throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    if (json.isSet()) {
      json.print(out, Map.of("methods", limits.stream().map(Limit::toJson).toList()));
      return;
    }
    String format = "%-20s %s";
    out.println(
        String.format(format, "method", run == null ? "critical step" : "least critical step"));
    for (Limit limit : limits) {
      out.println(
          Numbers.oneLine(
              String.format(format, limit.method(), limit.describe(options.h(), run != null))));
    }
  }
}
