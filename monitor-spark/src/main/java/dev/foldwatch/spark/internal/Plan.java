package dev.foldwatch.spark.internal;

import dev.foldwatch.cli.internal.audit.Solver;
import dev.foldwatch.cli.internal.model.Equations;
import dev.foldwatch.cli.internal.model.ModelSource;
import dev.foldwatch.cli.internal.model.Setup;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/**
 * All that an executor needs to know of the audit.
 *
 * @param fixed the parameters that all runs share
 */
record Plan(
    ModelSource source,
    Solver solver,
    Map<String, Double> fixed,
    SweepColumns columns,
    boolean force)
    implements Serializable {
  Setup setup(Equations equations, Map<String, Double> own) {
    Map<String, Double> values = new HashMap<>(fixed);
    values.putAll(own);
    return solver.setup(equations, values);
  }
}
