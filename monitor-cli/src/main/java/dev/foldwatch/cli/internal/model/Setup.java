package dev.foldwatch.cli.internal.model;

import dev.foldwatch.ImplicitMethod;
import dev.foldwatch.OdeFunction;
import dev.foldwatch.StepResidual;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.check.Tolerance;
import dev.foldwatch.internal.equation.Model;
import java.util.Map;

/** A model with its parameters fixed, under one method: all that a check needs but the step. */
public record Setup(Settings settings, Model model) {
  /** The method of a BDF run whose rows give the order. */
  public static final String VARIABLE_BDF = "bdf";

  /** Takes the name of a built-in method, or of the one whose residual the model brings. */
  public static Setup of(
      Equations equations, Map<String, Double> values, String method, Tolerance tolerance) {
    Model all = equations.bind(values);
    String own = equations.ownMethod().orElse("");
    StepResidual residual = all.residual();
    if (residual != null && own.equalsIgnoreCase(method)) {
      return new Setup(
          Settings.ofResidual(own, tolerance, equations.names()), Model.of(residual, null));
    }
    OdeFunction f = all.f();
    if (f == null) {
      throw new IllegalArgumentException(
          "The model has only the residual of its own method. Give --method "
              + own
              + ", or let it implement OdeFunction too.");
    }
    ImplicitMethod named =
        ImplicitMethod.named(method.equalsIgnoreCase(VARIABLE_BDF) ? "bdf-5" : method);
    Settings settings = Settings.of(named, tolerance, equations.names());
    settings.requireLength(equations.names().size());
    return new Setup(settings, Model.of(f, all.jacobian()));
  }
}
