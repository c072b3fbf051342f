package dev.foldwatch.agent.internal.discover;

import static java.lang.Math.abs;
import static java.lang.Math.ceil;
import static java.lang.Math.log10;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.util.Objects.requireNonNull;

import dev.foldwatch.internal.check.Tolerance;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.fit.RootDistance;
import dev.foldwatch.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;

/**
 * The tolerances of a solver that stops short of its roots.
 *
 * @param areStated whether the solver keeps them, or they were measured
 */
record Tolerances(String rtol, String atol, boolean areStated) {
  /** Steps within this many sizes of their roots leave the default tolerance ample room. */
  private static final double CONVERGED = 1e-5;

  /** Thirty of these are the default tolerance, and a measured one is never tighter. */
  private static final double LEAST_MEASURED = 1e-4;

  private static final double LOOSEST = 0.1;
  private static final int MOST_LISTED = 20;
  private static final String NAMED = ".*\\.(eps\\w*|\\w*(Eps|EPS|(?i:tol|accura|precis))\\w*)";
  private static final String ABSOLUTE = "(?i).*\\.\\w*(abs|atol|tola)\\w*";

  /** A step that fits, with the root that it was aimed at. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Miss(double[] x, double[] y, double[] root) {
    double distance(int i) {
      return abs(y[i] - root[i]);
    }

    double size(int i) {
      return max(abs(x[i]), abs(root[i]));
    }
  }

  String note() {
    return areStated
        ? "The recorded steps keep to these tolerances of the solver's."
        : "The steps miss their roots by up to these tolerances. Put the solver's own in their place.";
  }

  /** Nothing where the default serves. */
  static Optional<Tolerances> of(Fit fit) {
    List<Miss> misses = new ArrayList<>();
    for (int k = 0; k < fit.roots().size(); k++) {
      Step step = fit.proposal().steps().get(k).step();
      fit.roots()
          .get(k)
          .filter(root -> RootDistance.inMoves(step, root) <= RootDistance.FITS)
          .ifPresent(root -> misses.add(new Miss(step.x(), step.y(), root)));
    }
    if (worst(misses, 1, i -> Double.MIN_NORMAL) <= CONVERGED) {
      return Optional.empty();
    }
    return Optional.of(stated(fit.proposal(), misses).orElseGet(() -> measured(misses)));
  }

  /** The largest distance, in these tolerances. */
  private static double worst(List<Miss> misses, double rtol, IntToDoubleFunction atol) {
    double worst = 0;
    for (Miss miss : misses) {
      for (int i = 0; i < miss.x.length; i++) {
        worst = max(worst, miss.distance(i) / (rtol * miss.size(i) + atol.applyAsDouble(i)));
      }
    }
    return worst;
  }

  /** A name only suggests a field. It counts if it stays the same, and no step is loose by it. */
  private static Optional<Tolerances> stated(Proposal proposal, List<Miss> misses) {
    Map<String, Double> constants = new LinkedHashMap<>();
    proposal
        .steps()
        .get(0)
        .sample()
        .onReturn()
        .forEach(
            (path, value) -> {
              if (path.matches(NAMED)
                  && value instanceof Double number
                  && number > 0
                  && number <= LOOSEST
                  && proposal.steps().stream()
                      .allMatch(read -> number.equals(read.sample().onReturn().get(path)))) {
                constants.put(path, number);
              }
            });
    Optional<String> absolute =
        constants.keySet().stream().filter(path -> path.matches(ABSOLUTE)).findFirst();
    return constants.keySet().stream()
        .sorted(Comparator.comparing(path -> path.matches(ABSOLUTE)))
        .map(path -> new Tolerances(path, absolute.orElse(path), true))
        .filter(
            found ->
                worst(
                        misses,
                        requireNonNull(constants.get(found.rtol)),
                        i -> requireNonNull(constants.get(found.atol)))
                    <= Tolerance.LOOSE_TOLERANCES)
        .findFirst();
  }

  /** Each component's atol is rtol times its largest size. */
  private static Tolerances measured(List<Miss> misses) {
    double[] scales =
        Vectors.tabulate(
            misses.get(0).x.length,
            i ->
                misses.stream().mapToDouble(miss -> miss.size(i)).max().orElse(0)
                    + Double.MIN_NORMAL);
    double needed = pow(10, ceil(log10(worst(misses, 1, i -> scales[i]))));
    double rtol = max(LEAST_MEASURED, min(LOOSEST, needed));
    return new Tolerances(
        format(rtol),
        Arrays.stream(scales.length > MOST_LISTED ? new double[] {Vectors.largest(scales)} : scales)
            .mapToObj(scale -> format(rtol * scale))
            .collect(Collectors.joining(", ")),
        false);
  }

  private static String format(double number) {
    return String.format(Locale.ROOT, "%.0e", number);
  }
}
