package dev.foldwatch.internal.homotopy;

import static java.lang.Math.sqrt;

import dev.foldwatch.internal.linear.Vectors;
import java.util.List;

/** Every threshold that a verdict depends on. A "size" is a component's magnitude over the step. */
public final class Thresholds {
  // Scales and noise.

  /** The increment, in sizes, at which a forward difference's truncation equals its rounding. */
  public static final double RELATIVE_INCREMENT = sqrt(Vectors.EPSILON);

  /** An increment of this many times the noise leaves a quotient five good digits. */
  public static final double INCREMENT_OVER_NOISE = 1e5;

  /** An increment stays below this many sizes, where the model is still nearly linear... */
  public static final double WIDEST_INCREMENT = 0.01;

  /** ...unless it would then be less than this many times the noise. */
  public static final double LEAST_INCREMENT_OVER_NOISE = 300;

  /** Past this many sizes, a first-order difference has fewer than six good digits. */
  public static final double SECOND_ORDER_INCREMENT = 1e-6;

  /** A Jacobian is taken again if its increments prove this many times too narrow. */
  public static final double INCREMENT_SHORTFALL = 100;

  /**
   * This share of the largest component counts as zero: a front's tail falls until it underflows.
   */
  public static final double NEGLIGIBLE_SHARE = 1e-70;

  /** The same where x is all zeros. It leaves room above underflow. */
  public static final double LEAST_MAGNITUDE = 1e-290;

  /** The rounding of t counts as noise once it is this share of h. */
  public static final double COARSE_TIME = 1e-10;

  /** An equation's rounding error is below this many roundings of its largest terms. */
  public static final double ROUNDINGS_PER_EQUATION = 32;

  /**
   * A steady state's noise, as a share of its largest component: enough for second-order
   * increments.
   */
  public static final double STEADY_NOISE = 1e-10;

  /** A root is converged to this many sizes, a hundredth of what the chord's samples resolve... */
  public static final double ROOT_RESOLUTION = 1e-10;

  /** ...or to this many times its noise, which is an estimate and no bound. */
  public static final double NOISE_RESOLUTION = 4;

  /** A move of this many resolutions is no artefact of convergence. */
  public static final double MEASURABLE = 100;

  /** Noise or a jump counts as noise up to this share of the tolerance. */
  public static final double NOISE_SHARE_OF_TOLERANCE = 0.1;

  /**
   * Steady noise counts up to this too, times the largest component if that exceeds 1. It is the
   * one absolute constant: near 0, only units tell the rounding in exp(y) − 1 from a real
   * staircase.
   */
  public static final double CANCELLATION_NOISE = 1e-12;

  /**
   * The spacings of noise tables, in sizes: from a float's rounding to a state that is all noise.
   */
  public static final List<Double> NOISE_SPACINGS = List.of(3e-7, 3e-5, 3e-3, 0.3, 30.0, 3e3);

  /** Then in units of the largest component, for the tiny ones that are added to its like. */
  public static final List<Double> SHARED_NOISE_SPACINGS = List.of(1e-15, 1e-13, 1e-11);

  /** Noise is measured after this many refused strides, and again whenever their number doubles. */
  public static final int REFUSALS_BEFORE_NOISE = 6;

  /** A check is repeated at most so often for newly found noise. */
  public static final int NOISE_ROUNDS = 3;

  // The predictor and the corrector.

  /** An old Jacobian is kept while each correction is this much smaller than the last. */
  public static final double GOOD_CONTRACTION = 0.1;

  /** The root's own Jacobian is taken when this share of the move remains. */
  public static final double NEARLY_CONVERGED = 0.003;

  /** An iteration that stalls within this share of the move has met the model's noise... */
  public static final double STAGNATION_SHARE = 1e-4;

  /** ...as has one that stalls within this many resolutions. */
  public static final double STAGNATION_RESOLUTIONS = 1e3;

