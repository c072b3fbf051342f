package dev.foldwatch.hipparchus;

import static dev.foldwatch.hipparchus.Problems.at;
import static dev.foldwatch.hipparchus.Problems.implicit;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.foldwatch.RungeKutta;
import dev.foldwatch.StepMonitor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ImplicitRungeKuttaIntegratorTest {
  private final List<Repair> repairs = new ArrayList<>();

  static List<String> names() {
    return RungeKutta.names();
  }

  private static double error(String method, int steps) {
    double[] start = {0.8, 0, 0, sqrt(1.5)};
    double[] end =
        implicit(method, 2.0 / steps)
            .integrate(Problems.KEPLER, new ODEState(0, start), 2)
            .getPrimaryState();
    double[] exact =
        new DormandPrince853Integrator(0, 0.01, 1e-15, 1e-15)
            .integrate(Problems.KEPLER, new ODEState(0, start), 2)
            .getPrimaryState();
    return IntStream.range(0, 4).mapToDouble(i -> abs(end[i] - exact[i])).max().orElseThrow();
  }

  @ParameterizedTest
  @MethodSource("names")
  void eachMethodConvergesAtItsOrder(String method) {
    int order =
        method.equals("backward-euler")
            ? 1
            : method.matches(".*-\\d") ? method.charAt(method.length() - 1) - '0' : 2;
    int steps = order > 4 ? 12 : order > 1 ? 60 : 400;
    assertThat(Math.log(error(method, steps) / error(method, 2 * steps)) / Math.log(2))
        .isCloseTo(order, within(0.3));
  }

  private static double denseError(String method, double h) {
    double[] error = {0};
    ODEIntegrator integrator = implicit(method, h);
    integrator.addStepHandler(
        step ->
            error[0] =
                abs(step.getInterpolatedState(0.37 * h).getPrimaryState()[0] - 1 / (1 + 0.37 * h)));
    integrator.integrate(Problems.DECAY, new ODEState(0, at(1)), h);
    return error[0];
  }

  @ParameterizedTest
  @CsvSource({
    "backward-euler, 1",
    "trapezoidal, 2",
    "tr-bdf2, 2",
    "radau-iia-5, 3",
    "gauss-legendre-4, 2",
    "gauss-legendre-6, 3",
    "sdirk-4, 1",
    "lobatto-iiia-6, 4",
    "lobatto-iiic-6, 3"
  })
  void denseOutputHasTheStageOrder(String method, int stageOrder) {
    assertThat(Math.log(denseError(method, 0.02) / denseError(method, 0.01)) / Math.log(2))
        .isGreaterThan(stageOrder + 0.8);
  }

  @Test
  void gaussKeepsKeplersEnergyErrorBounded() {
    double[] worst = new double[2];
    ODEIntegrator integrator = implicit("gauss-legendre-4", 0.1);
    integrator.addStepHandler(
        step -> {
          double[] y = step.getCurrentState().getPrimaryState();
          int part = step.getCurrentState().getTime() < 200 ? 0 : 1;
          worst[part] =
              max(
                  worst[part],
                  abs((y[2] * y[2] + y[3] * y[3]) / 2 - 1 / Math.hypot(y[0], y[1]) + 0.5));
        });
    integrator.integrate(Problems.KEPLER, new ODEState(0, at(0.5, 0, 0, sqrt(3))), 2_000);
    assertThat(worst[1]).isLessThan(1e-4).isCloseTo(worst[0], withinPercentage(5));
  }

  @Test
  void eventsStopAndResetIt() {
    ODEIntegrator stopping = implicit("radau-iia-5", 0.07);
    stopping.addEventDetector(new Problems.Level(0.5, Action.STOP));
    assertThat(stopping.integrate(Problems.DECAY, new ODEState(0, at(1)), 9).getTime())
        .isCloseTo(1, within(1e-6));
    ODEIntegrator resetting = implicit("radau-iia-5", 0.07);
    resetting.addEventDetector(new Problems.Level(0.5, Action.RESET_STATE));
    assertThat(
            resetting.integrate(Problems.DECAY, new ODEState(0, at(1)), 2.25).getPrimaryState()[0])
        .isCloseTo(0.8, within(1e-6));
  }

  @Test
  void failuresAreClearExceptions() {
    assertThatThrownBy(
            () ->
                implicit("backward-euler", 1).integrate(Problems.DECAY, new ODEState(0, at(-1)), 1))
        .isInstanceOf(MathIllegalStateException.class)
        .hasMessageContainingAll("did not converge at t = 0, h = 1", "guarded");
    for (ODEIntegrator integrator :
        List.of(implicit("trapezoidal", 0.1), implicit("trapezoidal", 0.1).guarded(repairs::add))) {
      integrator.setMaxEvaluations(30);
      assertThatThrownBy(() -> integrator.integrate(Problems.DECAY, new ODEState(0, at(1)), 9))
          .hasMessageContaining("maximal count (30)");
    }
    assertThatThrownBy(
            () ->
                implicit("backward-euler", 1)
                    .guarded(repairs::add)
                    .integrate(Problems.DECAY, new ODEState(0, at(-1)), 2))
        .hasMessageContaining("No valid step");
  }

  @Test
  void theGuardKeepsAConcentrationPositive() {
    ODEState start = new ODEState(0, at(5, 0.05));
    assertThat(
            implicit("backward-euler", 1).integrate(Problems.MONOD, start, 20).getPrimaryState()[0])
        .isNegative();
    assertThat(
            implicit("backward-euler", 1)
                .guarded(repairs::add)
                .integrate(Problems.MONOD, start, 20)
                .getPrimaryState()[0])
        .isBetween(0.0, 1e-6);
    assertThat(repairs).extracting(Repair::kind).containsOnly(Repair.Kind.PRINCIPAL_ROOT);
  }

  @Test
  void theGuardSplitsAStepPastItsFoldAndKeepsToTheGrid() {
    List<Double> times = new ArrayList<>();
    try (StepMonitor monitor = StepMonitor.builder().build()) {
      ODEIntegrator integrator =
          WatchedIntegrator.wrap(implicit("trapezoidal", 0.15).guarded(repairs::add), monitor);
      integrator.addStepHandler(step -> times.add(step.getCurrentState().getTime()));
      integrator.integrate(Problems.PENDULUM, Problems.BEFORE_LOOP, 1.5);
      assertThat(monitor.summary().isClean()).isTrue();
    }
    assertThat(repairs.get(0).kind()).isEqualTo(Repair.Kind.SPLIT);
    assertThat(repairs.get(0).result().criticalStep().orElseThrow())
        .isCloseTo(0.1281978, within(1e-7));
    assertThat(times).contains(0.9 + 0.15, 0.9 + 2 * 0.15, 1.5).hasSizeGreaterThan(4);
  }
}
