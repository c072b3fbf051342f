package dev.foldwatch.internal.fastpath;

import static dev.foldwatch.internal.fastpath.FastPathThresholds.EXACT_FIT;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.FLEETING_GROWTH;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.LONGEST_PAUSE;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.NEGLIGIBLE_PART;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.NEGLIGIBLE_SIZE;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.TOLERATED_FAILURES;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.USUAL_MISFITS;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.YOUNG_STEPS;
import static dev.foldwatch.internal.homotopy.Thresholds.BETTER_FIT;
import static dev.foldwatch.internal.homotopy.Thresholds.ROOT_RESOLUTION;
import static dev.foldwatch.internal.homotopy.Thresholds.SAME_ROOT;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.util.Objects.requireNonNull;

import dev.foldwatch.internal.derivative.ModelThrew;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.homotopy.Homotopy;
import dev.foldwatch.internal.linear.Vectors;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Confirms the steps of one run with a few calls of the model each, against a {@link KeptMatrix}.
 * It assumes nothing from one step to the next that it does not test, and it never flags a step.
 */
public final class FastPath {
  private final StepEquation equation;
  private final Supplier<Homotopy> homotopies;
  private final Allowance allowance;
  private final double resolution;
  private final Segment segment;
  private final StageGuess guess;
  private final SimplifiedNewton newton;
  private final Regularity regularity;
  private final double[] limits;
  private final double[] endValues;
  private final double @Nullable [] startValues;
  private @Nullable KeptMatrix kept;
  private @Nullable DriftProbes probes;
  private int refreshes;

  /** How many steps the matrix has served. */
  private long served;

  private int failures;
  private int pause;
  private int pastPoints = Integer.MAX_VALUE;
  private double lastEnd = Double.NaN;
  private boolean hasStages;
  private double misfit;
  private double usualMisfit = EXACT_FIT;

  /**
   * Starts with no matrix.
   *
   * @param homotopies makes the homotopy of the step to which the equation is bound
   * @param precise whether {@link #root} must have nine digits, and not just six
   */
  public FastPath(
      StepEquation equation, Supplier<Homotopy> homotopies, Allowance allowance, boolean precise) {
    this.equation = equation;
    this.homotopies = homotopies;
    this.allowance = allowance;
    resolution = precise ? SAME_ROOT : NEGLIGIBLE_SIZE;
    int size = equation.size();
    segment = new Segment(size);
    guess = new StageGuess(equation);
    newton = new SimplifiedNewton(equation);
    regularity = new Regularity(equation);
    limits = new double[size];
    endValues = new double[size];
    startValues = equation.startsAtIdentity() ? null : new double[size];
  }

  /** Whether y certainly belongs to the principal root, and lies within the allowance of it. */
  public boolean confirms(Model model, Step step) {
    if (pause > 0) {
      pause--;
      return false;
    }
    boolean confirmed;
    try {
      confirmed = Outlined.test(() -> attempt(model, step));
    } catch (ModelThrew outOfRange) {
      confirmed = false;
    }
    if (confirmed) {
      if (equation.stages() > 1) {
        guess.learn(newton.root(segment.to), segment.sizes);
      }
      failures = 0;
    } else {
      failures = min(LONGEST_PAUSE, failures + 1);
      pause = min(LONGEST_PAUSE, (int) Math.scalb(0.5, failures - TOLERATED_FAILURES));
    }
    lastEnd = confirmed ? step.t() + step.h() : Double.NaN;
    served++;

    boolean isFleeting = served <= YOUNG_STEPS && regularity.largestGrowth() > FLEETING_GROWTH;
    probes = confirmed && !regularity.isStale() && !isFleeting ? probes : null;
    return confirmed;
  }

  /** The principal root of the step that was just confirmed. */
  public double[] root() {
    return equation.result(newton.root(segment.to));
  }

  /** How many allowances its y lies from that root. */
  public double misfit() {
    return misfit;
  }

  /** Learns how closely the solver works, from a step that the tracker found consistent. */
  public void learn(Step step, double[] principal) {
    usualMisfit =
        min(1, max(usualMisfit, USUAL_MISFITS * allowance.misfit(step, principal, segment.floors)));
  }