  /** A correction has overshot if the next one takes back more than this share of it. */
  public static final double OVERSHOT_CORRECTION = 0.5;

  /** Euler's predictor serves if it leaves this share of its own move. Else the secant is tried. */
  public static final double GOOD_PREDICTION = 0.5;

  // Acceptance.

  /** No eigenvalue of dG/dz may shrink below this share of itself, so none reaches zero unseen. */
  public static final double LEAST_EIGENVALUE = 0.3;

  /** Nor grow by more than this, where a fast transient could swing the root out and back. */
  public static final double LARGEST_EIGENVALUE = 6;

  /** There is no such transient if the start's tangent stays within this many sizes. */
  public static final double HARMLESS_TRANSIENT = 0.5;

  /**
   * The nonlinearity may change an eigenvalue by this factor. Another sheet's slope differs more.
   */
  public static final double NONLINEAR_FACTOR = 2.5;

  /** An unknown at a turning point is taken to move by this share of what drives it. */
  public static final double DRIVEN_SHARE = 0.25;

  /** Feedback changes M⁻¹(M − C) Δz by at most this many moves, by the nonlinear factor... */
  public static final double FEEDBACK_MOVES = NONLINEAR_FACTOR - 1;

  /** ...and the rest is fed forward, as by a high power, which may bend this many times more. */
  public static final double FEED_FORWARD_MOVES = 6;

  /** The branch may lie this many moves from the chord's middle. */
  public static final double MOST_BEND = 0.5;

  /** An overshoot of this share of the travel is too small to reach a new feature. */
  public static final double SLIGHT_SHARE = 0.02;

  /** An overshoot of this many sizes is below the narrowest peak. */
  public static final double SLIGHT_OVERSHOOT = 1e-4;

  /** The slope along the chord may stray by this share of the ends'. At 1 it could be singular. */
  public static final double MOST_SLOPE_ERROR = 0.25;

  /** A slope is taken over at least this share of the chord, so that a tiny jump is none. */
  public static final double NARROWEST_GAP = 1e-4;

  /**
   * A polynomial resolves the chord if it predicts a sample to this share of the equation's change.
   */
  public static final double RESOLVED = 1e-8;

  /** It must then predict the others to this. A peak's tail adds at least e^(−3.5²) = 5e-6. */
  public static final double CONFIRMED = 2e-7;

  /** The narrowest peak that is always seen has a 1/e half-width of this share of the travel... */
  public static final double PEAK_SHARE_OF_TRAVEL = 0.01;

  /** ...and of this many sizes. */
  public static final double PEAK_SHARE_OF_SIZE = 2e-4;

  /** Samples are at most so many half-widths apart, so one lies within 3.5 of any peak. */
  public static final double GAP_IN_HALF_WIDTHS = 7;

  /** A smooth chord whose ends pass the test of eigenvalues is resolved by so many points. */
  public static final int MOST_POLYNOMIAL_POINTS = 11;

  /** An unresolved chord is split so often: enough to pursue two features to the narrowest gap. */
  public static final int MOST_SPLITS = 20;

  /** A probe beside the chord may miss its prediction by this share of the move or the probe. */
  public static final double MOST_PROBE_ERROR = 0.15;

  /**
   * The probe at zero is compared with one this share of the start away. Wider features are
   * sampled.
   */
  public static final double BESIDE_ZERO = 0.03;

  /** This share of the start stands for zero, where sin(y)/y has no value and no feature. */
  public static final double ALL_BUT_ZERO = 1e-30;

  /** Over a stride below this share of s, the branch is too straight to be probed midway. */
  public static final double STRAIGHT_STRIDE = 1e-3;

  /**
   * Erratic errors excuse a probe only in an equation where they reach this share of its change.
   */
  public static final double LARGE_ROW_ERROR = 0.003;

  /**
   * A stride up to this share of h that at most doubles s may cross a kink, or a jump in time...
   */
  public static final double BRIEF_STRIDE = 1.0 / 64;

