package org.example.isolation;

import org.hipparchus.ode.nonstiff.AdamsMoultonIntegrator;
import org.orekit.frames.FramesFactory;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.MatricesHarvester;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScalesFactory;
import org.orekit.utils.Constants;

/** Propagates an orbit and its state transition matrix with Orekit, which counts its calls. */
public final class Satellite {
  private Satellite() {}

  public static void main(String[] args) {
    Orbit orbit =
        new KeplerianOrbit(
            7e6,
            0.01,
            0.3,
            0.2,
            0.1,
            0,
            PositionAngleType.MEAN,
            FramesFactory.getGCRF(),
            new AbsoluteDate(2026, 1, 1, TimeScalesFactory.getTAI()),
            Constants.WGS84_EARTH_MU);
    NumericalPropagator propagator =
        new NumericalPropagator(new AdamsMoultonIntegrator(4, 1e-3, 300, 1e-6, 1e-6));
    propagator.setOrbitType(OrbitType.CARTESIAN);
    propagator.setInitialState(new SpacecraftState(orbit));
    MatricesHarvester harvester = propagator.setupMatricesComputation("stm", null, null);
    SpacecraftState end = propagator.propagate(orbit.getDate().shiftedBy(3000));
    System.out.println(
        harvester.getStateTransitionMatrix(end).getTrace()
            + " after "
            + propagator.getCalls()
            + " calls");
  }
}
