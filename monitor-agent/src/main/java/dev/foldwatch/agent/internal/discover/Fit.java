package dev.foldwatch.agent.internal.discover;

import static java.lang.Math.log10;
import static java.lang.Math.max;
import static java.lang.Math.min;

import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.fit.RootDistance;
import dev.foldwatch.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * How well a proposal's steps solve one method's equation.
 *
 * @param roots for each step the root nearest to its y, or for an explicit method its result
 * @param misfits each step's distance from that, as a share of its move
 */
record Fit(
    Proposal proposal,
    String method,
    boolean isExplicit,
    List<Optional<double[]>> roots,
    List<Double> misfits) {

  /** Misfits below this are rounding, and all alike. */
  private static final double ROUNDING = 1e-12;

  /** A state at rest has no move to measure by. Within this many sizes of a root, it fits. */
  private static final double AT_REST = 1e-9;

  /** With fewer digits than this, another method's steps might fit too. */
  private static final double SURE_DIGITS = 7;

  /** Nearly any slow quantity fits some method to one digit. */
  private static final double CHANCE_DIGITS = 1.5;

  /** Fewer steps than this may fit by chance. */
  static final int FEWEST_STEPS = 3;

  static Fit of(
      Proposal proposal,
      List<Proposal.Read> steps,
      String method,
      boolean isExplicit,
      Function<Proposal.Read, Optional<double[]>> root) {
    List<Optional<double[]>> roots = new ArrayList<>();
    List<Double> misfits = new ArrayList<>();
    for (Proposal.Read read : steps) {
      Optional<double[]> found = root.apply(read);
      roots.add(found);
      if (!isAtRest(read.step(), found)) {
        misfits.add(found.map(near -> RootDistance.inMoves(read.step(), near)).orElse(1.0));
      }
    }
    return new Fit(proposal, method, isExplicit, roots, misfits);
  }

  /** Such a step fits every method and every h, and so says nothing. */
  private static boolean isAtRest(Step step, Optional<double[]> root) {
    double bound = AT_REST * Vectors.largest(step.x());
    return Vectors.largest(Vectors.minus(step.y(), step.x())) <= bound
        && root.filter(near -> Vectors.largest(Vectors.minus(near, step.x())) <= bound).isPresent();
  }

  /** How many of the steps that move have a misfit of at most so much. */
  long within(double misfit) {
    return misfits.stream().filter(own -> own <= misfit).count();
  }

  /** Whether most steps fit. The others may be the bad steps that the user is looking for. */
  boolean holds() {
    return 2 * within(RootDistance.FITS) > misfits.size();
  }

  boolean mayBeChance() {
    return digits() < CHANCE_DIGITS;
  }

  boolean isSure() {
    return digits() >= SURE_DIGITS;
  }

  /** The digits to which the steps fit, on average. No bad step counts for less than none. */
  double digits() {
    return misfits.stream()
        .mapToDouble(misfit -> -log10(max(ROUNDING, min(1, misfit))))
        .average()
        .orElse(0);
  }
}
