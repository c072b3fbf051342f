package dev.foldwatch.internal.pool;

import dev.foldwatch.internal.derivative.ModelExited;

/**
 * Stops a check that would end the JVM. An agent calls it from {@code Runtime.exit} and {@code
 * halt}.
 */
public final class ExitGuard {
  private static final ThreadLocal<boolean[]> CHECKING =
      ThreadLocal.withInitial(() -> new boolean[1]);

  private ExitGuard() {}

  /** Throws if this thread is checking a step. */
  public static void beforeExit(int status) {
    if (Thread.currentThread() instanceof Worker || CHECKING.get()[0]) {
      throw new ModelExited(status);
    }
  }

  /** Runs a check on a simulation's thread. */
  static void during(Runnable check) {
    boolean[] checking = CHECKING.get();
    checking[0] = true;
    try {
      check.run();
    } finally {
      checking[0] = false;
    }
  }
}
