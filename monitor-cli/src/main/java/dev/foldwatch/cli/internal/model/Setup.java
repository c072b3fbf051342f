package dev.foldwatch.cli.internal.model;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.StepResidual;
import dev.foldwatch.internal.check.AdamsSwitch;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.check.Tolerance;
import dev.foldwatch.internal.equation.MassMatrix;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Step;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A model with its parameters fixed, under one method: all that a check needs but the step.
 *
 * @param mayBeAdams whether the solver may switch from BDF to Adams's method, as LSODA does
 */
public record Setup(Settings settings, Model model, Optional<Events> events, boolean mayBeAdams) {
  /** Takes a built-in method, a tableau, or the method whose residual the model brings. */
  public static Setup of(
      Equations equations,
      Map<String, Double> values,
      MethodSource method,
      Tolerance tolerance,
      double @Nullable [][] mass) {
    Model all = equations.bind(values);
    String own = equations.ownMethod().orElse("");
    StepResidual residual = all.residual();
    if (residual != null && own.equalsIgnoreCase(method.name())) {
      return new Setup(
          Settings.ofResidual(own, tolerance, equations.names()),
          Model.of(residual, null),
          Optional.empty(),
          false);
    }
    OdeFunction f = all.f();
    if (f == null) {
      throw new IllegalArgumentException(
          "The model has only the residual of its own method. Give --method "
              + own
              + ", or let it implement OdeFunction too.");
    }
    Settings settings =
        Settings.of(method.method(), tolerance, equations.names())
            .withMass(mass == null ? null : new MassMatrix(mass));
    settings.requireLength(equations.names().size());
    return new Setup(
        settings,
        Model.of(f, all.jacobian()),
        equations.events(values),
        method.isVariableBdf() && mass == null);
  }

  public Setup withProofs(boolean wanted) {
    return new Setup(settings.withProofs(wanted), model, events, mayBeAdams);
  }

  /** How many points before x a step should bring. */
  public int depth() {
    return mayBeAdams ? AdamsSwitch.DEPTH : settings.depth();
  }

  /**
   * A step with only the past that the method uses, at the order that its row gives, or 0 for any.
   */
  public Step forMethod(Step step, int order) {
    Step deepest = step.withPast(step.past().newest(settings.depth()));
    Step own = order == 0 ? deepest : settings.atOrder(deepest, order);
    return mayBeAdams ? own.withPast(own.past().orOfAdams(step.past())) : own;
  }
}
