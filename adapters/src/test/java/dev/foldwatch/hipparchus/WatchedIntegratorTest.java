package dev.foldwatch.hipparchus;

import static dev.foldwatch.hipparchus.Problems.at;
import static dev.foldwatch.hipparchus.Problems.implicit;
import static java.lang.Math.cos;
import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.foldwatch.FlaggedStep;
import dev.foldwatch.Isolation;
import dev.foldwatch.Multistep;
import dev.foldwatch.RungeKutta;
import dev.foldwatch.StepMonitor;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEJacobiansProvider;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.SecondaryODE;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.nonstiff.AdamsMoultonIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class WatchedIntegratorTest {
  private final List<FlaggedStep> flagged = new CopyOnWriteArrayList<>();
  private final StepMonitor monitor = StepMonitor.builder().listener(flagged::add).build();

  @AfterEach
  void close() {
    monitor.close();
  }

  private void assertClean() {
    assertThat(monitor.summary().isClean()).as("%s", flagged).isTrue();
  }

  @ParameterizedTest
  @EnumSource(names = {"STOP", "RESET_STATE", "CONTINUE"})
  void theWholeStepIsCheckedOnceWhateverAnEventCutsFromIt(Action action) {
    ODEIntegrator plain = implicit("backward-euler", 0.7);
    ODEIntegrator watched =
        WatchedIntegrator.wrap(
            implicit("backward-euler", 0.7), RungeKutta.named("backward-euler"), monitor, 1e-9, 0);
    plain.addEventDetector(new Problems.Level(0.55, action));
    watched.addEventDetector(new Problems.Level(0.55, action));
    assertThat(watched.integrate(Problems.DECAY, new ODEState(0, at(1)), 1.4).getCompleteState())
        .isEqualTo(plain.integrate(Problems.DECAY, new ODEState(0, at(1)), 1.4).getCompleteState());
    assertThat(watched.getEvaluations()).isEqualTo(plain.getEvaluations());
    assertThat(watched.getStepHandlers()).isEmpty();
    assertThat(monitor.summary().checked()).isEqualTo(action == Action.RESET_STATE ? 3 : 2);
    assertClean();
  }

  @Test
  void stepsAreCountedOnThroughLaterRunsInEitherDirection() {
    ODEIntegrator watched = WatchedIntegrator.wrap(implicit("backward-euler", 1), monitor);
    watched.integrate(Problems.DECAY, new ODEState(3, at(0.05)), 0);
    assertClean();
    watched.integrate(Problems.MONOD, new ODEState(0, at(0.990795966, 5.395605379)), 1);
    monitor.summary();
    assertThat(flagged)
        .singleElement()
        .satisfies(step -> assertThat(step.toString()).contains("Step 4", "other-root"));
  }

  @Test
  void secondaryEquationsAreChecked() {
    ExpandableODE equations = new ExpandableODE(Problems.DECAY);
    equations.addSecondaryEquations(
        new SecondaryODE() {
          @Override
          public int getDimension() {
            return 1;
          }

          @Override
          public double[] computeDerivatives(
              double t, double[] primary, double[] primaryDot, double[] own) {
            return at(own[0] - pow(own[0], 3));
          }
        });
    WatchedIntegrator.wrap(implicit("backward-euler", 2), monitor)
        .integrate(equations, new ODEState(0, at(1), new double[][] {{0.001}}), 2);
    monitor.summary();
    assertThat(flagged)
        .singleElement()
        .satisfies(step -> assertThat(step.result().components()).containsExactly(1));
  }

  private static final class Provider implements ODEJacobiansProvider {
    int jacobians;

    @Override
    public int getDimension() {
      return 1;
    }

    @Override
    public double[] computeDerivatives(double t, double[] y) {
      return at(-y[0]);
    }

    @Override
    public double[][] computeMainStateJacobian(double t, double[] y, double[] dydt) {
      jacobians++;
      return new double[][] {{-1}};
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "INLINE"})
  void aProvidersJacobianIsUsedOnTheSnapshot(Isolation isolation) {
    Provider provider = new Provider();
    try (StepMonitor own = StepMonitor.builder().isolation(isolation).build()) {
      WatchedIntegrator.wrap(new AdamsMoultonIntegrator(3, 1e-9, 1, 1e-6, 1e-6), own)
          .integrate(provider, new ODEState(0, at(1)), 1);
      assertThat(own.summary().isClean()).isTrue();
    }
    assertThat(provider.jacobians > 0).isEqualTo(isolation == Isolation.INLINE);
  }

  @ParameterizedTest
  @CsvSource({"2, 1e-4", "3, 1e-3", "4, 1e-7", "5, 1e-10", "7, 1e-12"})
  void aHealthyAdamsMoultonRunRaisesNoAlarm(int steps, double tolerance) {
    ODEIntegrator watched =
        WatchedIntegrator.wrap(
            new AdamsMoultonIntegrator(steps, 1e-12, 1, tolerance, tolerance), monitor);
    ODEIntegrator plain = new AdamsMoultonIntegrator(steps, 1e-12, 1, tolerance, tolerance);
    for (double end : at(2, 0)) {
      assertThat(watched.integrate(Problems.PENDULUM, Problems.BEFORE_LOOP, end).getCompleteState())
          .isEqualTo(
              plain.integrate(Problems.PENDULUM, Problems.BEFORE_LOOP, end).getCompleteState());
    }
    watched.addEventDetector(new Problems.Level(0.5, Action.RESET_STATE));
    watched.integrate(Problems.DECAY, new ODEState(0, at(1)), 2.5);
    assertClean();
  }

  /**
   * If f ignores y, one correction lands on the root, so the equation itself can be held to
   * rounding.
   */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5})
  void theCorrectorEquationIsHipparchussOwn(int steps) {
    WatchedIntegrator.wrap(
            new AdamsMoultonIntegrator(steps, 1e-9, 1, 1e-3, 1e-3),
            Multistep.adamsMoulton(steps),
            monitor,
            0,
            1e-12)
        .integrate(new Problems.Ode(1, (t, y) -> at(cos(t * t))), new ODEState(0, at(1)), 4);
    assertClean();
  }

  @Test
  void anExplicitIntegratorIsRefusedButCanPlanARun() {
    ODEIntegrator explicit = new DormandPrince853Integrator(0, 0.01, 1e-10, 1e-10);
    assertThatThrownBy(() -> WatchedIntegrator.wrap(explicit, monitor))
        .hasMessageContainingAll("explicit", "CriticalStepHandler");
    CriticalStepHandler handler =
        new CriticalStepHandler(RungeKutta.named("backward-euler"), Problems.DECAY, 0.2);
    explicit.addStepHandler(handler);
    explicit.integrate(Problems.DECAY, new ODEState(0, at(-1)), 0.5);
    assertThat(handler.least().orElseThrow()).isCloseTo(0.125, within(1e-7));
    assertThat(handler.criticalSteps().firstKey()).isCloseTo(0.2, within(0.011));
    assertThat(handler.undecided()).isEmpty();
  }
}
