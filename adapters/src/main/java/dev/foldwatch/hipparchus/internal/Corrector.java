package dev.foldwatch.hipparchus.internal;

import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;

import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.check.Tolerance;
import dev.foldwatch.internal.equation.AdamsScheme;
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
  /** Secondary equations have no error control, and so no tolerance. */
  private static final double UNCONTROLLED = 1e300;

  private static volatile @Nullable Method controlGetter;

  private Corrector() {}

  /**
   * Its y is a correction's distance from the root, so it is judged at the integrator's tolerances.
   */
  static Settings settings(AdamsMoultonIntegrator integrator, int components, Settings base) {
    StepsizeHelper control = control(integrator);
    int primary = control.getMainSetDimension();
    // Hipparchus bounds the root mean square, which one component may exceed by √n.
    double slack = max(1, sqrt(primary) / 2);
    double rtol =
        IntStream.range(0, primary).mapToDouble(control::getRelativeTolerance).max().orElse(0);
    double[] atol =
        IntStream.range(0, components)
            .mapToDouble(i -> i < primary ? slack * control.getTolerance(i, 0) : UNCONTROLLED)
            .toArray();
    return new Settings(
        "hipparchus-adams-moulton",
        () -> new AdamsScheme(true),
        0,
        null,
        null,
        base.tolerance().isStated()
            ? base.tolerance()
            : Tolerance.stated(min(0.5, slack * rtol), atol),
        base.budget(),
        base.names());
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
