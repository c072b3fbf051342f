package dev.foldwatch.internal.branch;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import dev.foldwatch.internal.derivative.SizeLimits;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.linear.Matrix;
import dev.foldwatch.internal.linear.Sparsity;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;

/**
 * Confirms an ordinary small step in one stride, with one Jacobian and, for y' = f, no
 * factorisation.
 *
 * <p>If dG/dz stays within an eighth of its value at h = 0 along the whole chord, the equation is a
 * contraction there, and its only root is the principal one. This never flags a step: whatever it
 * cannot confirm goes to the {@link Tracker}.
 */
public final class ShortStep {
  private static final double MOST_DRIFT = 0.125;
  private static final int ITERATIONS = 5;

  private final Workspace space;
  private final StepEquation equation;
  private final Point start;
  private final Point end;
  private final Gauge gauge;
  private final Chord chord;
  private final OffChord offChord;
  private final Course course;
  private final Glance glance;
  private final Matrix frozen;
  private final double[] drift;
  private final double[] correction;
  private final double[] scratch;
  private final double[] weights;
  private final double[] confirmed;
  private double confirmedSize;
  private boolean follows;

  public ShortStep(Workspace space) {
    this.space = space;
    equation = space.equation;
    start = space.newPoint();
    end = space.newPoint();
    gauge = new Gauge(space);
    chord = new Chord(space, gauge, start);
    offChord = new OffChord(space, gauge, chord);
    course = new Course(space.size, gauge, chord);
    glance = new Glance(space);
    frozen = new Matrix(start.matrix.sparsity);
    drift = new double[frozen.values.length];
    correction = new double[space.size];
    scratch = new double[space.size];
    weights = new double[space.size];
    confirmed = new double[equation.modelSparsity().size()];
  }

  /** Says whether the bound step is short, and if so writes the root that its y belongs to. */
  public boolean confirm(double[] principal) {
    Step step = equation.step();
    boolean reuse = follows && Arrays.equals(confirmed, step.x());
    follows = false;
    start.moveTo(space.origin, 0);
    end.moveTo(space.origin, 1);
    equation.shiftTo(step.y(), end.z);
    for (int i = 0; i < space.size; i++) {
      start.noise[i] =
          space.extent(end, i) * (Workspace.RELATIVE_INCREMENT / Workspace.ABOVE_NOISE);
    }
    boolean identity = equation.startsAtIdentity();
    if (!(identity ? beginAtIdentity(reuse) : beginAtMatrix()) || !space.evaluate(end)) {
      return false;
    }
    equation.auditFully(true);
    space.differentiate(end, start.noise);
    space.measureTerms(end);
    for (int i = 0; i < space.size; i++) {
      end.noise[i] =
          identity ? max(space.leastNoise(), Vectors.EPSILON * end.terms[i]) : start.noise[i];
    }
    if (Vectors.norm(end.noise, end.increments) * Workspace.ABOVE_NOISE > 100) {
      space.differentiate(end, end.noise);
    }
    equation.auditFully(false);
    if (!isNearStart(end.matrix) || !converge()) {
      return false;
    }
    // A glance that fails has cost four calls, so it is tried only where the root hardly moves.
    if (!(identity && barelyMoves() && glance.passes(start, end)) && !hidesNothing(identity)) {
      return false;
    }
    equation.result(end.z, principal);
    Vectors.copy(step.y(), confirmed);
    confirmedSize = step.h();
    follows = true;
    return true;
  }

  private boolean barelyMoves() {
    int moving = 0;
    for (int i = 0; i < space.size; i++) {
      moving += abs(end.z[i] - start.z[i]) > 0.002 * abs(end.z[i]) ? 1 : 0;
    }
    return 2 * moving < space.size;
  }

  private boolean hidesNothing(boolean identity) {
    gauge.span(start, end, identity ? frozen : start.matrix, identity ? null : start.lu);
    return chord.isSmooth(start, end)
        && course.overshoot(start, end, false) <= 1
        && offChord.hasExpectedSlope(start, end)
        && Double.isNaN(offChord.suddenZero(start, end));
  }

  /**
   * The Jacobian at the end of the last step serves for the start of this one, if it is its sequel.
   */
  private boolean beginAtIdentity(boolean reuse) {
    space.setIdentityOrigin();
    if (reuse && confirmedSize == equation.step().h()) {
      frozen.copyFrom(end.matrix);
      return true;
    }
    if (reuse) {
      equation.assemble(end.slopes, 1, frozen);
    } else {
      if (!space.evaluate(start)) {
        return false;
      }
      space.differentiate(start, start.noise);
      equation.assemble(start.slopes, 1, frozen);
      Vectors.copy(start.scales, end.scales);
    }
    return isNearStart(frozen);
  }

  private boolean beginAtMatrix() {
    if (!start.matrix.sparsity.isDense()
        || space.size > SizeLimits.ALWAYS_DENSE
        || !space.evaluate(start)) {
      return false;
    }
    for (double value : start.residual) {
      if (value != 0) {
        return false;
      }
    }
    space.differentiate(start, start.noise);
    space.setOrigin(start);
    return space.factor(start);
  }

  /**
   * Bounds the spectral radius of |M₀⁻¹(M − M₀)|, by finding weights in which its norm is small.
   */
  private boolean isNearStart(Matrix matrix) {
    double[] change = driftOf(matrix);
    Sparsity sparsity = matrix.sparsity;
    Vectors.copy(end.scales, weights);
    for (int round = 0; round < 6; round++) {
      boolean small = true;
      for (int i = 0, k = 0; i < space.size; i++) {
        double sum = 0;
        for (int last = sparsity.start(i + 1); k < last; k++) {
          sum += abs(change[k]) * weights[sparsity.column(k)];
        }
        if (!(sum <= MOST_DRIFT * weights[i])) {
          small = false;
          weights[i] = 2 * sum / MOST_DRIFT;
        }
      }
      if (small) {
        return Vectors.isFinite(weights);
      }
    }
    return false;
  }

  /** The entries of M₀⁻¹(M − M₀). Unless M₀ is the identity, the pattern is dense. */
  private double[] driftOf(Matrix matrix) {
    int n = space.size;
    for (int k = 0; k < drift.length; k++) {
      drift[k] = matrix.values[k] - start.matrix.values[k];
    }
    for (int j = 0; j < n && !equation.startsAtIdentity(); j++) {
      for (int i = 0; i < n; i++) {
        scratch[i] = drift[i * n + j];
      }
      start.lu.solve(scratch);
      for (int i = 0; i < n; i++) {
        drift[i * n + j] = scratch[i];
      }
    }
    return drift;
  }

  /** Newton's method from y with one Jacobian, whose systems are solved by iteration. */
  private boolean converge() {
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      Vectors.copy(end.residual, correction);
      precondition(correction);
      boolean converged = true;
      for (int i = 0; i < space.size; i++) {
        converged &= abs(correction[i]) <= end.resolution(i);
      }
      if (converged) {
        return true;
      }
      for (int sweep = 0; sweep < 4; sweep++) {
        end.matrix.multiply(correction, scratch);
        for (int i = 0; i < space.size; i++) {
          scratch[i] = end.residual[i] - scratch[i];
        }
        precondition(scratch);
        for (int i = 0; i < space.size; i++) {
          correction[i] += scratch[i];
        }
      }
      for (int i = 0; i < space.size; i++) {
        end.z[i] -= correction[i];
      }
      if (!space.evaluate(end)) {
        return false;
      }
    }
    return false;
  }

  private void precondition(double[] vector) {
    if (!equation.startsAtIdentity()) {
      start.lu.solve(vector);
    }
  }
}
