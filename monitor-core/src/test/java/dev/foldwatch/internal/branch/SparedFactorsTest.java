package dev.foldwatch.internal.branch;

import static java.lang.Math.sqrt;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foldwatch.RungeKutta;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.ModelMap;
import dev.foldwatch.internal.equation.Scheme;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.homotopy.Homotopy;
import dev.foldwatch.internal.homotopy.Linearisation;
import dev.foldwatch.internal.homotopy.Point;
import dev.foldwatch.internal.linear.Sparsity;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** How a large system's predictor spares factorisations. Each cell has z = 1 + s z². */
class SparedFactorsTest {
  private static final int CELLS = 50;
  private static final double FOLD = 0.25;

  private final Homotopy homotopy = squares();

  private static Homotopy squares() {
    StepEquation equation =
        StepEquation.of(
            Scheme.of(RungeKutta.named("backward-euler")),
            null,
            new ModelMap(CELLS, null),
            Sparsity.of(new int[CELLS][0]));
    double[] x = Vectors.tabulate(CELLS, i -> 1);
    equation.bind(
        Model.of((t, y, dydt) -> Arrays.setAll(dydt, i -> y[i] * y[i]), null),
        new Step(0, x, 1, x));
    return new Homotopy(equation, 1e-3, new double[1]);
  }

  private static double root(double s) {
    return 2 / (1 + sqrt(1 - 4 * s));
  }

  private Linearisation rootAt(double s) {
    Point point = homotopy.evaluate(Vectors.tabulate(CELLS, i -> root(s)), s);
    return requireNonNull(homotopy.linearise(point, new double[CELLS]));
  }

  /** Euler's prediction, and the improved one. */
  private double[] predictions(double from, double s) {
    Linearisation frozen = requireNonNull(Predictor.freeze(homotopy, rootAt(from), s));
    double[] first = frozen.correction();
    Point euler = homotopy.evaluate(Vectors.minus(frozen.z(), first), s);
    Point improved =
        SecantIteration.improve(homotopy, frozen, euler, first, frozen.solve(euler.residual()));
    return new double[] {euler.z()[0], improved.z()[0]};
  }

  @Test
  void secantStepsAllButReachTheRootBeforeAFold() {
    double[] predicted = predictions(0.24, 0.2475);
    assertThat(predicted[0]).isNotCloseTo(root(0.2475), within(0.02));
    assertThat(predicted[1]).isCloseTo(root(0.2475), within(1e-3));
  }

  @Test
  void farPastAFoldTheyLeaveEulersPrediction() {
    double[] predicted = predictions(0.24, 0.27);
    assertThat(predicted[1]).isEqualTo(predicted[0]);
  }

  @Test
  void theFactorsAreKeptOnlyWhereTheStrideHardlyChangesThem() {
    Linearisation near = rootAt(FOLD - 1e-6);
    Linearisation kept = requireNonNull(Predictor.freezeBeforeFold(homotopy, near, FOLD - 2e-7));
    assertThat(kept.lu()).isSameAs(near.lu());
    assertThat(kept.s()).isEqualTo(FOLD - 2e-7);

    // M = 0.002 here, and this stride takes a fifth of that.
    assertThat(requireNonNull(Predictor.freezeBeforeFold(homotopy, near, FOLD + 1e-4)).lu())
        .isNotSameAs(near.lu());
  }
}
