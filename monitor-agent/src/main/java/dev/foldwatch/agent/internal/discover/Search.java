package dev.foldwatch.agent.internal.discover;

import static java.lang.Math.max;

import dev.foldwatch.ImplicitMethod;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.check.Tolerance;
import dev.foldwatch.internal.derivative.ModelThrew;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.fit.ExplicitMethod;
import dev.foldwatch.internal.fit.MethodFit;
import dev.foldwatch.internal.fit.RootDistance;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Holds the proposals against the model and the known methods, and keeps the best. */
final class Search {
  /** Any method's step is near that of one of these, however stiff it is. */
  private static final List<String> SCREENING_METHODS =
      List.of("backward-euler", "trapezoidal", "radau-iia-5");

  private static final int SCREENING_STEPS = 5;
  private static final double SCREENING_MISFIT = 0.3;

  /** A later method must fit better by so many digits. */
  private static final double BETTER_METHOD = 0.3;

  /**
   * Each field or index on the way to a value costs so many digits: the nearest is the true one.
   */
  private static final double LINK_COST = 0.1;

  private static final String OWN_METHOD = "own-method";

  private final Map<String, RootDistance> distances = new HashMap<>();

  /**
   * The hooks that call this model from this method, and whose steps roughly fit some method.
   *
   * @param continuous whether to try the hooks whose steps follow on from each other, or the others
   */
  static List<Fit> screen(Site site, ModelLine model, boolean continuous) {
    Search search = new Search();
    return Proposals.of(site, model, continuous)
        .flatMap(proposal -> search.screen(proposal).stream())
        .toList();
  }

  /** The method that fits all of a proposal's steps best, if any holds. */
  static List<Fit> decide(Proposal proposal) {
    return Stream.of(new Search().bestMethod(proposal)).filter(Fit::holds).toList();
  }

  /**
   * The digits that fit. Among like fits, a hook that reads x itself sees one step more, and one
   * with a time and no enclosing method says and needs the least.
   */
  static double rank(Fit fit) {
    Proposal proposal = fit.proposal();
    String t = proposal.lines().getOrDefault("t", proposal.lines().getOrDefault("time", "0"));
    long links =
        String.join("", proposal.lines().values())
            .chars()
            .filter(c -> c == '.' || c == '[')
            .count();
    double plainness =
        (proposal.startsAtPrevious() ? 0 : 1)
            + (proposal.model().run() == null ? 0.5 : 0)
            + (t.equals("0") ? 0 : 0.25)
            + (proposal.model().isResidual() ? 0 : 0.125);
    return fit.digits() + plainness - LINK_COST * links;
  }

  private Optional<Fit> screen(Proposal proposal) {
    List<Proposal.Read> steps = proposal.spread(SCREENING_STEPS);

    return (proposal.model().isResidual() ? List.of(OWN_METHOD) : SCREENING_METHODS)
        .stream()
            .map(method -> fit(proposal, steps, method))
            .filter(fit -> 2 * fit.within(SCREENING_MISFIT) >= max(1, fit.misfits().size()))
            .max(Comparator.comparing(Fit::digits));
  }

  private Fit bestMethod(Proposal proposal) {
    if (proposal.model().isResidual()) {
      return fit(proposal, proposal.steps(), OWN_METHOD);
    }
    // A free θ gains a digit on any loose solver, so it counts only where it fits surely.
    Stream<Fit> implicit =
        Stream.concat(
            MethodFit.IMPLICIT.stream().map(method -> fit(proposal, proposal.steps(), method)),
            theta(proposal).stream()
                .map(method -> fit(proposal, proposal.steps(), method))
                .filter(Fit::isSure));
    Stream<Fit> explicit =
        ExplicitMethod.ALL.stream()
            .map(
                method ->
                    Fit.of(
                        proposal,
                        proposal.steps(),
                        method.name(),
                        true,
                        read -> result(method, read)));
    return Stream.concat(implicit, explicit)
        .reduce((best, next) -> next.digits() > best.digits() + BETTER_METHOD ? next : best)
        .orElseThrow();
  }

  private static Optional<double[]> result(ExplicitMethod method, Proposal.Read read) {
    try {
      return Optional.of(method.result(read.model(), read.step()));
    } catch (ModelThrew outOfRange) {
      return Optional.empty();
    }
  }

  /** The θ of y − x − h f(x) = θh (f(y) − f(x)) at a middle step, by least squares. */
  private static Optional<String> theta(Proposal proposal) {
    Proposal.Read read = proposal.spread(1).get(0);
    Step step = read.step();
    double[] early = Plausibility.increment(read.model(), step.t(), step.x(), step.h());
    double[] rest = Vectors.minus(Vectors.minus(step.y(), step.x()), early);
    double[] change =
        Vectors.minus(
            Plausibility.increment(read.model(), step.t() + step.h(), step.y(), step.h()), early);
    double[] ones = Vectors.tabulate(rest.length, i -> 1);
    double theta =
        Math.rint(1e4 * Vectors.dot(rest, change, ones) / Vectors.dot(change, change, ones)) / 1e4;
    return theta >= 0.1 && theta < 1 ? Optional.of("theta-" + theta) : Optional.empty();
  }

  private Fit fit(Proposal proposal, List<Proposal.Read> steps, String method) {
    RootDistance distance =
        distances.computeIfAbsent(
            method,
            name ->
                new RootDistance(
                    name.equals(OWN_METHOD)
                        ? Settings.ofResidual(name, Tolerance.DEFAULT, List.of())
                        : Settings.of(ImplicitMethod.named(name), Tolerance.DEFAULT, List.of())));
    return Fit.of(
        proposal, steps, method, false, read -> distance.nearestRoot(read.model(), read.step()));
  }
}
