package dev.foldwatch.internal.log;

import static java.lang.Math.abs;

import dev.foldwatch.Verdict;
import dev.foldwatch.internal.check.Finding;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the summary says of one integrator. It is not thread-safe. */
public final class IntegratorSummary implements Serializable {
  private static final long serialVersionUID = 1;

  private final String name;
  private final String method;
  private final Counts counts = new Counts();
  private final LinkedHashMap<String, Double> parameters = new LinkedHashMap<>();
  private double start = Double.NaN;
  private double end = Double.NaN;
  private double leastCritical = Double.NaN;
  private @Nullable Place firstFlagged;
  private @Nullable Place firstBad;

  private @Nullable String obstacle;

  /**
   * The number of the first step here, and how many from it on are proved consistent with no gap.
   */
  private long firstNumber;

  private long provedInARow;
  private double provedEnd = Double.NaN;

  /** A step's number and time. */
  public record Place(long step, double t) implements Serializable {}

  public IntegratorSummary(String name, String method) {
    this.name = name;
    this.method = method;
  }

  /** Counts the next step, in order. */
  public void add(long number, double t, double h, Finding result) {
    start = Double.isNaN(start) ? t : start;
    end = t + h;
    if (result.verdict() != Verdict.CONSISTENT) {
      firstFlagged = firstFlagged == null ? new Place(number, t) : firstFlagged;
      firstBad =
          firstBad == null && result.verdict() != Verdict.UNDECIDED
              ? new Place(number, t)
              : firstBad;
      leastCritical = shorter(leastCritical, result.criticalStep().orElse(Double.NaN));
    }
    if (result.isLoose()) {
      counts.addLoose(1, new LooseStep(name, number, t, result.looseDistance()));
    }
    firstNumber = firstNumber == 0 ? number : firstNumber;
    obstacle = obstacle == null ? result.obstacle() : obstacle;
    if (result.isProved()
        && result.verdict() == Verdict.CONSISTENT
        && number == firstNumber + provedInARow) {
      provedInARow++;
      provedEnd = t + h;
    }
    counts.addProof(result);
    // Last, so that a call that runs out of memory can be repeated.
    counts.add(result.verdict(), 1);
  }

  /** Counts the next steps, all consistent and none loose, from one time to another. */
  public void addConsistent(int steps, double from, double to) {
    start = Double.isNaN(start) ? from : start;
    end = to;
    counts.add(Verdict.CONSISTENT, steps);
  }

  public boolean hasBad() {
    return firstBad != null;
  }

  /** Adds the summary of the steps that follow these. */
  public void append(IntegratorSummary later) {
    counts.add(later.counts);
    obstacle = obstacle == null ? later.obstacle : obstacle;
    firstNumber = firstNumber == 0 ? later.firstNumber : firstNumber;
    if (later.provedInARow > 0 && later.firstNumber == firstNumber + provedInARow) {
      provedInARow += later.provedInARow;
      provedEnd = later.provedEnd;
    }
    start = Double.isNaN(start) ? later.start : start;
    end = Double.isNaN(later.end) ? end : later.end;
    firstFlagged = firstFlagged == null ? later.firstFlagged : firstFlagged;
    firstBad = firstBad == null ? later.firstBad : firstBad;
    leastCritical = shorter(leastCritical, later.leastCritical);
  }

  /** The critical step of lesser magnitude, where NaN stands for none. */
  public static double shorter(double one, double other) {
    return Double.isNaN(one) || abs(other) < abs(one) ? other : one;
  }

  public String name() {
    return name;
  }

  public String method() {
    return method;
  }

  public Counts counts() {
    return counts;
  }

  /** The parameter values that set this integrator's run apart in a sweep. The map is live. */
  public Map<String, Double> parameters() {
    return parameters;
  }

  public double start() {
    return start;
  }

  public double end() {
    return end;
  }

  /** The shortest critical step among the invalid steps, or NaN. */
  public double leastCritical() {
    return leastCritical;
  }

  /** The time up to which every step from the first is proved consistent, or NaN. */
  public double provedUntil() {
    return firstNumber == 1 ? provedEnd : Double.NaN;
  }

  /** What first kept a step from being proved. */
  public Optional<String> obstacle() {
    return Optional.ofNullable(obstacle);
  }

  public Optional<Place> firstFlagged() {
    return Optional.ofNullable(firstFlagged);
  }

  public Optional<Place> firstBad() {
    return Optional.ofNullable(firstBad);
  }
}
