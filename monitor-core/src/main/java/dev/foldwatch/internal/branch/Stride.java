package dev.foldwatch.internal.branch;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;

import dev.foldwatch.internal.linear.Spectrum;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;

/**
 * One stride along the branch, accepted only on evidence that it stayed on one regular sheet.
 *
 * <p>Three matrices dG/dz are compared: M₀ at the start, C at the start's z and the new s, and M₁
 * at the end. M₀ to C shows what the longer step does, and C to M₁ shows the nonlinearity. {@link
 * Chord} and {@link OffChord} then look in between.
 */
final class Stride {
  /** No eigenvalue may shrink below this share of itself in a stride. */
  private static final double LEAST = 0.3;

  /** Nor grow by more than this, unless the branch is known to run straight. */
  private static final double LARGEST = 6;

  /** The bounds on an eigenvalue's change that is due to the nonlinearity. */
  private static final double NONLINEAR = 2.5;

  /** In a stride shorter than this, the model's dependence on time need not be smooth. */
  private static final double BRIEF = 1.0 / 64;

  private static final int ROUGH_PIECES = 8;

  private final Workspace space;
  private final Newton newton;
  private final Spectrum spectrum;
  private final Gauge gauge;
  private final Chord chord;
  private final OffChord offChord;
  private final Course course;
  private final Point corner;
  private final Point middle;
  private final double[] early;
  private final double[] late;
  private boolean cornerEvaluated;
  private boolean straight;
  private boolean dissipative;
  private double roughUntil;
  private double roughWidth;
  private double advice;
  private double shrinkage;

  Stride(Workspace space, Newton newton, Spectrum spectrum) {
    this.space = space;
    this.newton = newton;
    this.spectrum = spectrum;
    corner = space.newPoint();
    middle = space.newPoint();
    gauge = new Gauge(space);
    chord = new Chord(space, gauge, corner);
    offChord = new OffChord(space, gauge, chord);
    course = new Course(space.size, gauge, chord);
    early = new double[space.size];
    late = new double[space.size];
  }

  /** Forgets the last step's strides. */
  void reset() {
    roughUntil = 0;
  }

  /** By what factor the next attempt should differ in length from the last. */
  double advice() {
    return advice;
  }

  /** The share to which the last accepted stride shrank the most shrinking eigenvalue. */
  double shrinkage() {
    return shrinkage;
  }

  /**
   * Tries to go from one point to s, and leaves the result in the other.
   *
   * @param atKink whether strides have become so short that the Jacobian may be allowed to jump
   */
  boolean attempt(Point from, double s, Point to, boolean atKink) {
    if (!reachCorner(from, s)) {
      return false;
    }
    if (needsWiderIncrements(from)) {
      advice = 0.1;
      if (!space.evaluate(from) || !space.linearise(from, corner.noise) || !reachCorner(from, s)) {
        return false;
      }
    }
    advice = 0.35;
    if (!evaluateCorner()) {
      advice = 0.1;
      return false;
    }
    space.equation.auditFully(s == 1);
    if (!newton.solveFrom(corner, to, atKink ? 3 : 0)) {
      return false;
    }
    return isSmooth(from, to) || (atKink && crossesKink(from, to));
  }

  /** Sets up C, and tests the way there. For most methods that takes no call of the model. */
  private boolean reachCorner(Point from, double s) {
    corner.moveTo(from.z, s);
    cornerEvaluated = false;
    advice = 0.1;
    if (space.equation.freezes()) {
      Vectors.copy(from.scales, corner.scales);
      space.equation.assemble(from.slopes, s, corner.matrix);
      if (!space.factor(corner)) {
        return false;
      }
      // An unknown that starts at zero takes its scale from those that feed it.
      Arrays.setAll(
          corner.scales, i -> max(from.scales[i], Workspace.ABOVE_NOISE * corner.noise[i]));
    } else if (!evaluateCorner() || !space.linearise(corner, from.noise)) {
      return false;
    }
    dissipative = !spectrum.isExact() && space.equation.isDissipative(from.slopes, s);
    straight = dissipative && runsStraight(from);
    if (straight) {
      return true;
    }
    spectrum.compare(from.matrix, from.lu, corner.matrix, corner.scales);
    double usage = (1 - spectrum.leastReal()) / (1 - LEAST);
    if (spectrum.largest() > LARGEST) {
      straight = usage <= 1 && spectrum.isExact() && runsStraight(from);
      usage = straight ? usage : max(usage, (spectrum.largest() - 1) / (LARGEST - 1));
    }
    advice = usage > 1 ? 0.8 / usage : 0.1;
    return usage <= 1;
  }

  private boolean evaluateCorner() {
    cornerEvaluated = cornerEvaluated || space.evaluate(corner);
    return cornerEvaluated;
  }

  /** A longer step magnifies the rounding errors in a Jacobian that served a shorter one. */
  private boolean needsWiderIncrements(Point from) {
    return Vectors.norm(corner.noise, from.increments) * Workspace.ABOVE_NOISE > 100;
  }

