package dev.foldwatch.internal.check;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;

/** How far a solver's y may lie from a root and still be that root. */
public final class Tolerance {
  /** A thousandth of each component's size over the step. */
  public static final Tolerance DEFAULT = new Tolerance(1e-3, new double[1], 1);

  /** Solvers stop up to about twice their tolerances from the root on healthy runs. */
  private static final double SLACK = 5;

  private final double rtol;
  private final double[] atol;
  private final double factor;

  private Tolerance(double rtol, double[] atol, double factor) {
    this.rtol = rtol;
    this.atol = atol;
    this.factor = factor;
  }

  /** A solver's own tolerances, with one atol for all components or one for each. */
  public static Tolerance stated(double rtol, double... atol) {
    boolean valid =
        rtol >= 0
            && rtol < 1
            && atol.length > 0
            && Vectors.isFinite(atol)
            && Arrays.stream(atol).allMatch(value -> value > 0 || (value == 0 && rtol > 0));
    if (!valid) {
      throw new IllegalArgumentException(
          "rtol "
              + rtol
              + " and atol "
              + Arrays.toString(atol)
              + " are not tolerances. Give an rtol from 0 to below 1 and an atol of 0 or more, not both 0.");
    }
    return new Tolerance(rtol, atol.clone(), SLACK);
  }

  public boolean isStated() {
    return factor == SLACK;
  }

  public double rtol() {
    return rtol;
  }

  public double[] atol() {
    return atol.clone();
  }

  boolean fits(int components) {
    return atol.length == 1 || atol.length == components;
  }

  /** The distance allowed in a component that goes from x to the root. */
  double allowed(int component, double x, double root) {
    return factor * (atol[atol.length == 1 ? 0 : component] + rtol * max(abs(x), abs(root)))
        + Double.MIN_NORMAL;
  }
}
