package dev.foldwatch.hipparchus.internal;

import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.isolation.Isolator;
import dev.foldwatch.internal.isolation.Snapshots;
import dev.foldwatch.internal.pool.CapturedModel;
import dev.foldwatch.internal.pool.Monitor;
import dev.foldwatch.internal.pool.StepSubmitter;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.function.IntFunction;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.nonstiff.AdamsMoultonIntegrator;
import org.hipparchus.ode.sampling.AbstractODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.jspecify.annotations.Nullable;

/** Hands one integrator's accepted steps to a monitor. It keeps no reference to the integrator. */
public final class StepReader {
  private final Monitor monitor;
  private final String name;
  private final Settings settings;
  private final Snapshots snapshots;
  private @Nullable StepSubmitter submitter;
  private @Nullable Object lastEnd;
  private List<Object> lastControl = List.of();
  private @Nullable WeakReference<ExpandableODE> lastEquations;

  /**
   * Takes the integrator's settings; for Adams-Moulton, only the budget, the names and any stated
   * tolerance.
   */
  public StepReader(Monitor monitor, String name, Settings settings, Isolator isolator) {
    this.monitor = monitor;
    this.name = name;
    this.settings = settings;
    snapshots = isolator.newSnapshots();
  }

  /** Takes a step, or one of the pieces that events cut from it. */
  public void read(ODEIntegrator integrator, ExpandableODE equations, ODEStateInterpolator piece) {
    ODEStateAndDerivative start =
        piece instanceof AbstractODEStateInterpolator whole
            ? whole.getGlobalPreviousState()
            : piece.getPreviousState();
    ODEStateAndDerivative end =
        piece instanceof AbstractODEStateInterpolator whole
            ? whole.getGlobalCurrentState()
            : piece.getCurrentState();
    if (end.equals(lastEnd)) {
      return;
    }
    lastEnd = end;
    double t = start.getTime();
    double h = end.getTime() - t;
    double[] x = start.getCompleteState();
    StepSubmitter open = submitter;
    if (open == null || lastEquations == null || !lastEquations.refersTo(equations)) {
      open = submitter == null ? open(integrator, x.length) : submitter;
      open.restart();
      submitter = open;
      lastEquations = new WeakReference<>(equations);
    }
    if (integrator instanceof AdamsMoultonIntegrator adams) {
      // Its tolerances can change at any time, and the number of equations between integrations.
      List<Object> control =
          List.of(Corrector.control(adams), x.length, equations.getPrimary().getDimension());
      if (!control.equals(lastControl)) {
        open.use(Corrector.settings(adams, x.length, settings));
        lastControl = control;
      }
    }
    IntFunction<CapturedModel> model =
        components -> Equations.capture(equations, snapshots, components);
    if (integrator instanceof AdamsMoultonIntegrator adams) {
      open.accept(
          new Step(t, x, h, end.getCompleteState(), Corrector.past(adams, piece, t, h)), model);
    } else {
      open.accept(t, x, h, end.getCompleteState(), model);
    }
  }

  private StepSubmitter open(ODEIntegrator integrator, int components) {
    return integrator instanceof AdamsMoultonIntegrator adams
        ? monitor.open(name, Corrector.settings(adams, components, settings)).withoutFitCheck()
        : monitor.open(name, settings);
  }

  /** Says that a new integration begins. */
  public void restart() {
    lastEquations = null;
  }
}
