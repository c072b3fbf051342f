package org.example.sim;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The command line. */
public final class Main {
  private static final String USAGE =
      """
      Usage: java -jar demo-sim.jar [flags]
        --system  double-pendulum (default), cubic-spring or quadratic
        --method  variational-taylor (default), backward-euler, trapezoidal, tr-bdf2,
                  radau-iia-3, radau-iia-5, gauss-legendre-4 or gauss-legendre-6
        --h       the step size (default 0.1225)
        --until   the end time, rounded to whole steps (default 2)
        --start   where Newton's method starts: x (default) or extrapolated""";

  /** A longer run prints only its last step. */
  private static final int PRINTED_STEPS = 100;

  private Main() {}

  public static void main(String[] args) {
    if (List.of(args).contains("--help")) {
      System.out.println(USAGE);
      return;
    }
    try {
      run(flags(args));
    } catch (IllegalArgumentException e) {
      System.err.println(e.getMessage() + "\n" + USAGE);
      System.exit(2);
    } catch (ArithmeticException e) {
      System.err.println(e.getMessage() + ". Try a smaller --h.");
      System.exit(1);
    }
  }

  private static Map<String, String> flags(String[] args) {
    Map<String, String> flags = new HashMap<>();
    for (int k = 0; k < args.length; k += 2) {
      if (!args[k].matches("--(system|method|h|until|start)") || k + 1 == args.length) {
        throw new IllegalArgumentException(args[k] + " is not a flag with a value.");
      }
      flags.put(args[k], args[k + 1]);
    }
    return flags;
  }

  private static void run(Map<String, String> flags) {
    Dynamics system =
        switch (flags.getOrDefault("--system", "double-pendulum")) {
          case "double-pendulum" -> new DoublePendulum();
          case "cubic-spring" -> new CubicSpring();
          case "quadratic" -> new Quadratic();
          default -> throw new IllegalArgumentException("Unknown --system.");
        };
    String start = flags.getOrDefault("--start", "x");
    double h = Double.parseDouble(flags.getOrDefault("--h", "0.1225"));
    double steps = Math.rint(Double.parseDouble(flags.getOrDefault("--until", "2")) / h);
    if (!start.matches("x|extrapolated") || !(steps >= 1 && steps < 1e15)) {
      throw new IllegalArgumentException(
          "--start must be x or extrapolated, and --until at least one step of --h.");
    }
    Simulation simulation =
        new Simulation(
            scheme(flags.getOrDefault("--method", "variational-taylor"), system),
            system.initialState(),
            start.equals("extrapolated"));
    for (long left = (long) steps; left > 0; left--) {
      simulation.advance(h);
      if (steps <= PRINTED_STEPS || left == 1) {
        System.out.println(simulation);
      }
    }
  }

  private static Scheme scheme(String method, Dynamics system) {
    if (!method.equals("variational-taylor")) {
      return new ButcherScheme(method, system);
    }
    if (system instanceof Mechanics mechanics) {
      return new VariationalTaylor(mechanics);
    }
    throw new IllegalArgumentException(
        "This system has no Lagrangian. Choose a Runge-Kutta --method.");
  }
}
