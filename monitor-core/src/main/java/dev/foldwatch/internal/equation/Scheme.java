package dev.foldwatch.internal.equation;

import static java.lang.Math.max;

import dev.foldwatch.ImplicitMethod;
import dev.foldwatch.Multistep;
import dev.foldwatch.OdeFunction;
import dev.foldwatch.RungeKutta;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A method in the form that {@link StageEquation} solves, for a step of any size h up to the real
 * one:
 *
 * <pre>
 * M (Yᵢ − origin(h)) = γ(h) (forcingᵢ(h) + Σⱼ aᵢⱼ f(t + cⱼh, Yⱼ))
 * </pre>
 *
 * <p>The defaults describe one stage, which is the result. An instance serves one thread.
 */
public interface Scheme {
  /** The formulas that schemes follow. */
  enum Family {
    RUNGE_KUTTA,
    BDF,
    ADAMS,
    /** A step's past holds values of f, from offset 0 on, in place of states. */
    ADAMS_WITH_RATES
  }

  Family family();

  /** Prepares for a step. The function gives f at a time offset from t and a state. */
  void bind(Step step, OdeFunction rates);

  double gamma(double h);

  /** At h = 0 this is x. The array is valid until the next call. */
  double[] origin(double h);

  /** The known values of f in a stage, or null for none. The array is valid until the next call. */
  double @Nullable [] forcing(int stage, double h);

  default int stages() {
    return 1;
  }

  default double a(int i, int j) {
    return 1;
  }

  /** The weight of f(t, x) in a Runge-Kutta stage. */
  default double explicitWeight(int stage) {
    return 0;
  }

  default double c(int stage) {
    return 1;
  }

  /** The result is x + Σᵢ weightᵢ (Yᵢ − x). */
  default double weight(int stage) {
    return 1;
  }

  /** With h f(t + h, y) = Σᵢ slopeᵢ (Yᵢ − x) + known terms, this stage's slope; else NaN. */
  default double slope(int stage) {
    return Double.NaN;
  }

  /**
   * The least real part of 1/λ over the eigenvalues λ of A: the first γ Re λ(df/dy) with a pole.
   */
  default double firstPole() {
    return 1;
  }

  /** Whether the result satisfies a DAE's constraints because the stages do. */
  boolean takesConstraints();

  /** Whether a method's first stage is x itself, and so no unknown. */
  static boolean startsExplicitly(RungeKutta method) {
    return method.c(0) == 0
        && IntStream.range(0, method.stages()).allMatch(j -> method.a(0, j) == 0);
  }

  /** How many points before x a method looks back. */
  static int depth(ImplicitMethod method) {
    return method instanceof Multistep multistep
        ? max(0, multistep.order() - (multistep.isBdf() ? 1 : 2))
        : 0;
  }

  static Scheme of(ImplicitMethod method) {
    if (method instanceof RungeKutta tableau) {
      return new RungeKuttaScheme(tableau);
    }
    Multistep multistep = (Multistep) method;
    return multistep.isBdf() || multistep.order() == 1 ? new BdfScheme() : new AdamsScheme(false);
  }
}
