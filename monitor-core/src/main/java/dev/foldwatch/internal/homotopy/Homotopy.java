package dev.foldwatch.internal.homotopy;

import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.max;

import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.linear.Lu;
import dev.foldwatch.internal.linear.Matrix;
import dev.foldwatch.internal.linear.Spectrum;
import dev.foldwatch.internal.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A family of equations in a parameter s from 0 to 1, made from a step's equation G:
 *
 * <pre>H(z, s) = G(z, first + s (last − first)) − (1 − s) offset</pre>
 *
 * <p>The principal branch has H = G. Other choices lead back to h = 0, or to a root at a fixed h.
 */
public final class Homotopy {
  private final StepEquation equation;
  private final Scales scales;
  private final double first;
  private final double last;
  private final double @Nullable [] offset;

  /** H = G, for the step to which the equation is bound, and the solver's tolerances. */
  public Homotopy(StepEquation equation, double rtol, double[] atol) {
    this(equation, new Scales(equation, rtol, atol), 0, 1, null);
  }

  private Homotopy(
      StepEquation equation, Scales scales, double first, double last, double @Nullable [] offset) {
    this.equation = equation;
    this.scales = scales;
    this.first = first;
    this.last = last;
    this.offset = offset;
  }

  /** From the full step back to a fraction of it. */
  public Homotopy backTo(double end) {
    return new Homotopy(equation, scales, 1, end, null);
  }

  /** Newton's homotopy, from a point of G to a root at the same step. */
  public Homotopy toRootFrom(Point point) {
    return new Homotopy(equation, scales, point.s(), point.s(), point.residual());
  }

  /** Whether H = G. */
  public boolean isPrincipal() {
    return first < last;
  }

  /** Whether the step shrinks as s grows. */
  public boolean isBackward() {
    return first > last;
  }

  public StepEquation equation() {
    return equation;
  }

  public Scales scales() {
    return scales;
  }

  /** The fraction of the step at a value of the parameter. */
  public double fraction(double s) {
    return s == 1 ? last : first + s * (last - first);
  }

  /** Evaluates H. The model is not called with unknowns that are not finite. */
  public Point evaluate(double[] z, double s) {
    double[] residual = Vectors.isFinite(z) ? equation.residual(z, fraction(s)) : z;
    return new Point(z, s, offset == null ? residual : Vectors.plus(residual, s - 1, offset));
  }

  /**
   * Differentiates and factors, given the noise near the point. Null if M is singular or not
   * finite.
   */
  public @Nullable Linearisation linearise(Point point, double[] noise) {
    if (!point.isFinite()) {
      return null;
    }
    Increments increments = scales.increments(point.z(), noise);
    return factor(point, increments, slopes(point, increments));
  }

  /** dH/dz alone. */
  public Matrix jacobian(Point point, double[] noise) {
    return equation.matrix(slopes(point, scales.increments(point.z(), noise)), fraction(point.s()));
  }

  private Matrix[] slopes(Point point, Increments increments) {
    return equation.slopes(
        point.z(), fraction(point.s()), increments.widths(), increments.accuracy());
  }

  /** Linearises with the model's Jacobians from another point, which takes no call of the model. */
  public @Nullable Linearisation freeze(Linearisation from, Point point) {
    return point.isFinite() ? factor(point, from.increments(), from.slopes()) : null;
  }

  private @Nullable Linearisation factor(Point point, Increments increments, Matrix[] slopes) {
    Matrix matrix = equation.matrix(slopes, fraction(point.s()));
    double[] own = scales.terms(matrix, point.z());
    double[] subtracted = offset;
    double[] terms =
        subtracted == null ? own : tabulate(own.length, i -> own[i] + abs(subtracted[i]));
    Lu lu = equation.newLu();
    // An equation whose terms are all zero gets the first pivot, so that its zero stays exact.
    if (!lu.factor(matrix, Vectors.plus(terms, 1, matrix.magnitudes(increments.scales())))) {
      return null;
    }
    // Newton's homotopy is zero at its start, which is no steady state for all that.
    Point ofStep = subtracted == null ? point : new Point(point.z(), point.s(), subtracted);
    double[] noise = scales.noise(matrix, lu, ofStep, fraction(point.s()), terms);
    return Vectors.isFinite(noise)
        ? new Linearisation(point, increments, slopes, matrix, lu, terms, noise)
        : null;
  }

  /** Linearises again if the increments are too narrow for this much noise. */
  public Linearisation widened(Linearisation linear, double[] noise) {
    Linearisation wider =
        scales.isTooNarrow(linear, noise) ? linearise(linear.point(), noise) : null;
    // Wider differences can reach across a kink, and an eigenvalue must not change its sign
    // untested.
    return wider != null
            && (linear.s() == 0 || spectrum(linear, wider.matrix(), wider).leastReal() > 0)
        ? wider
        : linear;
  }

  /** Linearises again, after more noise was measured. */
  public Linearisation refreshed(Linearisation linear) {
    Linearisation noisier = freeze(linear, linear.point());
    return noisier == null ? linear : widened(noisier, noisier.noise());
  }

  /** Bounds on the eigenvalues of A⁻¹B. */
  public Spectrum spectrum(Linearisation a, Matrix b, Linearisation weighting) {
    return Spectrum.of(a.matrix(), a.lu(), b, scales.weights(weighting), equation::newLu);
  }

  /** Whether these Jacobians provably keep M regular for all steps up to that at s. */
  public boolean isDissipative(Linearisation linear, double s) {
    return equation.isDissipative(linear.slopes(), max(first, fraction(s)));
  }

  /** An error in an equation below this is noise. */
  public double[] rowNoise(Linearisation linear) {
    return scales.rowNoise(linear, fraction(linear.s()));
  }

  /**
   * Measures the noise at a point and along a move from it. Says whether it is higher than assumed.
   */
  public boolean measureNoise(Linearisation linear, double[] move) {
    return scales.measureNoise(linear, fraction(linear.s()), move);
  }
}