  private boolean attempt(Model model, Step step) {
    boolean consecutive = Step.meet(lastEnd, step.t(), step.h());
    boolean orderIsOpen = step.past().size() > 0 && !step.past().isExact();
    equation.bind(model, orderIsOpen ? step.withPast(step.past().newest(pastPoints)) : step);
    guess.fill(segment, consecutive);
    segment.measure();
    if (!segment.isFinite() || (orderIsOpen && !bindBestOrder(model, step))) {
      return false;
    }
    if (probes != null && kept != null && kept.rescale() && kept.suits(segment.sizes)) {
      Regularity.Outcome outcome = test(kept, probes, consecutive ? Age.FROM_LAST_STEP : Age.OLDER);
      if (outcome != Regularity.Outcome.DRIFTED) {
        return outcome == Regularity.Outcome.CONFIRMED;
      }

      // Found stages are kept. A lone one starts from y again, to show that y belongs to its root.
      if (hasStages) {
        Vectors.copy(newton.root(segment.to), segment.to);
      } else {
        guess.fill(segment, consecutive);
      }
      segment.measure();
    }
    return refresh()
        && test(requireNonNull(kept), requireNonNull(probes), Age.FRESH)
            == Regularity.Outcome.CONFIRMED;
  }

  private boolean refresh() {
    served = 0;
    return Outlined.test(
        () -> {
          kept = KeptMatrix.at(homotopies.get(), segment, kept);
          probes = kept == null ? null : new DriftProbes(equation, kept, segment, refreshes++);
          return probes != null;
        });
  }

  /**
   * Keeps the last step's order if y fits it exactly, and otherwise takes the one with the least
   * correction.
   */
  private boolean bindBestOrder(Model model, Step step) {
    if ((probes == null || kept == null || !kept.suits(segment.sizes)) && !refresh()) {
      return false;
    }
    KeptMatrix matrix = requireNonNull(kept);
    setLimits();
    equation.modelValues(segment.to, 1, endValues);
    double[] correction = new double[limits.length];
    DoubleSupplier size =
        () -> {
          matrix.rescale();
          equation.residualOf(segment.to, 1, endValues, correction);
          matrix.solve(correction);
          return Vectors.norm(correction, limits);
        };
    if (size.getAsDouble() <= 1) {
      return true;
    }
    double least = Double.POSITIVE_INFINITY;
    for (int points = step.past().size(); points >= 0; points--) {
      equation.bind(model, step.withPast(step.past().newest(points)));
      double own = size.getAsDouble();
      if (own < BETTER_FIT * least) {
        least = own;
        pastPoints = points == step.past().size() ? Integer.MAX_VALUE : points;
      }
    }
    equation.bind(model, step.withPast(step.past().newest(pastPoints)));
    return true;
  }

  private Regularity.Outcome test(KeptMatrix matrix, DriftProbes drift, Age age) {
    setLimits();
    SimplifiedNewton.Outcome start =
        startValues == null
            ? SimplifiedNewton.Outcome.UNMOVED
            : newton.converge(matrix, segment.from, 0, limits, startValues);
    SimplifiedNewton.Outcome end = newton.converge(matrix, segment.to, 1, limits, endValues);
    hasStages =
        equation.stages() > 1
            && end != SimplifiedNewton.Outcome.FAILED
            && start == SimplifiedNewton.Outcome.UNMOVED;
    if (end == SimplifiedNewton.Outcome.FAILED || start == SimplifiedNewton.Outcome.FAILED) {
      return Regularity.Outcome.DRIFTED;
    }
    boolean unmoved = end == SimplifiedNewton.Outcome.UNMOVED;
    boolean isExact = age == Age.FRESH && (unmoved || matrix.wasTakenAt(segment));
    if (!unmoved || start != SimplifiedNewton.Outcome.UNMOVED) {
      segment.measure();
    }
    misfit =
        unmoved && equation.stages() == 1
            ? 0
            : allowance.misfit(equation.step(), root(), segment.floors);
    // Other stages may give y exactly where the principal ones give it only roughly.
    if (!(misfit <= (equation.stages() > 1 ? usualMisfit : 1))) {
      return Regularity.Outcome.UNCONFIRMED;
    }
    return regularity.test(
        new Regularity.Trial(
            matrix, drift, segment, startValues, endValues, isExact ? Age.EXACT : age));
  }

  /** Sets the corrections that are negligible. */
  private void setLimits() {
    double part = equation.stages() > 1 ? min(NEGLIGIBLE_PART, usualMisfit / 2) : NEGLIGIBLE_PART;
    double relative = allowance.relative();
    double[] absolute = allowance.absolute();
    for (int first = 0; first < limits.length; first += absolute.length) {
      for (int i = first; i < first + absolute.length; i++) {
        double size = segment.sizes[i];
        double ofTravel = NEGLIGIBLE_PART * segment.travels[i] + ROOT_RESOLUTION * size;
        double ofTolerance = part * (absolute[i - first] + relative * size);
        double least = ofTravel < ofTolerance ? ofTravel : ofTolerance;
        limits[i] = (least < resolution * size ? least : resolution * size) + segment.floors[i];
      }
    }
  }
}
