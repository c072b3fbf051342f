package dev.foldwatch.hipparchus;

import static java.lang.Math.abs;
import static java.util.Objects.requireNonNull;

import dev.foldwatch.RungeKutta;
import dev.foldwatch.hipparchus.internal.Equations;
import dev.foldwatch.internal.linear.Vectors;
import java.util.function.Consumer;
import org.hipparchus.ode.AbstractIntegrator;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.jspecify.annotations.Nullable;

/**
 * A fixed-step integrator for any implicit Runge-Kutta method.
 *
 * <p>As made, it solves each step by plain Newton iteration from x, which can take a wrong root
 * silently. Once {@link #guarded}, it accepts only steps on the principal branch. The guard's calls
 * of the model count as evaluations.
 */
public final class ImplicitRungeKuttaIntegrator extends AbstractIntegrator {
  private final RungeKutta method;
  private final double step;
  private @Nullable Consumer<Repair> guard;

  /**
   * Takes the method and the step's size. The direction of the integration gives its sign.
   *
   * @throws IllegalArgumentException if the step is zero or not finite
   */
  public ImplicitRungeKuttaIntegrator(RungeKutta method, double step) {
    super(method.name());
    if (step == 0 || !Double.isFinite(step)) {
      throw new IllegalArgumentException(
          "The step is " + step + ". Give a finite size other than 0.");
    }
    this.method = method;
    this.step = abs(step);
  }

  /** The method that it steps with. */
  public RungeKutta method() {
    return method;
  }

  /**
   * Turns the guard on, and returns this integrator. It then takes the principal root in place of a
   * wrong one, and splits a step that is past the critical one, while keeping to its grid.
   *
   * @param listener is told of each repair
   */
  public ImplicitRungeKuttaIntegrator guarded(Consumer<Repair> listener) {
    guard = requireNonNull(listener);
    return this;
  }

  /**
   * Integrates to the final time, or to an event that stops it.
   *
   * @throws org.hipparchus.exception.MathIllegalStateException if a step cannot be solved, or the
   *     evaluations run out
   */
  @Override
  public ODEStateAndDerivative integrate(
      ExpandableODE equations, ODEState initialState, double finalTime) {
    sanityChecks(initialState, finalTime);
    ODEStateAndDerivative state = initIntegration(equations, initialState, finalTime);
    Stepper stepper =
        new Stepper(
            method,
            (t, y, dydt) -> Vectors.copy(computeDerivatives(t, y), dydt),
            Equations.model(equations).jacobian(),
            guard);
    double signed = Math.copySign(step, finalTime - state.getTime());
    // Counting from an origin keeps rounding from adding up along the grid.
    double origin = state.getTime();
    long reached = 0;
    setIsLastStep(false);
    while (!isLastStep()) {
      setStepStart(state);
      double target = origin + (double) (reached + 1) * signed;
      target = (finalTime - target) / signed < 1e-9 ? finalTime : target;
      if (target == state.getTime()) {
        throw new IllegalArgumentException(
            "A step of "
                + step
                + " is lost in the time "
                + target
                + ". Use a longer step, or count time from a nearer origin.");
      }
      Stepper.Taken taken = stepper.step(state.getTime(), state.getCompleteState(), target);
      setStepSize(taken.end() - state.getTime());
      double[] y = taken.root().y();
      ODEStateAndDerivative end =
          equations
              .getMapper()
              .mapStateAndDerivative(taken.end(), y, computeDerivatives(taken.end(), y));
      state =
          acceptStep(
              StageInterpolator.of(
                  method, state, end, taken.root().stages(), equations.getMapper()),
              finalTime);
      if (resetOccurred()) {
        origin = state.getTime();
        reached = 0;
        stepper.arrived();
        if (!((finalTime - origin) / signed > 0)) {
          finish(state);
        }
      } else if (taken.end() == target) {
        reached++;
        stepper.arrived();
      }
    }
    setStepSize(Double.NaN);
    return state;
  }

  /** Ends a run whose last event reset the state at the final time, with no step left to take. */
  private void finish(ODEStateAndDerivative state) {
    setIsLastStep(true);
    getStepHandlers().forEach(handler -> handler.finish(state));
  }
}