  /** ...and so may any that ends this early, since x itself may lie on a kink. */
  public static final double EARLY_STRIDE = 1e-6;

  /** A chord has a kink where it is still rough with samples this near, as a share of it... */
  public static final double KINK_GAP = 1e-3;

  /** ...or at an end, if the samples miss this share of the change of slope between the ends. */
  public static final double KINK_DEFECT = 0.5;

  // Step control.

  /** The next stride aims at this share of the tests' limits. */
  public static final double SAFETY = 0.8;

  /** It grows at most so much, which keeps a stiff eigenvalue's growth within its limit... */
  public static final double MOST_GROWTH = 5;

  /** ...and so much just after a refusal. */
  public static final double GROWTH_AFTER_REFUSAL = 1.5;

  /** A refusal at least halves the stride, as if its tests had reached this ratio... */
  public static final double LEAST_REFUSED_RATIO = 1.6;

  /** ...and a ratio above this says nothing more, unless it is linear in the stride. */
  public static final double MOST_REFUSED_RATIO = 5;

  /** A failure with no measure counts as this ratio. */
  public static final double FAILED_RATIO = 2.3;

  /** A stride is stretched by this factor to end the step, and leave no sliver. */
  public static final double STRETCH = 1.05;

  /** A stride covers at most this share of the way to an expected fold... */
  public static final double SHARE_TO_FOLD = 0.75;

  /** ...or this to a branch point, which keeps an eigenvalue's fall within its limit. */
  public static final double SHARE_TO_BRANCH_POINT = 0.65;

  /** A stride below this share of s has lost most of its digits, and the tracker has stalled. */
  public static final double SHORTEST_STRIDE = 1e-12;

  /** The same at s = 0, far below any stiff transient. */
  public static final double SHORTEST_FIRST_STRIDE = 1e-60;

  /** After a sharp turn or a jump in time, tracking resumes with this share of s. */
  public static final double RESUMED_STRIDE = 1e-5;

  // The location of singularities.

  /** A stride that shrinks an eigenvalue by less than this is no sign of a singularity. */
  public static final double SHRINKING = 0.95;

  /** The test function has collapsed when it falls below this: three strides at their limit. */
  public static final double COLLAPSED = 0.03;

  /** It is reset after more than so many strides without shrinking... */
  public static final int CALM_STRIDES = 3;

  /** ...that are longer than this share of s. Shorter ones are limited by noise. */
  public static final double CALM_WIDTH = 1e-6;

  /** A root accelerates if its speed grows by this factor in a stride. */
  public static final double ACCELERATING = 1.05;

  /** A singularity is located to this share of s. */
  public static final double LOCATED = 1e-7;

  /** Its distance is uncertain by this factor, so the step's end must lie farther than that. */
  public static final double DISTANCE_MARGIN = 4;

  /** It lies within this many of the last strides, even if that one hardly shrank an eigenvalue. */
  public static final double MOST_STRIDES_AHEAD = 20;

  /** A singularity within this share of h cannot be told from h. */
  public static final double INDISTINCT_STEP = 1e-10;

  /** A look beyond a singularity goes this many times its distance... */
  public static final double DISTANCES_BEYOND = 10;

  /** ...and this share of s, where a crossed eigenvalue stands clear of the differences' errors. */
  public static final double SHARE_BEYOND = 1e-4;

  /**
   * A corner is looked at from this many increments away, clear of the differences that straddle
   * it.
   */
  public static final double CORNER_INCREMENTS = 30;

  /** A look ahead for a change of sign goes from this many sizes, just past the increments... */
  public static final double NEAREST_LOOK = 1e-7;

  /** ...to this many, beyond which it would find another singularity. */
  public static final double FARTHEST_LOOK = 0.02;

  /** A root that grew by this factor in successive strides, and then stalled, has blown up. */
  public static final double STALLED_GROWTH = 1e6;

