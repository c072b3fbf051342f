package dev.foldwatch.internal.check;

import static java.lang.Math.abs;
import static java.lang.Math.min;

import dev.foldwatch.Cause;
import dev.foldwatch.StepResult;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.branch.Curve;
import dev.foldwatch.internal.derivative.ModelThrew;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The result of a check. */
public final class Finding implements StepResult {
  private static final int MOST_COMPONENTS = 5;

  /** A consistent step whose root nobody wants. */
  static final Finding CONFIRMED = consistent(null);

  private final @Nullable Cause cause;
  private final double critical;
  private final double @Nullable [] principal;
  private final List<Integer> components;

  /** Most messages are never read, and formatting one costs more than a small check. */
  private final Supplier<String> message;

  private @Nullable Throwable thrown;
  private double distance;
  private boolean isProved;
  private double @Nullable [] radius;
  private @Nullable String obstacle;
  private @Nullable Curve branch;

  private Finding(
      @Nullable Cause cause,
      double critical,
      double @Nullable [] principal,
      List<Integer> components,
      Supplier<String> message) {
    this.cause = cause;
    this.critical = critical;
    this.principal = principal;
    this.components = components;
    this.message = message;
  }

  static Finding consistent(double @Nullable [] principal) {
    return new Finding(null, Double.NaN, principal, List.of(), () -> "y is the principal root.");
  }

  /** A consistent step whose y lies so many stated tolerances from the root. */
  static Finding consistent(double[] principal, double distance) {
    if (distance <= Tolerance.LOOSE_TOLERANCES) {
      return consistent(principal);
    }
    Finding finding =
        new Finding(
            null,
            Double.NaN,
            principal,
            List.of(),
            () ->
                "y belongs to the principal root, but is loose: "
                    + Numbers.brief(Math.rint(10 * distance) / 10)
                    + " tolerances from it.");
    finding.distance = distance;
    return finding;
  }

  private Finding with(double @Nullable [] root, String remark) {
    Finding other =
        new Finding(cause, critical, root, components, () -> (message() + " " + remark).strip());
    other.branch = branch;
    other.thrown = thrown;
    other.distance = distance;
    return other;
  }

  /** The same, on a branch that the tracer would not find. */
  Finding along(Curve curve) {
    Finding other = with(principal, "");
    other.branch = curve;
    return other;
  }

  /** The branch, where a proof has overruled the samples. */
  public Optional<Curve> branch() {
    return Optional.ofNullable(branch);
  }

  /** The same, with the branch proved to reach an enclosure. An undecided step stays unproved. */
  Finding provedWithin(double[] centre, double[] radii) {
    if (verdict() == Verdict.UNDECIDED) {
      return unproved("the branch reaches h, but y could not be judged against its end");
    }
    Finding proved = with(centre, "The branch is proved.");
    proved.isProved = true;
    proved.radius = radii;
    return proved;
  }

  Finding provedSingular() {
    Finding proved = with(null, "The singularity is proved.");
    proved.isProved = true;
    return proved;
  }

  /** The same, with a clause on what kept it from being proved. */
  Finding unproved(String reason) {
    Finding sampled = with(principal, "This is not proved: " + Numbers.oneLine(reason) + ".");
    sampled.obstacle = reason;
    return sampled;
  }

  @Override
  public boolean isProved() {
    return isProved;
  }

  @Override
  public Optional<double[]> principalRadius() {
    return Optional.ofNullable(radius).map(double[]::clone);
  }

  /** A sentence for the user, on an {@link #obstacle}. */
  public static String describeObstacle(String reason) {
    return "Not every step is proved, since " + Numbers.oneLine(reason) + ".";
  }

  /** What stood in the way, if a proof was tried and not found. */
  public @Nullable String obstacle() {
    return obstacle;
  }

  /** Whether the step is consistent, but the solver stopped well short of the root. */
  public boolean isLoose() {
    return distance > 0;
  }

  /**
   * Whether the step is consistent, not loose, and has met no proof, so that there is nothing to
   * say of it.
   */
  public boolean isUnremarkable() {
    return cause == null && !isLoose() && !isProved && obstacle == null;
  }

  /** How many stated tolerances a loose y lies from the principal root; 0 for any other step. */
  public double looseDistance() {
    return distance;
  }

  /** A step that is not judged. The reason is a clause, and may go on to give the remedy. */
  public static Finding undecided(Cause cause, String reason) {
    return undecided(cause, reason, null);
  }

