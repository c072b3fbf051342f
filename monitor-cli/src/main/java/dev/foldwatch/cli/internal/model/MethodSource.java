package dev.foldwatch.cli.internal.model;

import dev.foldwatch.ImplicitMethod;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A method as the user gave it, in a form that can travel to another JVM.
 *
 * @param tableau the rows of its file, if it has one
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record MethodSource(String name, double @Nullable [][] tableau) implements Serializable {
  private static final Pattern EXPLICIT =
      Pattern.compile(
          "(forward-|explicit-|mod)?euler|heun|rk-?\\d+|rkf\\d*|runge-?kutta|qualrk|erk.*|dopri\\d*|dop853|dp\\d|dormand-?prince.*|tsit5|vern\\d|bs\\d|ode(23|45|78|89|113)|adams-bashforth.*");
  private static final Pattern ROSENBROCK =
      Pattern.compile("rosenbrock.*|rodas.*|ros\\d.*|grk4.|ode23s|stiff|seulex");

  /** Solvers that users name in place of their methods. */
  private static final Map<String, String> METHOD_OF_SOLVER =
      Map.of(
          "lsoda|lsode|vode|cvodes?|idas?|dassl|ode15s|[fq]bdf|qndf|gear", "bdf",
          "radau5?|radauiia5", "radau-iia-5",
          "ode23t|backeul|trapezoid|crank-nicolson", "trapezoidal",
          "ode23tb|trbdf2", "tr-bdf2",
          "implicit-?euler", "backward-euler");

  /**
   * Takes a method's name, or the path of a tableau. No built-in name has a slash, or letters after
   * a dot.
   */
  public static MethodSource read(String method, Equations equations) throws IOException {
    String name = method.strip();
    boolean isOwn = equations.ownMethod().filter(name::equalsIgnoreCase).isPresent();
    return new MethodSource(
        name,
        !isOwn && name.matches(".*([/\\\\].*|\\.\\p{L}+)")
            ? TableauFile.read(Path.of(name))
            : null);
  }

  /** Whether each step may have any order of BDF, or be one of Adams's method. */
  public boolean isVariableBdf() {
    return name.equalsIgnoreCase("bdf");
  }

  public boolean isMultistep() {
    return tableau == null && name.matches("(?i)bdf|(bdf|adams-moulton)-.*");
  }

  ImplicitMethod method() {
    String key = name.toLowerCase(Locale.ROOT);
    if (tableau != null) {
      return TableauFile.method(String.valueOf(Path.of(name).getFileName()), tableau);
    } else if (EXPLICIT.matcher(key).matches()) {
      throw noRoot(name, "an explicit method");
    } else if (ROSENBROCK.matcher(key).matches()) {
      throw noRoot(name, "a Rosenbrock method or the like, which solves only linear equations");
    }
    try {
      return ImplicitMethod.named(isVariableBdf() ? "bdf-5" : name);
    } catch (IllegalArgumentException unknown) {
      throw new IllegalArgumentException(
          METHOD_OF_SOLVER.entrySet().stream()
              .filter(solver -> key.matches(solver.getKey()))
              .findFirst()
              .map(solver -> "For " + name + ", give --method " + solver.getValue() + ".")
              .orElse(
                  unknown.getMessage()
                      + " For any order of BDF give bdf, and for another method a tableau's file, as in ./method.txt."),
          unknown);
    }
  }

  static IllegalArgumentException noRoot(String name, String what) {
    return new IllegalArgumentException(
        name + " is " + what + ". It has no root to choose, so its runs need no audit.");
  }
}
