package dev.foldwatch.internal.branch;

import static java.lang.Math.abs;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;

import dev.foldwatch.Cause;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;

/** Traces a whole branch for people to look at, through its folds. No verdict depends on it. */
public final class Tracer {
  /**
   * The widest stride, as a share of the way to the first singularity, so that the curve looks
   * smooth.
   */
  private static final double WIDEST = 1.0 / 40;

  /** The same for a system that is too costly to follow past that singularity. */
  private static final double SKETCH = 1.0 / 8;

  /** The largest relative move of any unknown along the arc. */
  private static final double LONGEST = 0.03;

  /** The cosine of the largest turn between two tangents. */
  private static final double STRAIGHT = 0.995;

  /** A fold is crossed in a move this short, which locates it to the square of that. */
  private static final double AT_FOLD = 1e-4;

  /** The trace ends when the root has grown by this factor. */
  private static final double ESCAPED = 1e3;

  private final Tracker tracker;
  private final Workspace space;
  private final Arc arc;
  private final int arcAttempts;
  private final Curve curve = new Curve();

  public Tracer(Tracker tracker, int arcAttempts) {
    this.tracker = tracker;
    this.arcAttempts = arcAttempts;
    space = tracker.space;
    arc = new Arc(space);
  }

  /** Traces from the tracker's start. */
  public Curve principal(int budget) {
    // A first pass finds how far the branch goes, which may be a tiny part of the step.
    double reach = tracker.follow(budget).s();
    tracker.start();
    add(tracker.here());
    Ending ending = tracker.follow(budget, (arcAttempts > 0 ? WIDEST : SKETCH) * reach, this::add);
    curve.setPrincipalSize(curve.size());
    if (ending.isSingular() && ending.cause() != Cause.BLOW_UP) {
      follow(tracker.here(), 1, AT_FOLD);
      if (ending.cause() == Cause.FOLD && !curve.folds().isEmpty()) {
        curve.setPrincipalSize(curve.folds().get(0) + 1);
      }
    }
    return curve;
  }

  /** Traces both ways from the root near y at a fraction of the step; empty if there is none. */
  public Curve through(double[] y, double s) {
    Point root = tracker.here();
    double[] noise = root.noise.clone();
    root.s = s;
    space.equation.shiftTo(y, root.z);
    if (tracker.newton.solveAfresh(root, noise)) {
      add(root);
      follow(root, -1, LONGEST / 4);
      curve.reverse();
      follow(root, 1, LONGEST / 4);
    }
    return curve;
  }

  private void add(Point point) {
    double[] y = new double[space.size / space.equation.stages()];
    space.equation.result(point.z, y);
    curve.add(point.s * space.equation.step().h(), y);
  }

  private void follow(Point start, int sense, double firstLength) {
    int size = space.size;
    Point last = space.newPoint();
    Point next = tracker.spare();
    last.moveTo(start.z, start.s);
    arc.resetWeights(start);
    double[] scales = arc.weights.clone();
    if (!arc.linearise(last)) {
      return;
    }
    double[] tangent = new double[size + 1];
    double[] nextTangent = new double[size + 1];
    arc.tangent(tangent);
    scale(tangent, sense);
    double length = firstLength;
    for (int attempt = 0; attempt < arcAttempts && length > 1e-10; attempt++) {
      length = min(length, LONGEST / Vectors.norm(tangent, arc.weights));
      if (!advance(last, tangent, length, next, nextTangent)) {
        length /= 2;
        continue;
      }
      if (next.s > 1) {
        finish(next);
        return;
      }
      add(next);
      if (nextTangent[size] * tangent[size] < 0) {
        curve.markFold(curve.size() - ((next.s - last.s) * tangent[size] > 0 ? 1 : 2));
      }
      last.moveTo(next.z, next.s);
      arc.growWeights(last);
      Vectors.copy(nextTangent, tangent);
      scale(tangent, 1 / sqrt(arc.dot(tangent, tangent, tangent[size])));
      length *= 1.5;
      if (last.s < 0.02 * start.s
          || (Vectors.norm(last.z, scales) > ESCAPED && tangent[size] < 0)) {
        return;
      }
    }
  }

  private boolean advance(
      Point last, double[] tangent, double length, Point next, double[] nextTangent) {
    int size = space.size;
    if (!arc.advance(last, tangent, length, next)) {
      return false;
    }
    Arrays.setAll(nextTangent, i -> i < size ? next.z[i] - last.z[i] : next.s - last.s);
    double travelled = sqrt(arc.dot(nextTangent, nextTangent, nextTangent[size]));
    arc.tangent(nextTangent);
    double cosine = arc.dot(tangent, nextTangent, nextTangent[size]);
    scale(nextTangent, Math.signum(cosine));
    boolean folds = nextTangent[size] * tangent[size] < 0;
    return abs(cosine) >= STRAIGHT
        && STRAIGHT * travelled <= length
        && !(folds && length > AT_FOLD);
  }

  /** Ends the curve exactly at the full step. */
  private void finish(Point beyond) {
    beyond.s = 1;
    if (tracker.newton.solveAfresh(beyond, beyond.noise)) {
      add(beyond);
    }
  }

  private static void scale(double[] vector, double factor) {
    Arrays.setAll(vector, i -> vector[i] * factor);
  }
}
