package dev.foldwatch.internal.homotopy;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.RungeKutta;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.ModelMap;
import dev.foldwatch.internal.equation.Scheme;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.linear.Sparsity;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;

/** Backward Euler's G(z, s) = z − x − s f(s, z), for testing the tracker's parts. */
public final class Homotopies {
  private Homotopies() {}

  public static double[] vector(double... components) {
    return components;
  }

  public static Homotopy euler(OdeFunction f, double... x) {
    StepEquation equation =
        StepEquation.of(
            Scheme.of(RungeKutta.named("backward-euler")),
            null,
            new ModelMap(x.length, null),
            Sparsity.dense(x.length));
    equation.bind(Model.of(f, null), new Step(0, x, 1, x));
    return new Homotopy(equation, 1e-3, new double[1]);
  }

  public static Homotopy scalar(DoubleUnaryOperator f, double x) {
    return euler((t, y, dydt) -> dydt[0] = f.applyAsDouble(y[0]), x);
  }

  /** That of y' = y² from 1, which counts its calls of the model. */
  public static Homotopy countedSquare(AtomicInteger calls) {
    return scalar(
        y -> {
          calls.incrementAndGet();
          return y * y;
        },
        1);
  }

  public static Linearisation linearised(Homotopy homotopy, double s, double... z) {
    return requireNonNull(homotopy.linearise(homotopy.evaluate(z, s), new double[z.length]));
  }
}