  /**
   * Whether the start's tangent leads nowhere that the stride's end does not: no fast transient.
   */
  private boolean runsStraight(Point from) {
    if (!evaluateCorner()) {
      return false;
    }
    predictMoves(from, corner);
    for (int i = 0; i < space.size; i++) {
      double size =
          dissipative ? space.perUnknown(corner, i, corner.terms[i]) : space.extent(from, i);
      if (!(abs(early[i]) <= 0.5 * size + 2 * abs(late[i]))) {
        return false;
      }
    }
    return true;
  }

  private void predictMoves(Point first, Point second) {
    Vectors.copy(corner.residual, early);
    Vectors.copy(corner.residual, late);
    first.lu.solve(early);
    second.lu.solve(late);
  }

  private boolean isSmooth(Point from, Point to) {
    spectrum.compare(corner.matrix, corner.lu, to.matrix, to.scales);
    double usage =
        max(
            (1 - spectrum.leastReal()) / (1 - 1 / NONLINEAR),
            (spectrum.largest() - 1) / (NONLINEAR - 1));
    if (!(usage <= 1)) {
      return refuse(usage);
    }
    shrinkage = 1;
    boolean stiff = false;
    if (!(dissipative && space.equation.isDissipative(to.slopes, to.s))) {
      spectrum.compare(from.matrix, from.lu, to.matrix, to.scales);
      shrinkage = spectrum.leastReal();
      stiff = spectrum.largest() > LARGEST / 2;
      if (!(shrinkage >= LEAST)
          || (spectrum.largest() > LARGEST * NONLINEAR && !spectrum.isExact())) {
        return refuse(2);
      }
    }
    gauge.span(from, to, corner.matrix, to.lu);
    boolean smooth = chord.isSmooth(from, to);
    usage = max(usage, chord.usage());
    if (smooth && to.s - from.s > 1e-3 * to.s) {
      usage = max(usage, sqrt(course.overshoot(from, to, true)));
      if (!(usage <= 1)) {
        return refuse(usage);
      }
      if (isTooRough(from, to) || !isRegularMidway(from, to)) {
        return refuse(2);
      }
    }
    // An input that jumps in time moves the root, but cannot make dG/dz singular.
    if (!smooth && !(to.s - from.s <= BRIEF && chord.isSmooth(corner, to))) {
      return refuse(usage);
    }
    advice = min(stiff && !straight ? LARGEST : 10, smooth ? 0.8 / usage : 2);
    return passesZeros(smooth ? from : corner, to);
  }

  private boolean refuse(double usage) {
    advice = usage > 0 ? max(0.15, min(0.5, 0.7 / usage)) : 0.35;
    return false;
  }

  /**
   * One rough feature can hide another from the hunt, so a rough stretch is crossed in short
   * pieces.
   */
  private boolean isTooRough(Point from, Point to) {
    if (chord.isRough() && from.s >= roughUntil) {
      roughUntil = to.s;
      roughWidth = (to.s - from.s) / ROUGH_PIECES;
    }
    return chord.isRough() && to.s - from.s > roughWidth;
  }

  private boolean isRegularMidway(Point from, Point to) {
    chord.locate(Chord.MIDDLE, middle.z);
    for (int i = 0; i < space.size; i++) {
      middle.z[i] += course.offset[i];
    }
    middle.s = chord.fraction(Chord.MIDDLE);
    if (!space.evaluate(middle)) {
      return false;
    }
    if (offChord.hasExpectedSlope(from, to, middle)) {
      return true;
    }
    space.evaluate(middle);
    space.differentiate(middle, to.noise);
    spectrum.compare(to.matrix, to.lu, middle.matrix, to.scales);
    return spectrum.leastReal() >= LEAST * 0.8 && spectrum.largest() <= 1 / LEAST;
  }

  private boolean passesZeros(Point from, Point to) {
    double node = offChord.suddenZero(from, to);
    if (node >= 0) {
      advice = max(0.01, 0.9 * node);
    }
    return Double.isNaN(node);
  }

  /**
   * A kink is no singularity if no eigenvalue changes sign, and the root moves as its two sides
   * say.
   */
  private boolean crossesKink(Point from, Point to) {
    spectrum.compare(from.matrix, from.lu, to.matrix, to.scales);
    if (!(spectrum.leastReal() > 0)) {
      return refuse(2);
    }
    predictMoves(from, to);
    for (int i = 0; i < space.size; i++) {
      if (!(abs(to.z[i] - from.z[i])
          <= 4 * (abs(early[i]) + abs(late[i])) + 100 * to.resolution(i))) {
        return refuse(2);
      }
    }
    gauge.spanKink(from, to);
    if (!chord.isSmooth(corner, to)) {
      return refuse(2);
    }
    // In these units the bend is no displacement of the unknowns.
    Arrays.fill(chord.bend, 0);
    shrinkage = max(LEAST, spectrum.leastReal());
    advice = 10;
    return passesZeros(corner, to);
  }
}
