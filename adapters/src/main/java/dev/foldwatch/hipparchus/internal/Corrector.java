package dev.foldwatch.hipparchus.internal;

import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.equation.Past;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.ode.nonstiff.AdamsMoultonIntegrator;
import org.hipparchus.ode.nonstiff.AdaptiveStepsizeIntegrator;
import org.hipparchus.ode.nonstiff.StepsizeHelper;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.jspecify.annotations.Nullable;

/**
 * The equation that {@link AdamsMoultonIntegrator} takes one step towards solving.
 *
 * <p>Its Nordsieck vector is a polynomial whose slope is f at the new point, and at points spaced
 * by the current h before it. After a change of h those are not where earlier steps ended, so the
 * past is read back from the polynomial.
 */
final class Corrector {

  private static volatile @Nullable Method controlGetter;

  private Corrector() {}

  /**
   * Its y is a correction's distance from the root, so it is judged at the integrator's tolerances.
   */
  static Settings settings(AdamsMoultonIntegrator integrator, int components, Settings base) {
    StepsizeHelper control = control(integrator);
    int primary = control.getMainSetDimension();

    double rtol =
        IntStream.range(0, primary).mapToDouble(control::getRelativeTolerance).max().orElse(0);
    double[] atol =
        IntStream.range(0, primary).mapToDouble(i -> control.getTolerance(i, 0)).toArray();
    return base.forNordsieck("hipparchus-adams-moulton", rtol, atol, components);
  }

  static Past past(
      AdamsMoultonIntegrator integrator, ODEStateInterpolator step, double t, double h) {
    double[] offsets =
        IntStream.range(0, integrator.getNSteps() - 1).mapToDouble(k -> -k * h).toArray();
    return new Past(
        offsets,
        Arrays.stream(offsets)
            .mapToObj(offset -> step.getInterpolatedState(t + offset).getCompleteDerivative())
            .toArray(double[][]::new));
  }

  /** The holder of the tolerances. Hipparchus makes a new one whenever they are set. */
  static StepsizeHelper control(AdaptiveStepsizeIntegrator integrator) {
    try {
      Method getter = controlGetter;
      if (getter == null) {
        getter = AdaptiveStepsizeIntegrator.class.getDeclaredMethod("getStepSizeHelper");
        getter.setAccessible(true);
        controlGetter = getter;
      }
      return (StepsizeHelper) getter.invoke(integrator);
    } catch (ReflectiveOperationException | InaccessibleObjectException e) {
      throw new IllegalArgumentException(
          "The integrator's tolerances cannot be read. Use Hipparchus 4, with org.hipparchus.ode.nonstiff open to Foldwatch.",
          e);
    }
  }
}
