package dev.foldwatch.hipparchus;

import static java.lang.Math.abs;

import dev.foldwatch.Isolation;
import dev.foldwatch.RungeKutta;
import dev.foldwatch.StepResult;
import dev.foldwatch.Verdict;
import dev.foldwatch.hipparchus.internal.Equations;
import dev.foldwatch.internal.check.Engine;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.check.Tolerance;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.isolation.Isolator;
import dev.foldwatch.internal.isolation.Opener;
import dev.foldwatch.internal.isolation.Snapshots;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStepHandler;
import org.slf4j.LoggerFactory;

/**
 * Finds the largest constant step of an implicit method that is valid all along a trajectory.
 *
 * <p>Add it to any integrator, usually an accurate explicit one. At the start and at the end of
 * each of that integrator's steps, it searches for the method's critical step. It works on
 * snapshots of the equations where it can, and looks at the primary state only.
 */
public final class CriticalStepHandler implements ODEStepHandler {
  private final ExpandableODE equations;
  private final double limit;
  private final Engine engine;
  private final Snapshots snapshots;
  private final SortedMap<Double, Double> found = new TreeMap<>();
  private final List<Double> undecided = new ArrayList<>();
  private double direction;

  /**
   * Takes the method to plan for, the equations being integrated, and the longest step of interest.
   *
   * @throws IllegalArgumentException if the limit is not positive and finite
   */
  public CriticalStepHandler(
      RungeKutta method, OrdinaryDifferentialEquation equations, double limit) {
    if (!(limit > 0 && Double.isFinite(limit))) {
      throw new IllegalArgumentException(
          "The limit is " + limit + ". Give the longest step that you would take.");
    }
    this.equations = new ExpandableODE(equations);
    this.limit = limit;
    engine = new Engine(Settings.of(method, Tolerance.DEFAULT, List.of()));
    // As with a StepChecker, the search is the user's own call, and an exit in it is not refused.
    Isolator.Policy policy = new Isolator.Policy(Isolation.AUTO, true, reason -> warnOfSharing());
    snapshots = new Isolator(policy, Equations.entries(), Opener.NONE).newSnapshots();
  }

  private static void warnOfSharing() {
    LoggerFactory.getLogger(CriticalStepHandler.class)
        .warn(
            "The equations use state that no copy covers, such as static fields. The search for critical steps makes extra calls, which may change it.");
  }

  @Override
  public void init(ODEStateAndDerivative initialState, double finalTime) {
    found.clear();
    undecided.clear();
    direction = Math.signum(finalTime - initialState.getTime());
    search(initialState);
  }

  @Override
  public void handleStep(ODEStateInterpolator interpolator) {
    search(interpolator.getCurrentState());
  }

  private void search(ODEStateAndDerivative state) {
    double[] x = state.getPrimaryState();
    StepResult result =
        engine.follow(
            Equations.capture(equations, snapshots, x.length).model(),
            new Step(state.getTime(), x, direction * limit, x));
    result.criticalStep().ifPresent(critical -> found.put(state.getTime(), abs(critical)));
    if (result.verdict() == Verdict.UNDECIDED) {
      undecided.add(state.getTime());
    }
  }

  /** The size of the critical step, by time, for each state where it is below the limit. */
  public SortedMap<Double, Double> criticalSteps() {
    return Collections.unmodifiableSortedMap(found);
  }

  /** The least of them; empty if the limit is valid at every state that could be judged. */
  public OptionalDouble least() {
    return found.values().stream().mapToDouble(critical -> critical).min();
  }

  /**
   * The times of the states where the search was undecided, of which {@link #least} knows nothing.
   */
  public List<Double> undecided() {
    return List.copyOf(undecided);
  }
}
