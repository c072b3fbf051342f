package org.example.host;

import static java.lang.Math.abs;
import static java.lang.Math.sin;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Programs of the shapes that real ones have, all on y' = y − y³ from 0.001. The arguments are the
 * shape and h. With h = 2, Newton's method takes a wrong root at every step.
 */
public final class Programs {
  private static final int STEPS = 10;
  private static final double START = 1e-3;

  private Programs() {}

  interface Rate {
    void at(double t, double[] y, double[] dydt);
  }

  interface Listener {
    void point(double t, double[] y);
  }

  private static double cubic(double y) {
    return y - y * y * y;
  }

  /** Solves y = x + h f(y) by Newton's method. */
  private static double solve(DoubleUnaryOperator f, double x, double h) {
    double y = x;
    for (int iteration = 0; iteration < 30; iteration++) {
      double rate = f.applyAsDouble(y);
      double slope = (f.applyAsDouble(y + 1e-8) - rate) / 1e-8;
      y += (x + h * rate - y) / (1 - h * slope);
    }
    return y;
  }

  private static DoubleUnaryOperator scalar(Rate rate, double t) {
    return y -> {
      double[] dydt = new double[1];
      rate.at(t, new double[] {y}, dydt);
      return dydt[0];
    };
  }

  /** The whole run is one method, and its listener is a lambda. */
  static double integrate(Rate rate, double h, Listener listener, boolean fails) {
    double[] y = {START};
    listener.point(0, y);
    for (int step = 1; step <= STEPS; step++) {
      y[0] = solve(scalar(rate, step * h), y[0], h);
      listener.point(step * h, y);
    }
    if (fails) {
      throw new IllegalStateException("The run ends badly.");
    }
    return y[0];
  }

  private static double loop(double h) {
    Rate rate = (t, y, dydt) -> dydt[0] = cubic(y[0]);
    Listener listener = (t, y) -> {};
    try {
      return integrate(rate, h, listener, true);
    } catch (IllegalStateException expected) {
      // No run encloses this call, though the last one never returned.
      listener.point(99, new double[] {7});
      return integrate(rate, h, listener, false);
    }
  }

  /** Its one call in a step comes when x is gone. */
  static final class Committing {
    final Rate rate = (t, y, dydt) -> dydt[0] = cubic(y[0]);
    double h;
    int commits;

    void commit(double[] y) {
      commits++;
    }

    double run() {
      double[] y = {100 * START};
      for (int step = 0; step < STEPS; step++) {
        y[0] = solve(scalar(rate, 0), y[0], h);
        commit(y);
      }
      return y[0];
    }
  }

  /** One step, or with no past the first state. */
  record Solution(Rate rate, Solution past, double h, double[] y) {
    double compute() {
      y[0] = past == null ? START : solve(scalar(rate, 0), past.y[0], h);
      return y[0];
    }
  }

  private static double objects(double h) {
    Solution last = null;
    for (int step = 0; step <= STEPS; step++) {
      last = new Solution((t, y, dydt) -> dydt[0] = cubic(y[0]), last, h, new double[1]);
      last.compute();
    }
    return last.y[0];
  }

  /** Its Newton iteration is a method too, and it rejects every third attempt. */
  static final class Stepper {
    final Rate rate = (t, y, dydt) -> dydt[0] = cubic(y[0]) + 0.1 * sin(t);
    final double[] state = {0.3};
    final double[] trial = {0};
    double tolerance = 1e-13;
    double clock;
    int attempts;

    double newtonStep(double h) {
      double f = scalar(rate, clock + h).applyAsDouble(trial[0]);
      double change = state[0] + h * f - trial[0];
      trial[0] += change;
      return abs(change);
    }

    boolean attempt(double h) {
      trial[0] = state[0];
      double change = newtonStep(h) + 1;
      while (change > tolerance) {
        change = newtonStep(h);
      }
      if (++attempts % 3 == 0) {
        return false;
      }
      state[0] = trial[0];
      clock += h;
      return true;
    }

    double run(double h) {
      for (int done = 0; done < STEPS; ) {
        done += attempt(h) ? 1 : 0;
      }
      return state[0];
    }
  }

  /** Its states are objects in a map, and its model is private. */
  static final class Boxed {
    private record Vector(double value) {}

    private double size;

    private Vector rate(Vector y) {
      return new Vector(cubic(y.value));
    }

