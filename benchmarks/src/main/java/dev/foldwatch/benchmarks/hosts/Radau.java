package dev.foldwatch.benchmarks.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foldwatch.RungeKutta;
import dev.foldwatch.hipparchus.ImplicitRungeKuttaIntegrator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.StringJoiner;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/**
 * {@link Smog}'s model by Radau IIA through Hipparchus. It takes the number of steps, and then
 * {@code plain}, {@code guarded}, or a file for the accepted steps.
 */
public final class Radau implements OrdinaryDifferentialEquation {
  private static final double STEP = 0.5;

  /** The transient is crossed first, in short steps. */
  private static final double SETTLED = 20;

  private final Smog model = new Smog();

  private Radau() {}

  @Override
  public int getDimension() {
    return Smog.start().length;
  }

  @Override
  public double[] computeDerivatives(double t, double[] y) {
    double[] dydt = new double[y.length];
    model.rates(t, y, dydt);
    return dydt;
  }

  private static ImplicitRungeKuttaIntegrator integrator(double h) {
    return new ImplicitRungeKuttaIntegrator(RungeKutta.named("radau-iia-5"), h);
  }

  public static void main(String[] args) throws IOException {
    ODEState start =
        integrator(0.01).integrate(new Radau(), new ODEState(0, Smog.start()), SETTLED);
    double end = SETTLED + STEP * Integer.parseInt(args[0]);
    ImplicitRungeKuttaIntegrator integrator = integrator(STEP);
    switch (args[1]) {
      case "plain" -> integrator.integrate(new Radau(), start, end);
      case "guarded" ->
          integrator
              .guarded(
                  repair -> {
                    throw new IllegalStateException("A healthy step was repaired: " + repair);
                  })
              .integrate(new Radau(), start, end);
      default -> {
        try (PrintWriter out = new PrintWriter(args[1], UTF_8)) {
          out.println(row(start));
          integrator.addStepHandler(step -> out.println(row(step.getCurrentState())));
          integrator.integrate(new Radau(), start, end);
        }
      }
    }
  }

  private static String row(ODEState state) {
    StringJoiner row = new StringJoiner(",").add(Double.toString(state.getTime()));
    for (double component : state.getPrimaryState()) {
      row.add(Double.toString(component));
    }
    return row.toString();
  }
}
