package dev.foldwatch.hipparchus;

import dev.foldwatch.ImplicitMethod;
import dev.foldwatch.Multistep;
import dev.foldwatch.StepMonitor;
import dev.foldwatch.hipparchus.internal.Equations;
import dev.foldwatch.hipparchus.internal.StepReader;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.check.Tolerance;
import dev.foldwatch.internal.isolation.Opener;
import dev.foldwatch.internal.pool.Monitor;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEStepEndHandler;
import org.hipparchus.ode.nonstiff.AdamsBashforthIntegrator;
import org.hipparchus.ode.nonstiff.AdamsMoultonIntegrator;
import org.hipparchus.ode.nonstiff.ExplicitRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.GraggBulirschStoerIntegrator;
import org.hipparchus.ode.sampling.ODEStepHandler;

/**
 * An integrator whose accepted steps go to a {@link StepMonitor}. Its results are the same, bit for
 * bit.
 *
 * <p>Each step is checked as it was solved, with all secondary equations, even if an event then
 * cuts it short.
 */
public final class WatchedIntegrator implements ODEIntegrator {
  private final ODEIntegrator inner;
  private final StepReader reader;

  private WatchedIntegrator(ODEIntegrator inner, Settings settings, StepMonitor monitor) {
    if (inner instanceof ExplicitRungeKuttaIntegrator
        || inner instanceof GraggBulirschStoerIntegrator
        || inner instanceof AdamsBashforthIntegrator) {
      throw new IllegalArgumentException(
          inner.getName()
              + " is explicit, so it has no equation to check."
              + " For the largest valid step of an implicit method along its run, add a CriticalStepHandler.");
    }
    this.inner = inner;
    Monitor core = Monitor.inside(monitor);
    reader =
        new StepReader(
            core, inner.getName(), settings, core.isolator(Equations.entries(), Opener.NONE));
  }

  /**
   * Wraps an {@link ImplicitRungeKuttaIntegrator} or an {@link AdamsMoultonIntegrator}, whose
   * methods are known. The latter is judged at its own tolerances.
   *
   * @throws IllegalArgumentException for any other integrator
   */
  public static ODEIntegrator wrap(ODEIntegrator integrator, StepMonitor monitor) {
    if (integrator instanceof ImplicitRungeKuttaIntegrator known) {
      return wrap(integrator, known.method(), monitor);
    }
    ODEIntegrator watched = wrap(integrator, Multistep.adamsMoulton(1), monitor);
    if (!(integrator instanceof AdamsMoultonIntegrator)) {
      throw new IllegalArgumentException(
          "The method of "
              + integrator.getName()
              + " is not known. Give it as the second argument.");
    }
    return watched;
  }

  /**
   * Wraps an integrator that implements the given method.
   *
   * @throws IllegalArgumentException if it is one of Hipparchus's explicit integrators
   */
  public static ODEIntegrator wrap(
      ODEIntegrator integrator, ImplicitMethod method, StepMonitor monitor) {
    return new WatchedIntegrator(
        integrator, Settings.of(method, Tolerance.DEFAULT, List.of()), monitor);
  }

  /**
   * Does the same for a solver that stops at these tolerances, with one atol or one for each
   * component.
   */
  public static ODEIntegrator wrap(
      ODEIntegrator integrator,
      ImplicitMethod method,
      StepMonitor monitor,
      double rtol,
      double... atol) {
    return new WatchedIntegrator(
        integrator, Settings.of(method, Tolerance.stated(rtol, atol), List.of()), monitor);
  }

  @Override
  public ODEStateAndDerivative integrate(
      ExpandableODE equations, ODEState initialState, double finalTime) {
    // First among the handlers, since another may change the model.
    ODEStepHandler watcher = step -> reader.read(inner, equations, step);
    setHandlers(Stream.concat(Stream.of(watcher), inner.getStepHandlers().stream()).toList());
    reader.restart();
    try {
      return inner.integrate(equations, initialState, finalTime);
    } finally {
      setHandlers(
          inner.getStepHandlers().stream().filter(handler -> !watcher.equals(handler)).toList());
    }
  }

  private void setHandlers(List<ODEStepHandler> handlers) {
    inner.clearStepHandlers();
    handlers.forEach(inner::addStepHandler);
  }

  @Override
  public String getName() {
    return inner.getName();
  }

  @Override
  public void addStepHandler(ODEStepHandler handler) {
    inner.addStepHandler(handler);
  }

  @Override
  public List<ODEStepHandler> getStepHandlers() {
    return inner.getStepHandlers();
  }

  @Override
  public void clearStepHandlers() {
    inner.clearStepHandlers();
  }

  @Override
  public void addEventDetector(ODEEventDetector detector) {
    inner.addEventDetector(detector);
  }

  @Override
  public List<ODEEventDetector> getEventDetectors() {
    return inner.getEventDetectors();
  }

  @Override
  public void clearEventDetectors() {
    inner.clearEventDetectors();
  }

  @Override
  public void addStepEndHandler(ODEStepEndHandler handler) {
    inner.addStepEndHandler(handler);
  }

  @Override
  public List<ODEStepEndHandler> getStepEndHandlers() {
    return inner.getStepEndHandlers();
  }

  @Override
  public void clearStepEndHandlers() {
    inner.clearStepEndHandlers();
  }

  @Override
  public ODEStateAndDerivative getStepStart() {
    return inner.getStepStart();
  }

  @Override
  public double getCurrentSignedStepsize() {
    return inner.getCurrentSignedStepsize();
  }

  @Override
  public void setMaxEvaluations(int maxEvaluations) {
    inner.setMaxEvaluations(maxEvaluations);
  }

  @Override
  public int getMaxEvaluations() {
    return inner.getMaxEvaluations();
  }

  @Override
  public int getEvaluations() {
    return inner.getEvaluations();
  }
}
