package dev.foldwatch.hipparchus;

import static java.lang.Math.cos;
import static java.lang.Math.pow;
import static java.lang.Math.sin;

import dev.foldwatch.RungeKutta;
import java.util.function.BiFunction;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;

/** Equations and helpers that the tests share. */
final class Problems {
  private Problems() {}

  record Ode(int getDimension, BiFunction<Double, double[], double[]> f)
      implements OrdinaryDifferentialEquation {
    @Override
    public double[] computeDerivatives(double t, double[] y) {
      return f.apply(t, y);
    }
  }

  static final Ode DECAY = new Ode(1, (t, y) -> at(-y[0] * y[0]));
  static final Ode MONOD =
      new Ode(
          2, (t, y) -> at(-0.225 * y[1] * y[0] / (1e-6 + y[0]), 0.3 * y[1] * y[0] / (1e-6 + y[0])));
  static final Ode KEPLER =
      new Ode(
          4,
          (t, y) ->
              at(
                  y[2],
                  y[3],
                  -y[0] / pow(Math.hypot(y[0], y[1]), 3),
                  -y[1] / pow(Math.hypot(y[0], y[1]), 3)));
  static final Ode PENDULUM =
      new Ode(
          4,
          (t, y) -> {
            double c = cos(y[0] - y[1]);
            double inner = -y[3] * y[3] * sin(y[0] - y[1]) - 19.62 * sin(y[0]);
            double outer = y[2] * y[2] * sin(y[0] - y[1]) - 9.81 * sin(y[1]);
            return at(
                y[2],
                y[3],
                (inner - c * outer) / (2 - c * c),
                (2 * outer - c * inner) / (2 - c * c));
          });
  static final ODEState BEFORE_LOOP =
      new ODEState(
          0.9, at(2.307990905735219, 6.112778231170719, -1.730905819130221, 5.523567257251874));

  static double[] at(double... components) {
    return components;
  }

  static ImplicitRungeKuttaIntegrator implicit(String method, double step) {
    return new ImplicitRungeKuttaIntegrator(RungeKutta.named(method), step);
  }

  /** An event where the first component falls to a level. A reset doubles the state. */
  record Level(double level, Action action) implements ODEEventDetector, ODEEventHandler {
    @Override
    public double g(ODEStateAndDerivative state) {
      return state.getPrimaryState()[0] - level;
    }

    @Override
    public AdaptableInterval getMaxCheckInterval() {
      return (state, forward) -> 0.05;
    }

    @Override
    public int getMaxIterationCount() {
      return 100;
    }

    @Override
    public BracketingNthOrderBrentSolver getSolver() {
      return new BracketingNthOrderBrentSolver(0, 1e-12, 0, 5);
    }

    @Override
    public ODEEventHandler getHandler() {
      return this;
    }

    @Override
    public Action eventOccurred(
        ODEStateAndDerivative state, ODEEventDetector detector, boolean increasing) {
      return increasing ? Action.CONTINUE : action;
    }

    @Override
    public ODEState resetState(ODEEventDetector detector, ODEStateAndDerivative state) {
      return new ODEState(state.getTime(), at(2 * level));
    }
  }
}
