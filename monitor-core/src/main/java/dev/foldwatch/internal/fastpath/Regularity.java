package dev.foldwatch.internal.fastpath;

import static dev.foldwatch.internal.fastpath.FastPathThresholds.CHANCE_OF_HIDING;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.GROWTH_MEMORY;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.MOST_DRIFT;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.MOST_PROBES;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.OVERSHOOT_MARGIN;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.QUIET_GROWTH;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.SHORT_CHORD;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.STALE_DRIFT;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.STALE_GROWTH;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.SUDDEN_GROWTH;
import static dev.foldwatch.internal.homotopy.Thresholds.MOST_PROBE_ERROR;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;

import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.linear.Vectors;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Confirms that the branch runs from a segment's start to its end, with dG/dz near the kept matrix.
 */
final class Regularity {
  /** So many readings that are all below this leave a large growth no chance to hide. */
  private static final double[] CONCLUSIVE_GROWTHS =
      tabulate(MOST_PROBES + 1, readings -> pow(CHANCE_OF_HIDING, 1.0 / readings));

  /** What the tests showed. */
  enum Outcome {
    CONFIRMED,
    /** A new matrix may help. */
    DRIFTED,
    UNCONFIRMED
  }

  /** A test, and what its failure means. */
  private record Criterion(Predicate<Trial> passes, Outcome otherwise) {}

  /**
   * A segment whose ends are roots.
   *
   * @param first the model's values at its start, which only an equation that starts at the
   *     identity may omit
   * @param last those at its end
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Trial(
      KeptMatrix kept,
      DriftProbes probes,
      Segment segment,
      double @Nullable [] first,
      double[] last,
      Age age) {}

  /**
   * In order, since each may use what an earlier one found. As a table, each is also compiled once.
   * Called one by one, the JIT copies them all into every caller, which takes it seconds.
   */
  private final Criterion[] criteria = {
    new Criterion(this::holdsAtEnd, Outcome.DRIFTED),
    new Criterion(this::isSmooth, Outcome.UNCONFIRMED),
    new Criterion(this::hasKnownCourse, Outcome.UNCONFIRMED),
    new Criterion(this::holdsMidway, Outcome.DRIFTED),
    new Criterion(this::holdsAtStart, Outcome.DRIFTED),
    new Criterion(this::hidesNoDrift, Outcome.DRIFTED),
    new Criterion(this::isHarmlessBeside, Outcome.UNCONFIRMED)
  };

  private final StepEquation equation;
  private final ChordSamples samples;
  private final ChordSamples samplesBeyond;
  private final Excursion excursion;
  private final double[] middle;
  private final double[] middleValues;
  private final double[] rows;
  private Excursion.Course course = Excursion.Course.UNKNOWN;
  private boolean isStale;
  private double largestGrowth;
  private double usualGrowth;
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
    return isStale;
  }

  /** The largest reading of the last test. */
  double largestGrowth() {
    return largestGrowth;
  }

  Outcome test(Trial trial) {
    isStale = false;
    usualGrowth =
        max(
            max(QUIET_GROWTH, GROWTH_MEMORY * usualGrowth),
            largestGrowth < STALE_GROWTH ? largestGrowth : STALE_GROWTH);
    largestGrowth = 0;
    readings = 0;
    for (Criterion criterion : criteria) {
      if (!criterion.passes.test(trial)) {
        return criterion.otherwise;
      }
    }
    return Outcome.CONFIRMED;
  }

  private boolean holdsAtEnd(Trial trial) {
    return trial.age == Age.EXACT
        || (holds(trial, trial.segment.to, 1, trial.last) && (trial.age == Age.FRESH || !isStale));
  }

  private boolean isSmooth(Trial trial) {
    return samples.areSmooth(trial.kept, trial.segment, trial.first, trial.last);
  }

  private boolean hasKnownCourse(Trial trial) {
    course = excursion.follow(trial.kept, trial.segment, samples, middle);
    return course != Excursion.Course.UNKNOWN;
  }

  private boolean holdsMidway(Trial trial) {
    int half = samples.intervals() / 2;
    double theta = samples.node(half);
    double[] values = middleValues;
    if (course == Excursion.Course.ON_CHORD) {
      trial.segment.point(theta, middle);
      values = samples.values(half);
    } else if (!isLinearUpToMiddle(trial, theta)) {
      return false;
    }
    return holdsWithin(trial, middle, theta, values);
  }

  /** The bend came from a linear model, which must hold as far as that. */
  private boolean isLinearUpToMiddle(Trial trial, double theta) {
    equation.modelValues(middle, theta, middleValues);
    equation.residualOf(middle, theta, middleValues, rows);
    trial.kept.solveAt(theta, rows);
    for (int i = 0; i < rows.length; i++) {
      double range = trial.segment.travels[i] + abs(excursion.overshoots()[i]);
      if (!(abs(rows[i]) <= MOST_PROBE_ERROR * range + trial.segment.slight[i])) {
        return false;
      }
    }
    return true;
  }

  private boolean holdsAtStart(Trial trial) {
    if (trial.first != null) {
      double drift = trial.probes.ofStart(trial.segment.from, trial.first);
      isStale |= drift > STALE_GROWTH;
      if (!(drift <= MOST_DRIFT)) {
        return false;
      }
    }
    return (trial.age == Age.FROM_LAST_STEP && samples.intervals() <= SHORT_CHORD)
        || holdsWithin(trial, trial.segment.from, 0, samples.values(0));
  }

  private boolean hidesNoDrift(Trial trial) {
    while (trial.age.isKept() && largestGrowth > CONCLUSIVE_GROWTHS[readings]) {
      if (readings == MOST_PROBES || !holds(trial, trial.segment.to, 1, trial.last)) {
        return false;
      }
    }
    return true;
  }

  private boolean isHarmlessBeside(Trial trial) {
    return ZeroCrossing.isHarmless(equation, trial.kept, trial.segment, trial.last)
        && (course != Excursion.Course.OVERSHOOTING || isSmoothBeyond(trial));
  }

  /**
   * Samples the values that overshooting unknowns take, on a line that ends as the chord does in
   * the rest.
   */
  private boolean isSmoothBeyond(Trial trial) {
    Segment segment = trial.segment;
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
        && samplesBeyond.areSmooth(trial.kept, beyond, null, trial.last)
        && ZeroCrossing.isHarmless(equation, trial.kept, beyond, trial.last);
  }

  /** Probes a point before the step's end. A residual's matrix is known at s = 1 only. */
  private boolean holdsWithin(Trial trial, double[] z, double s, double[] values) {
    if (equation.freezes()) {
      return holds(trial, z, s, values);
    }
    equation.modelValues(z, 1, middleValues);
    return holds(trial, z, 1, middleValues);
  }

  private boolean holds(Trial trial, double[] z, double s, double[] values) {
    double growth = trial.probes.read(z, s, values);
    isStale |= growth > STALE_GROWTH || trial.probes.drift() > STALE_DRIFT;
    largestGrowth = growth <= largestGrowth ? largestGrowth : growth;
    readings++;
    boolean isSudden = trial.age.isKept() && growth > SUDDEN_GROWTH * usualGrowth;
    return trial.probes.drift() <= MOST_DRIFT && !isSudden;
  }
}
