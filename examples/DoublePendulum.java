import static java.lang.Math.cos;
import static java.lang.Math.sin;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.StepResidual;
import java.util.List;

/** L = α'² + β'²/2 + α'β' cos(α − β) + g (2 cos α + cos β), with the variational Taylor method. */
public class DoublePendulum implements OdeFunction, StepResidual {
  public double g = 9.81;

  public List<String> names() {
    return List.of("alpha", "beta", "alpha'", "beta'");
  }

  /** The state at t = 0.9 of the run from (0.9π, π, 0.7, 0.4), just before its fast loop. */
  public double[] initialState() {
    return new double[] {
      2.307990905735219, 6.112778231170719, -1.730905819130221, 5.523567257251874
    };
  }

  public String method() {
    return "variational-taylor";
  }

  @Override
  public void evaluate(double t, double[] y, double[] dydt) {
    double coupling = cos(y[0] - y[1]);
    double twist = sin(y[0] - y[1]);
    double inner = -y[3] * y[3] * twist - 2 * g * sin(y[0]);
    double outer = y[2] * y[2] * twist - g * sin(y[1]);
    double determinant = 2 - coupling * coupling;
    dydt[0] = y[2];
    dydt[1] = y[3];
    dydt[2] = (inner - coupling * outer) / determinant;
    dydt[3] = (2 * outer - coupling * inner) / determinant;
  }

  /** The trapezoidal rule for the angles and for their momenta. */
  @Override
  public void evaluate(double t, double[] x, double h, double[] y, double[] residual) {
    for (int i = 0; i < 2; i++) {
      residual[i] = y[i] - x[i] - h / 2 * (x[2 + i] + y[2 + i]);
      residual[2 + i] = momentum(y, i) - momentum(x, i) - h / 2 * (force(x, i) + force(y, i));
    }
  }

  private static double momentum(double[] y, int i) {
    double coupling = cos(y[0] - y[1]);
    return i == 0 ? 2 * y[2] + y[3] * coupling : y[3] + y[2] * coupling;
  }

  private double force(double[] y, int i) {
    double torque = y[2] * y[3] * sin(y[0] - y[1]);
    return i == 0 ? -torque - 2 * g * sin(y[0]) : torque - g * sin(y[1]);
  }
}
