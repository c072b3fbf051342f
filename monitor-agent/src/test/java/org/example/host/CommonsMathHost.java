package org.example.host;

import static java.lang.Math.sin;

import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.AdamsMoultonIntegrator;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;

/** A forced oscillator by Adams-Moulton of Commons Math. It prints its steps and its calls. */
public final class CommonsMathHost implements FirstOrderDifferentialEquations {
  private int calls;

  @Override
  public int getDimension() {
    return 2;
  }

  @Override
  public void computeDerivatives(double t, double[] y, double[] dydt) {
    calls++;
    dydt[0] = y[1];
    dydt[1] = 5 * (1 - y[0] * y[0]) * y[1] - y[0] + sin(t);
  }

  public static void main(String[] args) {
    CommonsMathHost model = new CommonsMathHost();
    AdamsMoultonIntegrator integrator = new AdamsMoultonIntegrator(4, 1e-10, 1, 1e-9, 1e-9);
    int[] steps = {0};
    integrator.addStepHandler(
        new StepHandler() {
          @Override
          public void init(double t0, double[] y0, double end) {
            steps[0] = 0;
          }

          @Override
          public void handleStep(StepInterpolator step, boolean isLast) {
            steps[0]++;
          }
        });
    double[] y = {2, 0};
    integrator.integrate(model, 0, y, 10, y);
    System.out.println(steps[0] + " " + model.calls + " " + y[0]);
  }
}
