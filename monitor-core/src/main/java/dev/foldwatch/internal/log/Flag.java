package dev.foldwatch.internal.log;

import dev.foldwatch.FlaggedStep;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.branch.Curve;
import dev.foldwatch.internal.check.Engine;
import dev.foldwatch.internal.check.Finding;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.derivative.ModelThrew;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.text.Numbers;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A step that is not consistent, with all that the log says of it.
 *
 * @param branch the traced branch in the components {@code traced}, if it was wanted
 */
public record Flag(
    String integrator,
    long step,
    Settings settings,
    Step taken,
    Finding result,
    @Nullable Curve branch,
    List<Integer> traced)
    implements FlaggedStep {
  private static final int TRACED_COMPONENTS = 16;
  private static final int TRACED_POINTS = 150;
  private static final int ARC_ATTEMPTS = 600;

  /**
   * Past the first singularity, the branch of a large system costs more than its picture is worth.
   */
  private static final int ARC_COMPONENTS = 200;

  public Flag(String integrator, long step, Settings settings, Step taken, Finding result) {
    this(integrator, step, settings, taken, result, null, List.of());
  }

  /** Adds the branch, in the components at fault and then the first ones. */
  public Flag withBranch(Engine engine, Model model) {
    int n = taken.x().length;
    List<Integer> components =
        Stream.concat(result.components().stream(), IntStream.range(0, n).boxed())
            .distinct()
            .limit(TRACED_COMPONENTS)
            .sorted()
            .toList();
    try {
      Curve curve =
          result
              .branch()
              .orElseGet(() -> engine.trace(model, taken, n > ARC_COMPONENTS ? 0 : ARC_ATTEMPTS));
      return new Flag(
          integrator,
          step,
          settings,
          taken,
          result,
          curve.thinned(TRACED_POINTS).select(components),
          components);
    } catch (ModelThrew | IllegalArgumentException untraceable) {
      return this;
    }
  }

  /** Whether the step is known to be wrong, and not merely undecided. */
  public boolean isBad() {
    return result.verdict() != Verdict.UNDECIDED;
  }

  @Override
  public double t() {
    return taken.t();
  }

  @Override
  public double h() {
    return taken.h();
  }

  @Override
  public double[] x() {
    return taken.x().clone();
  }

  @Override
  public double[] y() {
    return taken.y().clone();
  }

  @Override
  public String toString() {
    return "Step "
        + step
        + " of "
        + Numbers.oneLine(integrator)
        + " (t = "
        + Numbers.brief(t())
        + ", h = "
        + Numbers.brief(h())
        + ") is "
        + result;
  }
}
