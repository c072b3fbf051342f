package dev.foldwatch.internal.fastpath;

import static dev.foldwatch.internal.fastpath.FastPathThresholds.CHANCE_OF_HIDING;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.MOST_DRIFT;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.MOST_PROBES;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.OVERSHOOT_MARGIN;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.SHORT_CHORD;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.STALE_DRIFT;
import static dev.foldwatch.internal.homotopy.Thresholds.MOST_PROBE_ERROR;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Confirms that the branch runs from a segment's start to its end, with dG/dz near the kept matrix.
 */
final class Regularity {
  /** What the tests showed. */
  enum Outcome {
    CONFIRMED,
    /** A new matrix may help. */
    DRIFTED,
    UNCONFIRMED
  }

  private final StepEquation equation;
  private final ChordSamples samples;
  private final ChordSamples samplesBeyond;
  private final Excursion excursion;
  private final double[] middle;
  private final double[] middleValues;
  private final double[] rows;
  private double largestDrift;
  private double chance;
  private int readings;

  Regularity(StepEquation equation) {
    this.equation = equation;
    samples = new ChordSamples(equation);
    samplesBeyond = new ChordSamples(equation);
    excursion = new Excursion(equation);
    middle = new double[equation.size()];
    middleValues = new double[middle.length];
    rows = new double[middle.length];
  }

  /** Whether the last test found so much drift that the next step should get a new matrix. */
  boolean isStale() {
    return largestDrift > STALE_DRIFT;
  }

  /**
   * Tests a segment whose ends are roots.
   *
   * @param first the model's values at its start, which only an equation that starts at the
   *     identity may omit
   * @param last those at its end
   */
  Outcome test(
      KeptMatrix kept,
      DriftProbes probes,
      Segment segment,
      double @Nullable [] first,
      double[] last,
      Age age) {
    largestDrift = 0;
    chance = 1;
    readings = 0;
    if (age != Age.EXACT
        && (!read(probes.at(segment.to, 1, last)) || (age != Age.FRESH && isStale()))) {
      return Outcome.DRIFTED;
    }
    if (!samples.areSmooth(kept, segment, first, last)) {
      return Outcome.UNCONFIRMED;
    }
    Excursion.Course course = excursion.follow(kept, segment, samples, middle);
    if (course == Excursion.Course.UNKNOWN) {
      return Outcome.UNCONFIRMED;
    }
    if (!holdsMidway(kept, probes, segment, course) || !holdsAtStart(probes, segment, first, age)) {
      return Outcome.DRIFTED;
    }
    while (age.isKept() && chance > CHANCE_OF_HIDING) {
      if (readings >= MOST_PROBES || !read(probes.at(segment.to, 1, last))) {
        return Outcome.DRIFTED;
      }
    }
    boolean harmless =
        ZeroCrossing.isHarmless(equation, kept, segment, last)
            && (course != Excursion.Course.OVERSHOOTING || isSmoothBeyond(kept, segment, last));
    return harmless ? Outcome.CONFIRMED : Outcome.UNCONFIRMED;
  }

  /**
   * Samples the values that overshooting unknowns take, on a line that ends as the chord does in
   * the rest.
   */
  private boolean isSmoothBeyond(KeptMatrix kept, Segment segment, double[] last) {
    double[] overshoots = excursion.overshoots();
    Segment beyond = new Segment(overshoots.length);
    Vectors.copy(segment.floors, beyond.floors);
    Vectors.copy(segment.to, beyond.to);
    for (int i = 0; i < overshoots.length; i++) {
      double from = segment.from[i];
      double to = segment.to[i];
      double end = overshoots[i] == 0 ? to : overshoots[i] > 0 ? max(from, to) : min(from, to);
      beyond.from[i] = end + OVERSHOOT_MARGIN * overshoots[i];
    }
    beyond.measure();
    return equation.freezes()
        && samplesBeyond.areSmooth(kept, beyond, null, last)
        && ZeroCrossing.isHarmless(equation, kept, beyond, last);
  }

  private boolean read(double drift) {
    largestDrift = max(largestDrift, drift);
    chance *= drift;
    readings++;
    return drift <= MOST_DRIFT;
  }

  private boolean holdsMidway(
      KeptMatrix kept, DriftProbes probes, Segment segment, Excursion.Course course) {
    int half = samples.intervals() / 2;
    double theta = samples.node(half);
    if (course == Excursion.Course.ON_CHORD) {
      segment.point(theta, middle);
      if (equation.freezes()) {
        return read(probes.at(middle, theta, samples.values(half)));
      }
    } else {
      // The bend came from a linear model, which must hold as far as that.
      equation.modelValues(middle, theta, middleValues);
      equation.residualOf(middle, theta, middleValues, rows);
      kept.solveAt(theta, rows);
      for (int i = 0; i < rows.length; i++) {
        double range = segment.travel(i) + abs(excursion.overshoots()[i]);
        if (!(abs(rows[i]) <= MOST_PROBE_ERROR * range + segment.slight(i))) {
          return false;
        }
      }
      if (equation.freezes()) {
        return read(probes.at(middle, theta, middleValues));
      }
    }
    // A residual's matrix is known at the ends of the step only.
    equation.modelValues(middle, 1, middleValues);
    return read(probes.at(middle, 1, middleValues));
  }

  private boolean holdsAtStart(
      DriftProbes probes, Segment segment, double @Nullable [] first, Age age) {
    if (first != null) {
      double drift = probes.ofStart(segment.from, first);
      largestDrift = max(largestDrift, drift);
      if (!(drift <= MOST_DRIFT)) {
        return false;
      }
    }
    if (age == Age.FROM_LAST_STEP && samples.intervals() <= SHORT_CHORD) {
      return true;
    }
    if (equation.freezes()) {
      return read(probes.at(segment.from, 0, samples.values(0)));
    }
    equation.modelValues(segment.from, 1, middleValues);
    return read(probes.at(segment.from, 1, middleValues));
  }
}