    void step(Map<String, Vector> data) {
      DoubleUnaryOperator f = y -> rate(new Vector(y)).value;
      data.put("state", new Vector(solve(f, data.get("state").value, size)));
    }

    double run(double h) {
      size = h;
      Map<String, Vector> data = new HashMap<>(Map.of("state", new Vector(START)));
      for (int step = 0; step < STEPS; step++) {
        step(data);
      }
      return data.get("state").value;
    }
  }

  /** Its model reads t and y from one array. */
  static final class Packed {
    static void rates(double[] frame, double[] dydt) {
      dydt[0] = cubic(frame[1]) + 1e-3 * frame[0];
    }

    static double[] step(double t, double[] x, double h) {
      Rate rate = (time, y, dydt) -> rates(new double[] {time, y[0]}, dydt);
      return new double[] {solve(scalar(rate, t + h), x[0], h)};
    }

    static double run(double h) {
      double[] y = {START};
      for (int step = 0; step < STEPS; step++) {
        y = step(step * h, y, h);
      }
      return y[0];
    }
  }

  static final class Heun {
    double y = 0.3;

    void step(double h) {
      double first = cubic(y);
      y += h / 2 * (first + cubic(y + h * first));
    }

    double run(double h) {
      IntStream.range(0, STEPS).forEach(step -> step(h));
      return y;
    }
  }

  /**
   * Its step is an override that calls its super, and its model writes to files and the console.
   */
  static class Base {
    final double[] y = {0.3};
    final Writer trace;

    Base() throws IOException {
      Files.deleteIfExists(Path.of("appended"));
      trace = Files.newBufferedWriter(Path.of("buffered"));
    }

    void rates(double t, double[] state, double[] dydt) {
      dydt[0] = state[0] * (1 - state[0] * state[0]);
      try {
        Files.writeString(
            Path.of("appended"), "call\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        trace.append("call\n").flush();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      System.out.println("call");
    }

    void step(double h) {
      double x = y[0];
      double[] dydt = new double[1];
      for (int iteration = 0; iteration < 60; iteration++) {
        rates(0, y, dydt);
        y[0] = x + h * dydt[0];
      }
    }
  }

  static final class Derived extends Base {
    Derived() throws IOException {}

    @Override
    void step(double h) {
      super.step(h);
    }

    double run(double h) {
      IntStream.range(0, STEPS).forEach(step -> step(h));
      return y[0];
    }
  }

  /** Has the step, while a subclass has its size. */
  static class General {
    final double[] y = {0.3};

    double size() {
      return 1;
    }

    void rates(double t, double[] state, double[] dydt) {
      dydt[0] = state[0] * (1 - state[0] * state[0]);
    }

    void step() {
      double x = y[0];
      double[] dydt = new double[1];
      for (int iteration = 0; iteration < 60; iteration++) {
        rates(0, y, dydt);
        y[0] = x + size() * dydt[0];
      }
    }
  }

  static final class Special extends General {
    double stride;

    @Override
    double size() {
      return stride;
    }

    double run(double h) {
      stride = h;
      IntStream.range(0, STEPS)
          .forEach(
              k -> {
                stride *= 1.01;
                step();
              });
      return y[0];
    }
  }

  /** A Rosenbrock method, whose steps are near those of implicit ones. */
  static double linearlyImplicit(double h) {
    double y = 0.3;
    for (int step = 0; step < STEPS; step++) {
      y = hasty(y, h);
    }
    return y;
  }

  /** A step whose solver gives up after one iteration. */
  static double hasty(double x, double h) {
    return x + h * cubic(x) / (1 - h * (1 - 3 * x * x));
  }

  public static void main(String[] args) throws IOException {
    double h = Double.parseDouble(args[1]);
    Committing committing = new Committing();
    committing.h = h;
    Stepper stepper = new Stepper();
    stepper.tolerance = args[0].equals("loose") ? 1e-3 : stepper.tolerance;
    System.out.println(
        switch (args[0]) {
          case "loop" -> loop(h);
          case "commit" -> committing.run();
          case "objects" -> objects(h);
          case "stepper", "loose" -> stepper.run(h);
          case "boxed" -> new Boxed().run(h);
          case "packed" -> Packed.run(h);
          case "subclass" -> new Special().run(h);
          case "writing" -> new Derived().run(h);
          case "rosenbrock" -> linearlyImplicit(h);
          case "heun" -> new Heun().run(h);
          default -> hasty(0.3, h);
        });
  }
}
