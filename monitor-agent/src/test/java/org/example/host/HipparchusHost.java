package org.example.host;

import static java.lang.Math.sqrt;

import dev.foldwatch.RungeKutta;
import dev.foldwatch.hipparchus.ImplicitRungeKuttaIntegrator;
import java.util.List;
import org.hipparchus.ode.AbstractIntegrator;
import org.hipparchus.ode.EquationsMapper;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.AdamsMoultonIntegrator;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.hipparchus.ode.sampling.AbstractODEStateInterpolator;

/** Integrates with two integrators that the agent knows, and with one of its own. */
public final class HipparchusHost {
  private HipparchusHost() {}

  static final class Decay implements OrdinaryDifferentialEquation {
    int calls;

    @Override
    public int getDimension() {
      return 1;
    }

    @Override
    public double[] computeDerivatives(double t, double[] y) {
      calls++;
      return new double[] {-y[0] * y[0]};
    }
  }

  /** Backward Euler, with the wrong root in its third step. */
  static final class Own extends AbstractIntegrator {
    Own() {
      super("own");
    }

    @Override
    public ODEStateAndDerivative integrate(ExpandableODE equations, ODEState start, double end) {
      ODEStateAndDerivative state = initIntegration(equations, start, end);
      for (int step = 1; step <= 3; step++) {
        double[] y = {(-1 + (step < 3 ? 1 : -1) * sqrt(1 + 4 * state.getPrimaryState()[0])) / 2};
        ODEStateAndDerivative next =
            new ODEStateAndDerivative(step, y, computeDerivatives(step, y));
        state = acceptStep(new Ends(state, next, equations.getMapper()), end);
      }
      return state;
    }
  }

  static final class Ends extends AbstractODEStateInterpolator {
    private static final long serialVersionUID = 1;

    Ends(ODEStateAndDerivative start, ODEStateAndDerivative end, EquationsMapper mapper) {
      super(true, start, end, start, end, mapper);
    }

    @Override
    protected Ends create(
        boolean forward,
        ODEStateAndDerivative start,
        ODEStateAndDerivative end,
        ODEStateAndDerivative softStart,
        ODEStateAndDerivative softEnd,
        EquationsMapper mapper) {
      return this;
    }

    @Override
    protected ODEStateAndDerivative computeInterpolatedStateAndDerivatives(
        EquationsMapper mapper, double time, double theta, double thetaH, double rest) {
      return getCurrentState();
    }
  }

  public static void main(String[] args) {
    for (ODEIntegrator integrator :
        List.of(
            new AdamsMoultonIntegrator(4, 1e-9, 1, 1e-8, 1e-8),
            new ImplicitRungeKuttaIntegrator(RungeKutta.named("radau-iia-5"), 0.5),
            new Own(),
            new ClassicalRungeKuttaIntegrator(0.1))) {
      Decay decay = new Decay();
      System.out.println(
          integrator.integrate(decay, new ODEState(0, new double[] {1}), 3).getPrimaryState()[0]
              + " "
              + decay.calls);
    }
  }
}
