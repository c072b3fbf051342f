package dev.foldwatch.cli.internal.plan;

import dev.foldwatch.Branch;
import dev.foldwatch.ImplicitMethod;
import dev.foldwatch.OdeFunction;
import dev.foldwatch.internal.check.Engine;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.check.Tolerance;
import dev.foldwatch.internal.equation.MassMatrix;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Step;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The solution of the ODE itself at each step of a diagram. It is integrated with principal roots
 * of Radau IIA under step doubling, so that stiff models work too.
 */
final class Reference {
  private static final double TOLERANCE = 1e-10;
  private static final int SPARE_STEPS = 20_000;

  private final Engine engine;
  private final Map<Double, double[]> states = new HashMap<>();

  /** Integrates as far as the solution exists. A model without f has no reference. */
  Reference(Model all, double @Nullable [][] mass, Step start, List<Traced> curves) {
    engine =
        new Engine(
            Settings.of(ImplicitMethod.named("radau-iia-5"), Tolerance.DEFAULT, List.of())
                .withMass(mass == null ? null : new MassMatrix(mass)));
    OdeFunction f = all.f();
    if (f != null) {
      double[] lengths =
          curves.stream()
              .flatMapToDouble(each -> each.points().mapToDouble(each.curve()::h))
              .map(Math::abs)
              .sorted()
              .distinct()
              .toArray();
      integrate(Model.of(f, all.jacobian()), start, lengths);
    }
  }

  private void integrate(Model model, Step start, double[] lengths) {
    double sign = Math.signum(start.h());
    double[] y = start.x();
    double done = 0;
    double stride = Math.abs(start.h());
    int budget = lengths.length + SPARE_STEPS;
    for (double length : lengths) {
      while (done < length) {
        double end = Math.min(length, done + stride);
        if (budget-- == 0 || end == done) {
          return;
        }
        double[] next = doubled(model, start.t() + sign * done, y, sign * (end - done));
        stride = next == null ? (end - done) / 2 : Math.max(stride, 1.25 * (end - done));
        if (next != null) {
          y = next;
          done = end;
        }
      }
      states.put(length, y);
    }
  }

  /** Two half steps, if one whole step agrees with them. */
  private double @Nullable [] doubled(Model model, double t, double[] x, double h) {
    double[] whole = step(model, t, x, h);
    double[] half = whole == null ? null : step(model, t, x, h / 2);
    double[] both = half == null ? null : step(model, t + h / 2, half, h / 2);
    return whole != null && both != null && distance(whole, both) <= TOLERANCE * norm(both)
        ? both
        : null;
  }

  private double @Nullable [] step(Model model, double t, double[] x, double h) {
    return engine.follow(model, new Step(t, x, h, x)).principal().orElse(null);
  }

  /** ‖y − y(t + h)‖ / ‖y(t + h)‖ at a point of a curve, or NaN where there is no reference. */
  double error(Branch curve, int point) {
    double[] exact = states.get(Math.abs(curve.h(point)));
    return exact == null ? Double.NaN : distance(curve.y(point), exact) / norm(exact);
  }

  static double norm(double[] y) {
    return Arrays.stream(y).reduce(0, Math::hypot);
  }

  private static double distance(double[] a, double[] b) {
    return norm(IntStream.range(0, a.length).mapToDouble(i -> a[i] - b[i]).toArray());
  }
}
