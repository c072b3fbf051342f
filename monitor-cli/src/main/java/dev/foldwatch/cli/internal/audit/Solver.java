package dev.foldwatch.cli.internal.audit;

import dev.foldwatch.cli.internal.model.Equations;
import dev.foldwatch.cli.internal.model.Setup;
import dev.foldwatch.cli.internal.trajectory.Columns;
import dev.foldwatch.internal.check.Tolerance;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of the solver that made a run.
 *
 * @param rtol null if the tolerances are not stated
 */
public record Solver(String method, @Nullable Double rtol, List<Double> atol)
    implements Serializable {
  public Setup setup(Equations equations, Map<String, Double> values) {
    Tolerance tolerance =
        rtol == null
            ? Tolerance.DEFAULT
            : Tolerance.stated(rtol, atol.stream().mapToDouble(Double::doubleValue).toArray());
    return Setup.of(equations, values, method, tolerance);
  }

  public Columns.Order order() {
    if (method.equalsIgnoreCase(Setup.VARIABLE_BDF)) {
      return Columns.Order.REQUIRED;
    }
    return method.matches("(?i)(bdf|adams-moulton)-.*")
        ? Columns.Order.OPTIONAL
        : Columns.Order.IGNORED;
  }
}
