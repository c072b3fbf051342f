package dev.foldwatch;

import java.util.Locale;
import java.util.Optional;

/** A method that steps y' = f(t, y): a Runge-Kutta method or a multistep one. */
public sealed interface ImplicitMethod permits RungeKutta, Multistep {
  /** The name that logs and hook files use. */
  String name();

  /**
   * Looks up a method of either kind, such as {@code radau-iia-5} or {@code bdf-2}.
   *
   * @throws IllegalArgumentException with the known names, if this is not among them
   */
  static ImplicitMethod named(String name) {
    Optional<Multistep> multistep = Multistep.find(name.strip().toLowerCase(Locale.ROOT));
    return multistep.isPresent() ? multistep.get() : RungeKutta.named(name);
  }
}
