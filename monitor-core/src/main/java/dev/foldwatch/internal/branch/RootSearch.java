package dev.foldwatch.internal.branch;

import static dev.foldwatch.internal.homotopy.Thresholds.BACKWARD_BUDGET;
import static dev.foldwatch.internal.homotopy.Thresholds.LEADING_DIGITS;
import static dev.foldwatch.internal.homotopy.Thresholds.LINEAR_CONTRACTION;
import static dev.foldwatch.internal.homotopy.Thresholds.MEASURABLE;
import static dev.foldwatch.internal.homotopy.Thresholds.TAIL_FLOOR;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.max;

import dev.foldwatch.internal.derivative.ModelThrew;
import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.homotopy.Homotopy;
import dev.foldwatch.internal.homotopy.Linearisation;
import dev.foldwatch.internal.homotopy.Point;
import dev.foldwatch.internal.linear.Vectors;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the roots that a solver's y may belong to, once the tracker has reached the full step. */
public final class RootSearch {
  private final Homotopy homotopy;
  private final StepEquation equation;
  private final Linearisation principal;

  /** The least difference of each unknown from the principal root that counts. */
  private final double[] unit;

  public RootSearch(Homotopy homotopy, Linearisation principal) {
    this.homotopy = homotopy;
    this.principal = principal;
    equation = homotopy.equation();
    double[] z = principal.z();
    // An unknown that is exactly zero gives no scale but that of its finite differences.
    unit =
        tabulate(
            z.length,
            i ->
                TAIL_FLOOR * homotopy.scales().size(z, i)
                    + MEASURABLE * principal.resolution(i)
                    + (z[i] == 0 ? LEADING_DIGITS * principal.increments().widths()[i] : 0));
  }

  /**
   * Whether the equation is all but linear between y and the principal root: the root's own
   * Jacobian takes y there, fast at every iteration. Then no other root is as near.
   */
  public boolean contractsToPrincipal(double[] y) {
    double[] z = equation.shifted(principal.z(), y);
    try {
      for (double distance = distance(z); distance > 1; ) {
        z = Vectors.minus(z, principal.solve(homotopy.evaluate(z, 1).residual()));
        double before = distance;
        distance = distance(z);
        if (!(distance <= max(1, LINEAR_CONTRACTION * before))) {
          return false;
        }
      }
    } catch (ModelThrew outOfRange) {
      return false;
    }
    return true;
  }

  private double distance(double[] z) {
    return Vectors.norm(Vectors.minus(z, principal.z()), unit);
  }

  /** The root that Newton's method finds from y, with stages next to the principal ones. */
  public Optional<Linearisation> rootFrom(double[] y) {
    return rootFromStages(equation.shifted(principal.z(), y));
  }

  /**
   * The root to which y is joined by a regular path, by Newton's homotopy. Unlike distance, that
   * tells on which side of a fold or a pole y lies. Empty if there is none, or if y does not fix
   * the stages.
   */
  public Optional<Linearisation> rootOnSheetOf(double[] y) {
    try {
      Linearisation start =
          equation.stages() > 1
              ? null
              : homotopy.linearise(
                  homotopy.evaluate(equation.shifted(principal.z(), y), 1), principal.noise());
      return distinct(start == null ? null : Tracker.rootFrom(homotopy, start));
    } catch (ModelThrew outOfRange) {
      return Optional.empty();
    }
  }

  /**
   * The roots that Newton's method finds from other guesses of y's stages, as they are asked for.
   */
  public Stream<Linearisation> rootsFromOtherStages(double[] y) {
    try {
      return equation.otherGuesses(principal.z(), y).stream()
          .flatMap(z -> rootFromStages(z).stream());
    } catch (ModelThrew outOfRange) {
      return Stream.empty();
    }
  }

  private Optional<Linearisation> rootFromStages(double[] z) {
    try {
      return distinct(Corrector.SEARCHING.solve(homotopy, z, 1, principal.noise()));
    } catch (ModelThrew outOfRange) {
      return Optional.empty();
    }
  }

  private Optional<Linearisation> distinct(@Nullable Linearisation found) {
    return Optional.ofNullable(found)
        .filter(root -> !homotopy.scales().isSwamped(root, principal))
        .map(root -> distance(root.z()) <= 1 ? principal : root);
  }

  /**
   * Follows another root back towards the branch's start. If it gets there, one of the two paths
   * has jumped, and this returns the values of s at which the way back took its strides.
   */
  public Optional<NavigableSet<Double>> wayBack(Linearisation other, Linearisation start) {
    // No regular path changes the sign of an eigenvalue.
    if (homotopy.spectrum(principal, other.matrix(), principal).leastReal() < 0) {
      return Optional.empty();
    }
    Homotopy back = homotopy.backTo(start.s());
    NavigableSet<Double> stops = new TreeSet<>();
    try {
      Ending ending =
          Tracker.follow(
              back,
              other.at(new Point(other.z(), 0, other.point().residual())),
              BACKWARD_BUDGET,
              new TreeSet<>(),
              root -> stops.add(back.fraction(root.s())));
      double[] near =
          tabulate(
              unit.length,
              i ->
                  LEADING_DIGITS * abs(other.z()[i] - principal.z()[i])
                      + unit[i]
                      + MEASURABLE * start.resolution(i));
      return ending.isReached()
              && Vectors.norm(Vectors.minus(ending.last().z(), start.z()), near) <= 1
          ? Optional.of(stops)
          : Optional.empty();
    } catch (ModelThrew outOfRange) {
      return Optional.empty();
    }
  }
}
