// odeToJava, as in akroshko/odetojava at 1433001: its IMEX schemes, without step doubling.
// Each stage is one linear solve, so a step has one root. What the check can find is a step that
// passes a pole, where the stages' matrix is singular.
import ca.usask.simlab.odeToJava.modules.scheme.IMEXESDIRKModule;
import ca.usask.simlab.odeToJava.ode.RHS;
import ca.usask.simlab.odeToJava.property.PropertyHolder;
import ca.usask.simlab.odeToJava.scheme.IMEXESDIRKButcherTableau;
import ca.usask.simlab.odeToJava.solver.ConstantStepSolver;
import ca.usask.simlab.odeToJava.solver.PropertySolver;
import dev.foldwatch.agent.StepHook;
import java.util.stream.IntStream;
import org.jscience.mathematics.numbers.Float64;
import org.jscience.mathematics.vectors.Float64Vector;

public class OdeToJavaImex implements StepHook {
  public String step() {
    return "ca.usask.simlab.odeToJava.solver.PropertySolver#step";
  }

  public String method() {
    return "imex-esdirk";
  }

  public Exit enter(Object solver, Object[] arguments) {
    var data = (PropertyHolder) arguments[0];
    return (result, steps) -> {
      boolean accepted =
          solver instanceof ConstantStepSolver || data.get_boolean_property("stepAccepted");
      if (accepted
          && data.get_property("scheme") instanceof IMEXESDIRKButcherTableau tableau) {
        RHS ode = ((PropertySolver) solver).get_ODE();
        double start = data.getFloat64Property("initialTime").doubleValue();
        double size = data.getFloat64Property("finalTime").doubleValue() - start;
        steps.residualStep(
            start,
            array(data, "initialValues"),
            size,
            array(data, "finalValues"),
            (t, x, h, y, residual) -> {
              double[] root = retake(tableau, ode, t, x, h);
              for (int i = 0; i < y.length; i++) {
                residual[i] = y[i] - root[i];
              }
            });
      }
    };
  }

  private static double[] retake(
      IMEXESDIRKButcherTableau tableau, RHS ode, double t, double[] x, double h) {
    var scheme = new IMEXESDIRKModule(tableau);
    var data = new PropertyHolder();
    scheme.begin_stepping(
        new PropertySolver() {
          public RHS get_ODE() {
            return ode;
          }
        },
        data);
    data.set_property("initialTime", Float64.valueOf(t));
    data.set_property("finalTime", Float64.valueOf(t + h));
    data.set_property("initialValues", Float64Vector.valueOf(x));
    scheme.step(data);
    return array(data, "finalValues");
  }

  private static double[] array(PropertyHolder data, String key) {
    Float64Vector vector = data.get_Float64Vector_property(key);
    return IntStream.range(0, vector.getDimension()).mapToDouble(vector::getValue).toArray();
  }
}
