package dev.foldwatch.agent.internal.capture;

import dev.foldwatch.ImplicitMethod;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.check.Tolerance;
import dev.foldwatch.internal.pool.Monitor;
import java.util.List;

/**
 * What all hooks share.
 *
 * @param budget the strides that a check may attempt
 */
public record Session(Monitor monitor, Access access, int budget, boolean proves) {
  /** The settings for a method's name, or for the label of a residual. */
  Settings settings(String method, boolean residual, Tolerance tolerance, List<String> names) {
    return withOptions(
        residual
            ? Settings.ofResidual(method, tolerance, names)
            : Settings.of(ImplicitMethod.named(method), tolerance, names));
  }

  Settings withOptions(Settings settings) {
    return settings.withBudget(budget).withProofs(proves);
  }
}