  /** One stride counts for at most this factor of that, since a leap from zero is no blow-up... */
  public static final double MOST_COUNTED_GROWTH = 5;

  /** ...and the last must still have added this share of the root. */
  public static final double STILL_GROWING = 0.01;

  /** A stall's stride ends this share of s ahead, to cross a jump in time for certain. */
  public static final double ACROSS_JUMP = 1e-9;

  /** Arclength continuation ends at a root that grows by this factor at one s... */
  public static final double UNBOUNDED_GROWTH = 1e30;

  /** ...or by this, if the model then overflows. */
  public static final double OVERFLOWING_GROWTH = 1e10;

  /** It has passed a fold when s falls by this share of the singularity's distance. */
  public static final double FOLDED_BACK = 0.05;

  /** It has left the singularity's sheet if s rises by this factor in one step. */
  public static final double MOST_RISE = 1.01;

  /** It converges to this many sizes... */
  public static final double ARC_RESOLUTION = 1e-9;

  /** ...and to this share of s, whose turn it must show. */
  public static final double ARC_RESOLUTION_IN_S = 1e-11;

  /** Its dG/ds takes this share of s as the increment: near √ε, which balances its errors. */
  public static final double PARAMETER_INCREMENT = 1e-7;

  // The start of the branch.

  /**
   * Where an equation has no value at h = 0, its branch starts at the first of these that serves...
   */
  public static final List<Double> LATE_STARTS = List.of(1e-10, 1e-8, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2);

  /** ...which it does if the root's noise is below this many sizes. */
  public static final double QUIET_ROOT = 1e-6;

  /**
   * ...and may have a rival only beyond this many sizes from x. Nearer roots come from rounding.
   */
  public static final double CONTESTED_START = 0.02;

  /** An increment that vanishes beside larger terms is tried for noises of these many sizes. */
  public static final List<Double> START_NOISES = List.of(1e-9, 1e-5, 0.1, 1e3, 1e7);

  /** Increments this much wider change a slope that is only their error by more than is mild. */
  public static final double SINGULAR_WIDENING = 2 * NONLINEAR_FACTOR;

  /** The strides allowed to Newton's homotopy, which may have to climb an exponential. */
  public static final int NEWTON_BUDGET = 200;

  // Whose root y is.

  /** Differences of this many times a root's estimated rounding noise mean nothing... */
  public static final double ROUNDING_MARGIN = 1e3;

  /** ...nor do those of this many times its measured noise. */
  public static final double MEASURED_MARGIN = 10;

  /** The strides allowed to the way back from y: enough to leave a peak, and then to reach x. */
  public static final int BACKWARD_BUDGET = 48;

  /** Two roots are one if they agree to this many sizes: ten times what they converge to. */
  public static final double SAME_ROOT = 1e-9;

  /** With no stated tolerance, a front's tail counts down to this share of its peak. */
  public static final double TAIL_FLOOR = 1e-12;

  /** A component belongs to a tail if x is below this share of the root. */
  public static final double TAIL_GROWTH = 1e-3;

  /** The equation is linear between y and a root if each iteration leaves this share of the way. */
  public static final double LINEAR_CONTRACTION = 0.25;

  /**
   * y belongs to a root that is this many times nearer than the other. Between, it is ambiguous.
   */
  public static final double CLEARLY_NEARER = 2;

  /** Guessed stages find many roots, so one must be this many times nearer to claim y... */
  public static final double GUESSED_ROOT_NEARER = 10;

  /** ...and this many times to cast doubt. */
  public static final double GUESSED_ROOT_DOUBT = 3;

  /** Within this many sizes of the root, no pole at zero lies between it and y. */
  public static final double LEADING_DIGITS = 1e-3;

  /**
   * A lower order of a multistep method is taken if it leaves this share of the misfit, or less.
   */
  public static final double BETTER_FIT = 0.9;

  private Thresholds() {}
}
