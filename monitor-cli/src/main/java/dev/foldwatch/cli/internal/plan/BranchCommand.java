package dev.foldwatch.cli.internal.plan;

import dev.foldwatch.cli.internal.model.Assignments;
import dev.foldwatch.cli.internal.model.Equations;
import dev.foldwatch.cli.internal.model.ModelOptions;
import dev.foldwatch.cli.internal.model.Setup;
import dev.foldwatch.cli.internal.shell.ExitStatus;
import dev.foldwatch.cli.internal.shell.JsonOption;
import dev.foldwatch.cli.internal.shell.Progress;
import dev.foldwatch.cli.internal.trajectory.Decimals;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.text.Numbers;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The branch command. */
@Command(
    name = "branch",
    description = "Draw the roots of a step's equation against the step, from one state.",
    exitCodeList = {
      ExitStatus.CLEAN + ":The branches were traced.",
      ExitStatus.BAD_INPUT + ":Bad input."
    },
    footer = {
      "  foldwatch branch --model flame.ode --x 0.01 --h 100 \\",
      "      --method backward-euler -o branch.svg --csv branch.csv"
    })
public final class BranchCommand implements Callable<Integer> {
  @Mixin private ModelOptions model = new ModelOptions();
  @Mixin private PlanOptions options = new PlanOptions();

  @Option(
      names = "--root",
      paramLabel = "[METHOD:]H:Y",
      description =
          "Also trace the branch through the root near Y at the step H. Y is written like --x.")
  private List<String> roots = new ArrayList<>();

  @Option(
      names = "--component",
      paramLabel = "NAME",
      description = "Draw this component in place of the norm.")
  private @Nullable String component;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the diagram here, as SVG.")
  private @Nullable Path output;

  @Option(names = "--csv", paramLabel = "FILE", description = "Write the branches' points here.")
  private @Nullable Path csv;

  @Mixin private JsonOption json = new JsonOption();
  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() throws IOException {
    Equations equations = ModelOptions.load(model.source(), spec.commandLine().getErr());
    Map<String, Double> values = model.values(equations);
    List<String> names = equations.names();
    int drawn = component == null ? -1 : Assignments.indexOf(component, names, "component");
    Step step = options.step(equations, values);
    double[][] mass = model.mass(equations);
    List<Traced> curves = trace(options.setups(equations, values, mass, false), step, names);
    if (output != null || csv != null) {
      write(curves, new Reference(equations.bind(values), mass, step, curves), names, drawn);
    }
    print(curves);
    return ExitStatus.CLEAN;
  }

  private List<Traced> trace(List<Setup> setups, Step step, List<String> names) {
    List<Traced> curves = new ArrayList<>();
    try (Progress progress =
        Progress.start(
            spec.commandLine().getErr(), "Tracing", (long) setups.size() + roots.size())) {
      for (Setup setup : setups) {
        curves.add(Traced.fromStart(setup, step));
        progress.advance(1);
      }
      for (int i = 0; i < roots.size(); i++) {
        curves.add(through(roots.get(i), i + 1, setups, step, names));
        progress.advance(1);
      }
    }
    return curves;
  }

  private static Traced through(
      String root, int number, List<Setup> setups, Step step, List<String> names) {
    String[] parts = root.split(":", -1);
    List<Setup> meant =
        setups.stream()
            .filter(
                setup -> parts.length == 2 || setup.settings().method().equalsIgnoreCase(parts[0]))
            .toList();
    if (parts.length < 2 || parts.length > 3 || meant.size() != 1) {
      throw new IllegalArgumentException(
          "--root has "
              + Decimals.quote(root)
              + ". Write METHOD:H:Y with one of the methods that are drawn, as in "
              + setups.get(0).settings().method()
              + ":0.2:1.5,-3");
    }
    double at = Assignments.number("--root", parts[parts.length - 2]);
    if (!(at / step.h() > 0 && at / step.h() <= 1)) {
      throw new IllegalArgumentException(
          "--root is at h = " + Numbers.brief(at) + ". Give a step between 0 and --h.");
    }
    double[] y =
        PlanOptions.state(
            "--root", List.of(parts[parts.length - 1].split(",", -1)), names, step.x());
    return Traced.through(meant.get(0), step, at, y, number);
  }

  private void write(List<Traced> curves, Reference reference, List<String> names, int drawn)
      throws IOException {
    if (output != null) {
      Diagram diagram = new Diagram(curves, options.h());
      if (drawn < 0) {
        diagram.addNorm();
      } else {
        diagram.addComponent(names.get(drawn), drawn);
      }
      diagram.addError(reference);
      try (Writer out = create(output)) {
        diagram.write(out);
      }
    }
    if (csv != null) {
      try (Writer out = create(csv)) {
        BranchTable.write(out, curves, names, reference);
      }
    }
  }

  private Writer create(Path file) throws IOException {
    model.protectInputs(file);
    return Files.newBufferedWriter(file);
  }

  private void print(List<Traced> curves) throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    if (json.isSet()) {
      json.print(
          out,
          Map.of(
              "branches",
              curves.stream()
                  .map(
                      each ->
                          new Outline(
                              each.method(), each.number(), each.curve().size(), each.folds()))
                  .toList()));
      return;
    }
    String format = "%-20s %-7s %s";
    out.println(String.format(format, "method", "branch", "folds at h"));
    for (Traced each : curves) {
      String folds = each.folds().stream().map(Numbers::brief).collect(Collectors.joining(", "));
      out.println(
          Numbers.oneLine(
              String.format(
                  format, each.method(), each.number(), folds.isEmpty() ? "none" : folds)));
    }
  }

  /** What the JSON says of a curve. */
  record Outline(String method, int branch, int points, List<Double> folds) {}
}
