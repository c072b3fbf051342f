package dev.foldwatch.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import dev.foldwatch.RungeKutta;
import dev.foldwatch.StepChecker;
import dev.foldwatch.Verdict;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;

/**
 * Checks large systems in a JVM of their own, and prints seconds of CPU time, one figure a line.
 * They are those of the whole process, with its compiler and collector, unless stated. It uses only
 * the public API, so that it runs on other builds too.
 */
public final class LargeChecks {
  private static final int SIDE = 200;
  private static final int CALLS = 5_000;
  private static final double LINE_STEP = 0.05;

  private LargeChecks() {}

  /**
   * With {@code grid AMPLITUDE}, times the five checks, their own thread, and one call of f. With
   * {@code line CELLS...}, times a new checker's first step for each size in turn.
   */
  public static void main(String[] args) {
    if (args[0].equals("grid")) {
      grid(new Grid(SIDE, Double.parseDouble(args[1])));
    } else {
      for (int k = 1; k < args.length; k++) {
        line(new Line(Integer.parseInt(args[k])));
      }
    }
  }

  private static void grid(Grid grid) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long start = threads.getCurrentThreadCpuTime();
    System.out.println(seconds(grid::checkFiveSteps));
    System.out.println((threads.getCurrentThreadCpuTime() - start) / 1e9);
    double[] u = grid.state(1);
    double[] dudt = new double[u.length];
    Runnable calls =
        () -> {
          for (int call = 0; call < CALLS; call++) {
            grid.evaluate(0, u, dudt);
          }
        };
    System.out.println(seconds(calls) / CALLS);
  }

  private static void line(Line line) {
    double[] x = line.initialState();
    double[] y = line.solve(0, x, LINE_STEP);
    StepChecker checker = StepChecker.builder(RungeKutta.named("backward-euler"), line).build();
    System.out.println(
        seconds(() -> Grid.expect(Verdict.CONSISTENT, checker.check(0, x, LINE_STEP, y))));
  }

  private static double seconds(Runnable work) {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long start = system.getProcessCpuTime();
    work.run();
    return (system.getProcessCpuTime() - start) / 1e9;
  }
}
