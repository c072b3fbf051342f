package dev.foldwatch.internal.branch;

import static java.lang.Math.abs;
import static java.lang.Math.ceil;
import static java.lang.Math.min;
import static java.lang.Math.signum;
import static java.lang.Math.sqrt;

import dev.foldwatch.Cause;
import dev.foldwatch.internal.homotopy.Homotopy;
import dev.foldwatch.internal.homotopy.Linearisation;
import dev.foldwatch.internal.homotopy.Point;
import dev.foldwatch.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Traces a whole branch for people to look at, through its folds. No verdict depends on it. */
public final class Tracer {
  /** The least number of points up to the first singularity, so that the curve looks smooth. */
  private static final int SMOOTH_POINTS = 40;

  /** The same for a system that is too costly to follow past that singularity. */
  private static final int SKETCH_POINTS = 8;

  /** The largest relative move of any unknown along the arc. */
  private static final double LONGEST = 0.03;

  /** A move grows by this factor after a success, so that two successes undo one halving. */
  private static final double LENGTHENING = 1.5;

  /** An arc that fails at this length has ended. */
  private static final double SHORTEST = 1e-10;

  /** The cosine of the largest turn between two tangents. */
  private static final double STRAIGHT = 0.995;

  /** A fold is crossed in a move this short, which locates it to the square of that. */
  private static final double AT_FOLD = 1e-4;

  /** The trace ends when the root has grown by this factor... */
  private static final double ESCAPED = 1e3;

  /** ...or when s has fallen to this share of where the arc began. */
  private static final double RETURNED = 0.02;

  private final Homotopy homotopy;
  private final int arcAttempts;
  private final Curve curve = new Curve();

  public Tracer(Homotopy homotopy, int arcAttempts) {
    this.homotopy = homotopy;
    this.arcAttempts = arcAttempts;
  }

  /** Traces from the branch's start. */
  public Curve principal(Linearisation start, int budget) {
    List<Point> roots = new ArrayList<>(List.of(start.point()));
    Ending ending =
        Tracker.follow(homotopy, start, budget, new TreeSet<>(), root -> roots.add(root.point()));
    add(start.point());
    double widest = ending.s() / (arcAttempts > 0 ? SMOOTH_POINTS : SKETCH_POINTS);
    for (int k = 1; k < roots.size(); k++) {
      fill(roots.get(k - 1), roots.get(k), widest, start.noise());
    }
    curve.setPrincipalSize(curve.size());
    if (ending.isSingular() && ending.cause() != Cause.BLOW_UP) {
      follow(ending.last(), 1, AT_FOLD);
      if (ending.cause() == Cause.FOLD && !curve.folds().isEmpty()) {
        curve.setPrincipalSize(curve.folds().get(0) + 1);
      }
    }
    return curve;
  }

  /**
   * Adds roots along an accepted stride, on which Newton's method from the chord stays on the
   * sheet.
   */
  private void fill(Point from, Point to, double widest, double[] noise) {
    int pieces = (int) ceil((to.s() - from.s()) / widest);
    for (int k = 1; k < pieces; k++) {
      double theta = k / (double) pieces;
      double[] guess = Vectors.plus(from.z(), theta, Vectors.minus(to.z(), from.z()));
      addIfFound(
          Corrector.SEARCHING.solve(
              homotopy, guess, from.s() + theta * (to.s() - from.s()), noise));
    }
    add(to);
  }

  /** Traces both ways from the root near y at a fraction of the step; empty if there is none. */
  public Curve through(Linearisation start, double[] y, double s) {
    Linearisation root =
        Corrector.SEARCHING.solve(
            homotopy, homotopy.equation().shifted(start.z(), y), s, start.noise());
    if (root != null) {
      add(root.point());
      follow(root, -1, LONGEST / 4);
      curve.reverse();
      follow(root, 1, LONGEST / 4);
    }
    return curve;
  }

  private void addIfFound(@Nullable Linearisation root) {
    if (root != null) {
      add(root.point());
    }
  }

  private void add(Point point) {
    curve.add(point.s() * homotopy.equation().step().h(), homotopy.equation().result(point.z()));
  }

  private void follow(Linearisation start, int sense, double firstLength) {
    int size = start.z().length;
    ArclengthCorrector corrector = new ArclengthCorrector(homotopy, start);
    double[] weights = corrector.weights();
    double[] sizes = weights.clone();
    ArclengthCorrector.Node first =
        arcAttempts == 0 ? null : corrector.linearise(start.z(), start.s());
    if (first == null) {
      return;
    }
    Linearisation last = start;
    double[] tangent = unit(first.tangent(), sense, weights);
    double length = firstLength;
    for (int attempt = 0; attempt < arcAttempts && length > SHORTEST; attempt++) {
      length = min(length, LONGEST / Vectors.norm(tangent, weights));
      ArclengthCorrector.Node node = corrector.advance(last, tangent, length);
      if (node == null || !isSmooth(last, tangent, length, node, weights)) {
        length /= 2;
        continue;
      }
      Linearisation next = node.linear();
      if (next.s() > 1) {
        addIfFound(Corrector.SEARCHING.solve(homotopy, next.z(), 1, next.noise()));
        return;
      }
      add(next.point());
      double rising = signum(Vectors.dot(tangent, node.tangent(), weights));
      if (rising * tangent[size] < 0) {
        curve.markFold(curve.size() - ((next.s() - last.s()) * tangent[size] > 0 ? 1 : 2));
      }
      last = next;
      corrector.growWeights(last);
      tangent = unit(node.tangent(), rising, weights);
      length *= LENGTHENING;
      if (last.s() < RETURNED * start.s()
          || (Vectors.norm(last.z(), sizes) > ESCAPED && rising < 0)) {
        return;
      }
    }
  }

  private static boolean isSmooth(
      Linearisation last,
      double[] tangent,
      double length,
      ArclengthCorrector.Node next,
      double[] weights) {
    double[] move =
        ArclengthCorrector.withParameter(
            Vectors.minus(next.linear().z(), last.z()), next.linear().s() - last.s());
    double cosine = Vectors.dot(tangent, unit(next.tangent(), 1, weights), weights);
    boolean folds = cosine * tangent[last.z().length] < 0;
    return abs(cosine) >= STRAIGHT
        && STRAIGHT * sqrt(Vectors.dot(move, move, weights)) <= length
        && !(folds && length > AT_FOLD);
  }

  private static double[] unit(double[] vector, double sign, double[] weights) {
    return Vectors.plus(
        new double[vector.length], sign / sqrt(Vectors.dot(vector, vector, weights)), vector);
  }
}
