package dev.foldwatch.benchmarks;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.RungeKutta;
import dev.foldwatch.StepChecker;
import dev.foldwatch.StepSolver;
import java.util.ArrayList;
import java.util.List;
import org.example.sim.ButcherScheme;
import org.example.sim.DoublePendulum;
import org.example.sim.Newton;

/** Backward Euler steps to time: consecutive small ones, or one near or past a fold. */
final class Workload {
  private static final int SMALL_STEPS = 200;

  final OdeFunction f;
  final StepSolver newton;
  final double h;

  private final List<double[]> states = new ArrayList<>();
  private int place;

  /** Takes a name such as "4 small", "100 near" or "10000 past". */
  Workload(String name) {
    int n = Integer.parseInt(name.replaceAll("\\D", ""));
    double[] x;
    if (n == 4) {
      DoublePendulum pendulum = new DoublePendulum();
      ButcherScheme scheme = new ButcherScheme("backward-euler", pendulum);
      Newton solver = new Newton();
      f = (t, y, dydt) -> pendulum.rates(y, dydt);
      newton = (t, from, size) -> scheme.solve(from, size, from, solver);
      x =
          new double[] {
            2.307990905735219, 6.112778231170719, -1.730905819130221, 5.523567257251874
          };
    } else {
      Line line = new Line(n);
      f = line;
      newton = line::solve;
      x = line.initialState();
    }
    double critical = checker().criticalStep(0, x, 10).orElseThrow();
    h = name.endsWith("small") ? 1e-4 : critical * (name.endsWith("near") ? 0.99 : 1.2);
    states.add(x);
    for (int step = 0; step < (name.endsWith("small") ? SMALL_STEPS : 1); step++) {
      states.add(newton.solve(0, states.get(step), h));
    }
  }

  StepChecker checker() {
    return StepChecker.builder(RungeKutta.named("backward-euler"), f).build();
  }

  /** Moves to the next step, round and round, and returns its x. */
  double[] nextStart() {
    place = (place + 1) % (states.size() - 1);
    return states.get(place);
  }

  double[] result() {
    return states.get(place + 1);
  }
}
