package dev.foldwatch.internal.fastpath;

/**
 * The fast path's own thresholds. A step that fails one goes to the tracker, and is never flagged
 * for it.
 */
final class FastPathThresholds {
  // The kept matrix.

  /** It serves a γ up to this many times its own, which leaves an adaptive step some play... */
  static final double LONGEST_STEP = 1.25;

  /** ...and down to this many, below which its bounds are too loose to be of use. */
  static final double SHORTEST_STEP = 1.0 / 8;

  /**
   * It is factored again when γ has changed by this share, which is far below Newton's contraction.
   */
  static final double REFACTORED_CHANGE = 0.02;

  /** It serves while each unknown keeps this share of its size, so that a probe stays small... */
  static final double LEAST_SIZE = 1e-3;

  /** ...and grows at most so much, so that a probe stays above the rounding. */
  static final double MOST_SIZE = 1e3;

  /** An unknown's weight is at least this share of its size, which bounds the probes' rounding. */
  static final double LEAST_WEIGHT = 0.25;

  /** Dominance counts if the excess is this many roundings of a row's terms. */
  static final double DOMINANCE_ROUNDINGS = 1e4;

  /** The most step sizes at which regularity is tested: enough for a stiffness of 1e20. */
  static final int MOST_LEVELS = 48;

  /**
   * An eigenvalue that keeps this far from zero at most doubles the gain between two step sizes.
   */
  static final double CLOSEST_EIGENVALUE = 0.5;

  /** One that comes this near zero would leave a margin too narrow for any probe to confirm. */
  static final double CROSSING_EIGENVALUE = 1e-6;

  /**
   * Up to this stiffness, the rounding of the large eigenvalues leaves the small ones eight digits.
   */
  static final double STIFFEST_LINE = 1e8;

  /** A large matrix's gain is sampled with so many patterns of signs. */
  static final int GAIN_SAMPLES = 3;

  /** Up to this size, a product with the inverse is quicker than a solve with the factors. */
  static final int LARGEST_INVERSE = 24;

  // The root.

  /** A correction is negligible below this many sizes, far within the narrowest peak... */
  static final double NEGLIGIBLE_SIZE = 1e-6;

  /** ...and this share of the tolerance and of the travel. */
  static final double NEGLIGIBLE_PART = 0.01;

  /** A guess of the stages has at most so many terms. More would mostly add the roots' errors. */
  static final int GUESS_TERMS = 6;

  /** At the slowest contraction that is allowed, so many iterations gain seven digits. */
  static final int MOST_ITERATIONS = 12;

  /**
   * Stages that give y to this share of the tolerance are the solver's own, and no coincidence...
   */
  static final double EXACT_FIT = 1e-4;

  /** ...as are those that miss it by at most this many times what the tracker has confirmed. */
  static final double USUAL_MISFITS = 10;

  // The chord.

  /** A chord has at most so many intervals. Then no resolved ripple is shorter than 1.6 chords. */
  static final int MOST_INTERVALS = 14;

  /** Samples lie so many half-widths apart at most. A peak's tail adds e^(−3.85²) = 4e-7 to one. */
  static final double SAMPLE_GAP = 7.7;

  /**
   * One interval fewer makes the difference about e times larger, so it is tried below this share.
   */
  static final double AMPLY_RESOLVED = 0.2;

  /** A value's rounding error is typically below this many roundings of its terms. */
  static final double TYPICAL_ROUNDINGS = 4;

  /** On a chord of so many intervals, the Jacobian at the start is hardly another than midway. */
  static final int SHORT_CHORD = 6;

  /**
   * A branch that leaves the chord with at most this share of an unknown's travel stays between
   * that unknown's ends, with a factor of two to spare.
   */
  static final double MONOTONE_SHARE = 0.5;

  /** An overshoot is sampled this many times as far as it was estimated to go. */
  static final double OVERSHOOT_MARGIN = 1.5;

  // Drift.

  /** A probe moves each unknown by at least this share of its weight, well above the rounding... */
  static final double LEAST_PROBE = 1e-7;

  /** ...and about this at most. An unknown whose noise needs more gets more weight. */
  static final double MOST_PROBE = 1e-5;

  /**
   * Probes take turns among so many directions. The difference of two like unknowns hides from a
   * third of all directions, and so from all of these with a chance of 10⁻⁶.
   */
  static final int DIRECTIONS = 13;

  /** A drift of 1 could be singular, and a probe's entries are at least half of the weights. */
  static final double MOST_DRIFT = 0.45;

  /** Past this drift, the matrix is renewed before it fails... */
  static final double STALE_DRIFT = 0.25;

  /** ...and past this growth of it, a new matrix costs less than the further probes. */
  static final double STALE_GROWTH = 0.15;

  /** A matrix that drifts by this much... */
  static final double FLEETING_GROWTH = 0.045;

  /**
   * ...within its first so many steps would need the most probes in the next, so it is not kept.
   */
  static final int YOUNG_STEPS = 4;

  /** Below this, a bound on the drift's growth is not worth a solve to sharpen. */
  static final double SLIGHT_GROWTH = 0.01;

  /**
   * A growth of 1 reads as r or less in about a share r of the directions. So probes go on until k
   * of them have read at most r, with rᵏ below this.
   */
  static final double CHANCE_OF_HIDING = 1e-4;

  /** A growth of so many times the usual is the edge of a sudden change, and gets a new matrix. */
  static final double SUDDEN_GROWTH = 4;

  /** The usual growth is the largest so far, of which each step keeps this share... */
  static final double GROWTH_MEMORY = 0.9;

  /** ...but at least this, which is about the error of a probe. */
  static final double QUIET_GROWTH = 1e-5;

  /** So many probes suffice for any matrix that is not stale. */
  static final int MOST_PROBES = 5;

  /** So many failures in a row are a passing event, such as a fast swing. */
  static final int TOLERATED_FAILURES = 3;

  /** After each further one, twice as many steps go straight to the tracker, up to so many. */
  static final int LONGEST_PAUSE = 32;

  private FastPathThresholds() {}
}
