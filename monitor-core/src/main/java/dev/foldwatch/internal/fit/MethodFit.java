package dev.foldwatch.internal.fit;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import dev.foldwatch.ImplicitMethod;
import dev.foldwatch.RungeKutta;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.check.Engine;
import dev.foldwatch.internal.check.Finding;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.check.Tolerance;
import dev.foldwatch.internal.derivative.ModelThrew;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Scheme;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Weighs a few steps against the declared method and the known ones.
 *
 * <p>The verdicts alone cannot do this: at a small step every method gives nearly the same y, well
 * within tolerance. But a solver matches its own method to many more digits than any other.
 */
public final class MethodFit {
  /** How many points before x a step should bring, so that multistep methods can be tried. */
  public static final int DEPTH = 4;

  /** The implicit methods that are tried, one-step methods first. */
  public static final List<String> IMPLICIT =
      Stream.concat(
              RungeKutta.names().stream(),
              Stream.of(
                  "bdf-2",
                  "bdf-3",
                  "bdf-4",
                  "bdf-5",
                  "adams-moulton-3",
                  "adams-moulton-4",
                  "adams-moulton-5"))
          .toList();

  /** One step is no evidence against a set-up: it may be the solver that failed. */
  private static final int LEAST_STEPS = 2;

  /** Past a critical step no solver converges, so it takes this many of those, and no other. */
  private static final int LEAST_ROOTLESS_STEPS = 6;

  /** A y this near the root, relative to its size, solves the equation. */
  private static final double EXACT = 1e-10;

  /** Another method must fit this many times better. */
  private static final double CLEARLY = 100;

  /** In a larger system, other methods are tried only for steps that are flagged. */
  private static final int CHEAP_SIZE = 200;

  private final Settings declared;
  private final Map<String, Integer> votes = new LinkedHashMap<>();
  private final Set<Integer> unmovedStates = new HashSet<>();
  private int starting;
  private int observed;
  private int flagged;
  private int rootless;
  private int others;

  /**
   * The finding that the steps are not the declared method's.
   *
   * @param method the one that they fit, if any
   * @param flagged whether most of them are also beyond tolerance
   * @param unmoved whether y is x at each step, although the state changes between steps
   */
  public record Misfit(Optional<String> method, boolean flagged, boolean unmoved) {}

  public MethodFit(Settings declared) {
    this.declared = declared;
  }

  /**
   * Takes a step, with up to {@link #DEPTH} past points, and its finding under the declared method.
   *
   * @return whether the step is flagged, and might be so only because the set-up is wrong
   */
  public boolean observe(Model model, Step step, Finding finding) {
    boolean isUnmoved = Arrays.equals(step.x(), step.y());
    Optional<double[]> principal = finding.principal();
    boolean hasRoot =
        principal.isPresent() && (finding.verdict() == Verdict.CONSISTENT || finding.isMisfit());
    boolean isRootless = finding.verdict() == Verdict.INVALID_STEP && !isRoot(model, step);
    synchronized (this) {
      if (isUnmoved && (isRootless || (hasRoot && distance(step, principal.get()) > EXACT))) {
        unmovedStates.add(Arrays.hashCode(step.x()));
      }
      // A multistep solver may start in any way it likes.
      int depth = min(DEPTH, declared.depth());
      if (step.past().size() < depth && starting++ < depth) {
        return finding.isMisfit() || isRootless;
      }
      rootless += isRootless ? 1 : 0;
      others += isRootless || finding.isMisfit() ? 0 : 1;
    }
    if (hasRoot) {
      vote(model, step, finding, principal.get());
    }
    return finding.isMisfit() || isRootless;
  }

  /** Whether y solves the equation, on whichever branch. A y that is not finite is no evidence. */
  private boolean isRoot(Model model, Step step) {
    RootDistance distance = new RootDistance(declared);
    return !Vectors.isFinite(step.y()) || distance.inMoves(model, step) <= RootDistance.FITS;
  }

  private void vote(Model model, Step step, Finding finding, double[] principal) {
    double own = distance(step, principal);
    List<String> better = new ArrayList<>();
    if (own > EXACT
        && model.f() != null
        && declared.mass() == null
        && (finding.isMisfit() || step.x().length <= CHEAP_SIZE)) {
      Map<String, Double> distances = distances(model, step);
      double bound = min(own / CLEARLY, finding.isMisfit() ? 1e-4 : 1);
      distances.entrySet().stream()
          .filter(entry -> entry.getValue() <= bound && !isLowerOrder(entry.getKey()))
          .sorted(Comparator.comparing(entry -> max(EXACT / CLEARLY, entry.getValue())))
          .forEach(entry -> better.add(entry.getKey()));
    }
    synchronized (this) {
      observed++;
      flagged += finding.isMisfit() ? 1 : 0;
      better.forEach(name -> votes.merge(name, 1, Integer::sum));
    }
  }

  /** What most of the observed steps say, if that is not the declared method. */
  public synchronized Optional<Misfit> conclusion() {
    Optional<String> method =
        votes.entrySet().stream()
            .filter(vote -> 2 * vote.getValue() > observed && vote.getValue() >= LEAST_STEPS)
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey);
    boolean mostFlagged =
        (2 * flagged > observed && flagged >= LEAST_STEPS)
            || (others == 0 && flagged + rootless >= LEAST_ROOTLESS_STEPS);
    boolean unmoved = unmovedStates.size() > LEAST_STEPS;
    return method.isPresent() || mostFlagged || unmoved
        ? Optional.of(new Misfit(method, mostFlagged, unmoved))
        : Optional.empty();
  }

  /** A multistep method's name gives only its highest order. */
  private boolean isLowerOrder(String name) {
    String family = declared.method().replaceFirst("\\d+$", "");
    boolean lowest =
        name.matches(
            family.equals("bdf-") ? "backward-euler" : "backward-euler|trapezoidal|lobatto-iiia-2");
    return declared.depth() > 0
        && (lowest
            || (name.startsWith(family)
                && Scheme.depth(ImplicitMethod.named(name)) < declared.depth()));
  }

  private static Map<String, Double> distances(Model model, Step step) {
    Map<String, Double> distances = new LinkedHashMap<>();
    for (String name : IMPLICIT) {
      Settings settings =
          Settings.of(ImplicitMethod.named(name), Tolerance.DEFAULT, List.of()).withBudget(100);
      try {
        new Engine(settings)
            .follow(model, step.withPast(step.past().newest(settings.depth())))
            .principal()
            .ifPresent(root -> distances.put(name, distance(step, root)));
      } catch (IllegalArgumentException tooManyStagesForThisSize) {
        distances.put(name, Double.POSITIVE_INFINITY);
      }
    }
    try {
      for (ExplicitMethod method : ExplicitMethod.ALL) {
        distances.put(method.name(), distance(step, method.result(model, step)));
      }
    } catch (ModelThrew outOfRange) {
      return distances;
    }
    return distances;
  }

  private static double distance(Step step, double[] root) {
    return IntStream.range(0, root.length)
        .mapToDouble(
            i ->
                abs(step.y()[i] - root[i])
                    / (max(abs(step.x()[i]), abs(root[i])) + Double.MIN_NORMAL))
        .max()
        .orElseThrow();
  }
}
