// JSpice 0.0.1: a transient analysis, as backward Euler on the nodal equations.
// The tolerances are those of its convergence test. Sources keep their value at the step's end.
// In a nonlinear circuit JSpice takes a capacitor's past from the last Newton iterate, so those
// steps do not solve backward Euler's equation, and the run is not clean.
import dev.foldwatch.agent.Members;
import dev.foldwatch.agent.StepHook;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.knowm.jspice.component.element.reactive.ReactiveElement;
import org.knowm.jspice.netlist.Netlist;
import org.knowm.jspice.simulate.dcoperatingpoint.CircuitMatrixSolver;
import org.knowm.jspice.simulate.dcoperatingpoint.DCOperatingPointResult;

public class JSpiceTransient implements StepHook {
  private final Map<DCOperatingPointResult, Double> times =
      Collections.synchronizedMap(new WeakHashMap<>());

  public String step() {
    return "org.knowm.jspice.simulate.dcoperatingpoint.DCOperatingPoint#run";
  }

  public String method() {
    return "nodal-backward-euler";
  }

  public Exit enter(Object solve, Object[] arguments) {
    Double size = Members.read(solve, "timeStep");
    Netlist netlist = Members.read(solve, "netlist");
    DCOperatingPointResult from = Members.read(solve, "previousDcOperatingPointResult");
    return (result, steps) -> {
      if (size == null) {
        return;
      }
      var to = (DCOperatingPointResult) result;
      double time = times.getOrDefault(from, 0.0);
      times.put(to, time + size);
      String[] names = to.getNodeLabels();
      // The first operating point has no capacitor currents.
      var known = from.getNodeLabels2Value();
      double[] start = Arrays.stream(names).mapToDouble(n -> known.getOrDefault(n, 0.0)).toArray();
      double[] atol =
          Arrays.stream(names).mapToDouble(n -> n.startsWith("V") ? 1e-6 : 1e-10).toArray();
      steps
          .owner(netlist)
          .name("circuit")
          .names(names)
          .tolerances(1e-3, atol)
          .residualStep(
              time,
              start,
              size,
              to.getV(),
              (t, x, h, y, r) -> equations(netlist, names, x, h, y, r));
    };
  }

  private static void equations(
      Netlist netlist, String[] names, double[] x, double h, double[] y, double[] residual) {
    // Each row is a / h + b. Those of reactive elements are multiplied by h, so that h may be 0.
    double[] sum = rows(netlist, names, x, 1, y);
    double[] b = rows(netlist, names, x, Double.POSITIVE_INFINITY, y);
    for (int i = 0; i < y.length; i++) {
      String id = names[i].substring(2, names[i].length() - 1);
      boolean reactive =
          names[i].startsWith("I")
              && netlist.getComponentIDMap().get(id) instanceof ReactiveElement;
      residual[i] = reactive ? sum[i] - b[i] + h * b[i] : b[i];
    }
  }

  private static double[] rows(Netlist netlist, String[] names, double[] x, double h, double[] y) {
    var before = new DCOperatingPointResult(names, null, x, null);
    var after = new DCOperatingPointResult(names, null, y, null);
    var columns = CircuitMatrixSolver.getNodeID2ColumnIdxMap(netlist, h);
    double[] right = new double[columns.size()];
    for (var part : netlist.getNetlistComponents()) {
      part.stampRHS(
          right, part.getComponent() instanceof ReactiveElement ? before : after, columns, h);
    }
    double[][] g =
        CircuitMatrixSolver.trimG(CircuitMatrixSolver.getG(columns, netlist, after, h), columns);
    double[] rows = CircuitMatrixSolver.trimVector(right, columns);
    for (int i = 0; i < y.length; i++) {
      for (int j = 0; j < y.length; j++) {
        rows[i] -= g[i][j] * y[j];
      }
    }
    return rows;
  }
}
