package dev.foldwatch.internal.acceptance;

import static dev.foldwatch.internal.homotopy.Thresholds.HARMLESS_TRANSIENT;
import static dev.foldwatch.internal.homotopy.Thresholds.LARGEST_EIGENVALUE;
import static dev.foldwatch.internal.homotopy.Thresholds.LEAST_EIGENVALUE;
import static dev.foldwatch.internal.homotopy.Thresholds.NONLINEAR_FACTOR;
import static dev.foldwatch.internal.homotopy.Thresholds.SAFETY;
import static java.lang.Math.abs;
import static java.lang.Math.max;

import dev.foldwatch.internal.homotopy.Homotopy;
import dev.foldwatch.internal.homotopy.Linearisation;
import dev.foldwatch.internal.linear.Spectrum;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** No eigenvalue of dG/dz may change much in a stride. Each test returns its share of the limit. */
public final class EigenvalueCriterion {
  private EigenvalueCriterion() {}

  /**
   * What the matrices at the two ends showed.
   *
   * @param ratio that of {@link #ofNonlinearity}
   * @param shrinkage as {@link #shrinkage(Stride)} gives it, or NaN if the ratio is above 1
   */
  record Result(double ratio, double shrinkage) {}

  /** max((1 − Re λ)/(1 − least), (|λ| − 1)/(largest − 1)). */
  static double ratio(Spectrum spectrum, double least, double largest) {
    return max((1 - spectrum.leastReal()) / (1 - least), (spectrum.largest() - 1) / (largest - 1));
  }

  /** Whether two matrices differ no more than the nonlinearity may make them differ in a stride. */
  public static boolean isMild(Spectrum spectrum) {
    return ratio(spectrum, 1 / NONLINEAR_FACTOR, NONLINEAR_FACTOR) <= 1;
  }

  /** Tests M₀⁻¹C, which is known before the corrector runs. It is linear in the stride. */
  public static double ofStep(Homotopy homotopy, Linearisation from, Linearisation frozen) {
    if (frozen.matrix() == from.matrix()) {
      return 0;
    }
    boolean exact = Spectrum.isExact(from.z().length);
    if (!exact
        && homotopy.isDissipative(from, frozen.s())
        && hasNoTransient(
            from, frozen, i -> homotopy.scales().perUnknown(frozen, i, frozen.terms()[i]))) {
      return 0;
    }
    Spectrum spectrum = homotopy.spectrum(from, frozen.matrix(), frozen);
    boolean mayGrow =
        exact
            && spectrum.largest() > LARGEST_EIGENVALUE
            && spectrum.leastReal() >= LEAST_EIGENVALUE
            && hasNoTransient(from, frozen, i -> homotopy.scales().size(from.z(), i));
    double ratio = mayGrow ? 0 : ratio(spectrum, LEAST_EIGENVALUE, LARGEST_EIGENVALUE);
    return exact ? ratio : towardsDissipative(homotopy, from, frozen.s(), ratio);
  }

  /**
   * Lowers a refusal's ratio so that the next stride is the longest of Δs/2, Δs/4, … for which
   * Gershgorin's discs suffice. Stiffness alone would shorten it by decades.
   */
  private static double towardsDissipative(
      Homotopy homotopy, Linearisation from, double s, double ratio) {
    if (Double.isFinite(ratio) && ratio > 1 && !homotopy.isDissipative(from, s)) {
      for (double parts = 2; SAFETY * parts < ratio; parts *= 2) {
        if (homotopy.isDissipative(from, from.s() + (s - from.s()) / parts)) {
          return SAFETY * parts;
        }
      }
    }
    return ratio;
  }

  /** Whether the start's tangent M₀⁻¹G leads nowhere that the stride's end C⁻¹G does not. */
  private static boolean hasNoTransient(
      Linearisation from, Linearisation frozen, IntToDoubleFunction size) {
    double[] early = from.solve(frozen.point().residual());
    double[] late = frozen.correction();
    return IntStream.range(0, early.length)
        .allMatch(
            i -> abs(early[i]) <= HARMLESS_TRANSIENT * size.applyAsDouble(i) + 2 * abs(late[i]));
  }

  /** Tests C⁻¹M₁, and then M₀⁻¹M₁. Where M₀ stands in for C, one spectrum serves both. */
  static Result test(Stride stride) {
    if (stride.frozen().matrix() != stride.from().matrix() || isDissipativeAndLarge(stride)) {
      double ratio = ofNonlinearity(stride);
      return new Result(ratio, ratio <= 1 ? shrinkage(stride) : Double.NaN);
    }
    Spectrum spectrum = ofEnds(stride);
    double ratio = ratio(spectrum, 1 / NONLINEAR_FACTOR, NONLINEAR_FACTOR);
    return new Result(ratio, ratio <= 1 ? spectrum.leastReal() : Double.NaN);
  }

  /** Tests C⁻¹M₁. */
  static double ofNonlinearity(Stride stride) {
    return ratio(
        stride.homotopy().spectrum(stride.frozen(), stride.to().matrix(), stride.to()),
        1 / NONLINEAR_FACTOR,
        NONLINEAR_FACTOR);
  }

  /**
   * The least real part in M₀⁻¹M₁; 1 where no eigenvalue can vanish, and NaN where one could hide.
   */
  static double shrinkage(Stride stride) {
    if (isDissipativeAndLarge(stride)) {
      return 1;
    }
    Spectrum spectrum = ofEnds(stride);
    boolean trusted =
        Spectrum.isExact(stride.size())
            || spectrum.largest() <= LARGEST_EIGENVALUE * NONLINEAR_FACTOR;
    return trusted ? spectrum.leastReal() : Double.NaN;
  }

  /** Whether every matrix between M₀ and M₁ is regular, however much they differ. */
  static boolean staysRegular(Stride stride) {
    return isDissipative(stride) || ofEnds(stride).leastReal() > 0;
  }

  /** The spectrum of M₀⁻¹M₁. */
  private static Spectrum ofEnds(Stride stride) {
    return stride.homotopy().spectrum(stride.from(), stride.to().matrix(), stride.to());
  }

  private static boolean isDissipativeAndLarge(Stride stride) {
    return !Spectrum.isExact(stride.size()) && isDissipative(stride);
  }

  private static boolean isDissipative(Stride stride) {
    double s = stride.to().s();
    return stride.homotopy().isDissipative(stride.from(), s)
        && stride.homotopy().isDissipative(stride.to(), s);
  }
}
