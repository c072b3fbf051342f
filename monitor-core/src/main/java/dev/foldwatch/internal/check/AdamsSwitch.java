package dev.foldwatch.internal.check;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.Multistep;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Scheme;
import dev.foldwatch.internal.equation.Step;
import java.time.Duration;

/**
 * Recognises the Adams steps of a solver that switches between Adams's method and BDF, as LSODA
 * does. It never withdraws a wrong root or a singularity: only a y that misses BDF's root can be
 * one.
 */
public final class AdamsSwitch {
  private static final Multistep HIGHEST = Multistep.adamsMoulton(12);

  /** How many points before x such a step may use. */
  public static final int DEPTH = Scheme.depth(HIGHEST);

  /** With eleven orders to choose from, a y must be this many times nearer to count as Adams's. */
  private static final double CLEARLY_NEARER = 3;

  private final Engine engine;
  private final Tolerance tolerance;

  AdamsSwitch(Settings bdf, Duration proofTime) {
    tolerance = bdf.tolerance();
    engine =
        new Engine(
            Settings.of(HIGHEST, tolerance, bdf.names())
                .withBudget(bdf.budget())
                .withProofs(bdf.proves()),
            proofTime);
  }

  static boolean mayExplain(Step step, Finding asBdf) {
    return step.past().ofAdams() != null && (asBdf.isLoose() || asBdf.isMisfit());
  }

  /** The step's finding as one of Adams's if it is that, and otherwise its finding as BDF's. */
  Finding reconsider(Model model, Step step, Finding asBdf) {
    Finding asAdams = engine.check(model, step.withPast(requireNonNull(step.past().ofAdams())));
    engine.forgetModel();
    return asAdams.verdict() == Verdict.CONSISTENT
            && CLEARLY_NEARER * distance(step, asAdams) <= distance(step, asBdf)
        ? asAdams
        : asBdf;
  }

  private double distance(Step step, Finding finding) {
    return tolerance.distance(step.x(), step.y(), finding.principal().orElseThrow());
  }
}
