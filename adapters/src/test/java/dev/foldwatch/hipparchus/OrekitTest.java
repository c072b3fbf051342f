package dev.foldwatch.hipparchus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foldwatch.FlaggedStep;
import dev.foldwatch.StepMonitor;
import dev.foldwatch.Verdict;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.hipparchus.ode.ODEIntegrator;
import org.junit.jupiter.api.Test;
import org.orekit.errors.OrekitException;
import org.orekit.frames.FramesFactory;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.analytical.KeplerianPropagator;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScalesFactory;
import org.orekit.utils.Constants;

/** One revolution of eccentricity 0.9, from apogee. */
class OrekitTest {
  private static final Orbit ORBIT =
      new KeplerianOrbit(
          7e7,
          0.9,
          0.3,
          0.2,
          0.1,
          Math.PI,
          PositionAngleType.MEAN,
          FramesFactory.getGCRF(),
          new AbsoluteDate(2026, 1, 1, TimeScalesFactory.getTAI()),
          Constants.WGS84_EARTH_MU);
  private static final double PERIOD = ORBIT.getKeplerianPeriod();

  private final List<FlaggedStep> flagged = new CopyOnWriteArrayList<>();

  private static SpacecraftState propagate(ODEIntegrator integrator, double duration) {
    NumericalPropagator propagator = new NumericalPropagator(integrator);
    propagator.setOrbitType(OrbitType.CARTESIAN);
    propagator.setInitialState(new SpacecraftState(ORBIT));
    return propagator.propagate(ORBIT.getDate().shiftedBy(duration));
  }

  private SpacecraftState propagateWatched(double step, double duration) {
    try (StepMonitor monitor = StepMonitor.builder().listener(flagged::add).build()) {
      SpacecraftState watched =
          propagate(
              WatchedIntegrator.wrap(Problems.implicit("gauss-legendre-4", step), monitor),
              duration);
      SpacecraftState plain = propagate(Problems.implicit("gauss-legendre-4", step), duration);
      assertThat(watched.getPosition().toArray()).isEqualTo(plain.getPosition().toArray());
      assertThat(monitor.summary().checked()).isEqualTo(Math.round(duration / step));
      return watched;
    }
  }

  @Test
  void aSmallStepIsCleanAndAgreesWithKepler() {
    SpacecraftState end = propagateWatched(PERIOD / 4000, PERIOD);
    assertThat(flagged).isEmpty();
    assertThat(
            end.getPosition()
                .distance(new KeplerianPropagator(ORBIT).propagate(end.getDate()).getPosition()))
        .isLessThan(100);
  }

  @Test
  void aLargeStepIsFlaggedNearPerigee() {
    // Past the fold, whether Newton's method converges at all is a matter of luck.
    for (int steps = 20; steps < 60 && flagged.isEmpty(); steps++) {
      try {
        propagateWatched(PERIOD / steps, PERIOD);
      } catch (OrekitException failure) {
        assertThat(failure).hasMessageContaining("did not converge");
      }
    }
    assertThat(flagged).isNotEmpty();
    assertThat(flagged.get(0).result().verdict()).isEqualTo(Verdict.INVALID_STEP);
    assertThat(flagged.get(0).t() / PERIOD).isCloseTo(0.5, within(0.07));
  }
}
