package dev.foldwatch.benchmarks.hosts;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;

/**
 * Steps that cost next to nothing, in bursts that fit the agent's queue, with pauses for it to
 * drain. It prints the median burst's nanoseconds for a step, and the bytes that a step allocates.
 */
public final class Bursts extends Host {
  public static final int BURSTS = 400;
  public static final int STEPS = 4_000;
  private static final long PAUSE_MILLIS = 15;

  private static final class Decay implements Rates {
    private double rate = 1;

    @Override
    public void rates(double t, double[] y, double[] dydt) {
      for (int i = 0; i < y.length; i++) {
        dydt[i] = -rate * y[i];
      }
    }
  }

  private Bursts() {
    super(new Decay(), new double[] {1, 2, 3, 4});
  }

  @Override
  double iterate(double h) {
    double factor = 1 / (1 + h);
    for (int i = 0; i < y.length; i++) {
      y[i] = factor * x[i];
    }
    return 0;
  }

  public static void main(String[] args) throws InterruptedException {
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    Host host = new Bursts();
    long[] times = new long[BURSTS];
    long[] bytes = new long[BURSTS];
    for (int burst = 0; burst < BURSTS; burst++) {
      long allocated = threads.getCurrentThreadAllocatedBytes();
      long start = System.nanoTime();
      for (int step = 0; step < STEPS; step++) {
        host.step(1e-5);
      }
      times[burst] = System.nanoTime() - start;
      bytes[burst] = threads.getCurrentThreadAllocatedBytes() - allocated;
      Thread.sleep(PAUSE_MILLIS);
    }
    Arrays.sort(times);
    Arrays.sort(bytes);
    System.out.println((double) times[BURSTS / 2] / STEPS);
    System.out.println((double) bytes[BURSTS / 2] / STEPS);
  }
}
