package dev.foldwatch.cli.internal.audit;

import dev.foldwatch.cli.internal.model.Equations;
import dev.foldwatch.cli.internal.model.MethodSource;
import dev.foldwatch.cli.internal.model.ModelOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a run was made, as a mixin. */
public final class AuditOptions {
  @Option(
      names = "--method",
      required = true,
      paramLabel = "METHOD",
      description =
          "The solver's method: a name such as radau-iia-5, bdf for any order, or a tableau's file.")
  private String method = "";

  @Option(names = "--rtol", paramLabel = "RTOL", description = "The solver's relative tolerance.")
  private @Nullable Double rtol;

  @Option(
      names = "--atol",
      paramLabel = "ATOL",
      split = ",",
      description = "The solver's absolute tolerance: one, or one for each component.")
  private List<Double> atol = new ArrayList<>();

  @Option(
      names = "--force",
      description = "Judge each step even if the rows do not fit the method.")
  private boolean force;

  @Option(
      names = "--prove",
      description = "Try to prove each verdict from the model's code. It costs far more.")
  private boolean prove;

  public Solver solver(Equations equations, ModelOptions model) throws IOException {
    if ((rtol == null) != atol.isEmpty()) {
      throw new IllegalArgumentException(
          "Give both --rtol and --atol, as the solver had them, or neither.");
    }
    return new Solver(
        MethodSource.read(method, equations),
        rtol,
        List.copyOf(atol),
        model.mass(equations),
        prove);
  }

  public boolean isForced() {
    return force;
  }
}
