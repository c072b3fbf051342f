package dev.foldwatch.hipparchus.internal;

import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.isolation.Isolator;
import dev.foldwatch.internal.isolation.Opener;
import dev.foldwatch.internal.pool.Monitor;
import java.lang.reflect.Method;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.hipparchus.ode.AbstractIntegrator;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.sampling.ODEStateInterpolator;

/**
 * The agent's way in. It sees neither Hipparchus nor this module, so all it passes are the core's
 * types and plain objects.
 */
public final class AgentEntry implements BiFunction<String, Settings, BiConsumer<Object, Object>> {
  private final Monitor monitor;
  private final Isolator isolator;
  private final Method getEquations;

  public AgentEntry(Monitor monitor, Opener opener) throws NoSuchMethodException {
    this.monitor = monitor;
    isolator = monitor.isolator(Equations.entries(), opener);
    getEquations = AbstractIntegrator.class.getDeclaredMethod("getEquations");
    getEquations.setAccessible(true);
  }

  /** Returns what takes an integrator and the interpolator of its accepted step. */
  @Override
  public BiConsumer<Object, Object> apply(String name, Settings settings) {
    StepReader reader = new StepReader(monitor, name, settings, isolator);
    return (integrator, step) -> {
      try {
        reader.read(
            (ODEIntegrator) integrator,
            (ExpandableODE) getEquations.invoke(integrator),
            (ODEStateInterpolator) step);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("AbstractIntegrator.getEquations", e);
      }
    };
  }
}