  static Finding undecided(Cause cause, String reason, double @Nullable [] principal) {
    return new Finding(
        cause,
        Double.NaN,
        principal,
        List.of(),
        () -> "The step could not be judged: " + Numbers.oneLine(reason) + ".");
  }

  static Finding modelThrew(ModelThrew failure) {
    Finding finding =
        undecided(
            Cause.MODEL_THREW,
            "the model "
                + failure.getMessage()
                + ". For a state outside its range, let it return NaN");
    finding.thrown = failure.getCause();
    return finding;
  }

  /** What the model threw, if that is why the step is undecided. */
  public @Nullable Throwable thrown() {
    return thrown;
  }

  /** Takes each component's share of the blame. */
  static Finding offBranch(
      Cause cause, Step step, double[] principal, double[] shares, Settings settings) {
    List<Integer> worst = worst(shares);
    int first = worst.get(0);
    double taken = step.y()[first];
    return new Finding(
        cause,
        Double.NaN,
        principal,
        worst,
        () -> {
          String where =
              ": "
                  + Numbers.oneLine(settings.name(first))
                  + " is "
                  + Numbers.brief(taken)
                  + " where the principal root has "
                  + Numbers.brief(principal[first])
                  + ". ";
          return switch (cause) {
            case OTHER_ROOT ->
                "The solver took a wrong root"
                    + where
                    + remedy(
                        settings,
                        first,
                        min(abs(taken), abs(principal[first])),
                        "Shorten the step, or start the solver nearer.");
            case NOT_A_ROOT ->
                "y does not solve the step's equation"
                    + where
                    + "Tighten the solver, or state its tolerances.";
            default ->
                "y is not the principal root" + where + "Shorten the step, or tighten the solver.";
          };
        });
  }

  /** Takes each component's share in the singular direction. */
  static Finding invalid(
      Cause cause, Step step, double critical, double[] shares, Settings settings) {
    List<Integer> worst = worst(shares);
    double size = abs(step.x()[worst.get(0)]);
    String what =
        cause == Cause.FOLD
            ? "folds"
            : cause == Cause.BLOW_UP ? "goes to infinity" : "meets another branch";
    return new Finding(
        cause,
        critical,
        null,
        worst,
        () ->
            "The principal branch "
                + what
                + " at the critical step "
                + Numbers.brief(critical)
                + ", mostly in "
                + Numbers.oneLine(settings.name(worst.get(0)))
                + ", so no root is valid. "
                + remedy(settings, worst.get(0), size, "Use a shorter step than that."));
  }

  /** An adaptive solver's user cannot shorten the step, but can make it see a small component. */
  private static String remedy(Settings settings, int culprit, double size, String otherwise) {
    double atol = settings.tolerance().atol(culprit);
    return size < atol
        ? Numbers.oneLine(settings.name(culprit))
            + " is below its atol of "
            + Numbers.brief(atol)
            + ", so the solver does not control it. Lower that atol, or shorten a fixed step."
        : otherwise;
  }

  private static List<Integer> worst(double[] shares) {
    double largest =
        Arrays.stream(shares)
            .map(share -> Double.isNaN(share) ? Double.POSITIVE_INFINITY : share)
            .max()
            .orElseThrow();
    return IntStream.range(0, shares.length)
        .filter(i -> !(shares[i] < largest / 10))
        .boxed()
        .sorted((i, j) -> Double.compare(shares[j], shares[i]))
        .limit(MOST_COMPONENTS)
        .toList();
  }

  @Override
  public Verdict verdict() {
    return cause == null ? Verdict.CONSISTENT : cause.verdict();
  }

  /** Whether y fails to solve the equation, for all that could be found. */
  public boolean isMisfit() {
    return cause == Cause.NOT_A_ROOT || cause == Cause.UNKNOWN;
  }

  @Override
  public Optional<Cause> cause() {
    return Optional.ofNullable(cause);
  }

  @Override
  public OptionalDouble criticalStep() {
    return Double.isNaN(critical) ? OptionalDouble.empty() : OptionalDouble.of(critical);
  }

  @Override
  public Optional<double[]> principal() {
    return Optional.ofNullable(principal).map(double[]::clone);
  }

  @Override
  public List<Integer> components() {
    return components;
  }

  @Override
  public String message() {
    return message.get();
  }

  @Override
  public String toString() {
    return verdict() + (cause == null ? "" : " (" + cause + ")") + ": " + message();
  }
}
