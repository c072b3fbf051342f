package dev.foldwatch.cli.internal.audit;

import dev.foldwatch.cli.internal.model.Equations;
import dev.foldwatch.cli.internal.model.MethodSource;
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
 * @param mass null if it solved y' = f
 * @param proves whether its steps are to be proved
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Solver(
    MethodSource method,
    @Nullable Double rtol,
    List<Double> atol,
    double @Nullable [][] mass,
    boolean proves)
    implements Serializable {
  public Setup setup(Equations equations, Map<String, Double> values) {
    Tolerance tolerance =
        rtol == null
            ? Tolerance.DEFAULT
            : Tolerance.stated(rtol, atol.stream().mapToDouble(Double::doubleValue).toArray());
    return Setup.of(equations, values, method, tolerance, mass).withProofs(proves);
  }

  public Columns.Order order() {
    return method.isMultistep() ? Columns.Order.OPTIONAL : Columns.Order.IGNORED;
  }
}
