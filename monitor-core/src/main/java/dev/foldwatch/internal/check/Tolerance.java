package dev.foldwatch.internal.check;

import static dev.foldwatch.internal.homotopy.Thresholds.TAIL_FLOOR;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.max;

import dev.foldwatch.internal.derivative.SizeLimits;
import dev.foldwatch.internal.fastpath.Allowance;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;

/** How far a solver's y may lie from a root and still be that root. */
public final class Tolerance {
  /** A thousandth of each component's size over the step. */
  public static final Tolerance DEFAULT = new Tolerance(1e-3, new double[1], 1);

  /**
   * On healthy runs, CVODE, IDA, LSODA and SciPy end up to 25 of their tolerances from the root.
   */
  public static final double MOST_TOLERANCES = 30;

  /** A y that is farther than this many stated tolerances from its root is loose. */
  public static final double LOOSE_TOLERANCES = 5;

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
    return new Tolerance(rtol, atol.clone(), MOST_TOLERANCES);
  }

  public boolean isStated() {
    return factor == MOST_TOLERANCES;
  }

  public double rtol() {
    return rtol;
  }

  public double[] atol() {
    return atol.clone();
  }

  double atol(int component) {
    return atol[atol.length == 1 ? 0 : component];
  }

  boolean fits(int components) {
    return atol.length == 1 || atol.length == components;
  }

  /**
   * How many stated tolerances y lies from the root, in its worst component; 0 if none are stated.
   */
  double distance(double[] x, double[] y, double[] root) {
    double distance = 0;
    for (int i = 0; i < y.length && isStated(); i++) {
      distance = max(distance, factor * abs(y[i] - root[i]) / allowed(i, x[i], root[i]));
    }
    return distance;
  }

  /** The same distances for all components, as the fast path takes them. */
  Allowance allowance(int components) {
    boolean hasTail = !isStated() && components > SizeLimits.ALWAYS_DENSE;
    return new Allowance(
        factor * rtol, tabulate(components, i -> factor * atol(i)), hasTail ? TAIL_FLOOR : 0);
  }

  /** The distance allowed in a component that goes from x to the root. */
  double allowed(int component, double x, double root) {
    return factor * (atol(component) + rtol * max(abs(x), abs(root))) + Double.MIN_NORMAL;
  }
}
