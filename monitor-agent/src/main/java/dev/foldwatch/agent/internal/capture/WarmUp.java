package dev.foldwatch.agent.internal.capture;

import dev.foldwatch.Isolation;
import dev.foldwatch.OdeFunction;
import dev.foldwatch.RungeKutta;
import dev.foldwatch.StepChecker;
import dev.foldwatch.internal.isolation.Entry;
import dev.foldwatch.internal.isolation.Isolator;
import dev.foldwatch.internal.isolation.Snapshots;
import java.util.Arrays;
import java.util.List;

/**
 * Isolates and checks a model of the agent's own while the agent starts. Otherwise the host's first
 * step would wait for all that code to be loaded and linked. It touches nothing of the host's.
 */
public final class WarmUp {
  private static final int STEPS = 300;

  private WarmUp() {}

  /** y' = −y², with enough parts to be costly to copy. */
  private static final class Decay implements OdeFunction {
    private static final double[] RATE = {1};
    private final List<double[][]> tables = Arrays.<double[][]>asList(new double[2_000][1]);

    @Override
    public void evaluate(double t, double[] y, double[] dydt) {
      dydt[0] = tables.get(0)[0][0] - RATE[0] * Math.pow(y[0], 2);
    }
  }

  /** Does nothing on one processor, where it would only delay the host. */
  public static void start(Access access) {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      Thread thread = new Thread(() -> run(access), "foldwatch-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static void run(Access access) {
    Decay model = new Decay();
    Snapshots snapshots =
        new Isolator(
                new Isolator.Policy(Isolation.AUTO, true, warning -> {}),
                Entry.all(List.of(OdeFunction.class.getMethods())),
                access.opener())
            .newSnapshots();
    StepChecker checker = StepChecker.builder(RungeKutta.named("backward-euler"), model).build();
    for (int step = 1; step <= STEPS; step++) {
      double h = (double) step / STEPS;
      snapshots.take(new Object[] {model}, 1);
      checker.check(0, new double[] {1 + h}, h, new double[] {1});
    }
  }
}
