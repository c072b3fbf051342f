package dev.foldwatch.agent.internal.discover;

import static java.lang.Math.min;

import java.util.concurrent.atomic.AtomicLong;

/** The memory that the record may take from the host. */
final class MemoryBudget {
  private final AtomicLong left =
      new AtomicLong(min(128L << 20, Runtime.getRuntime().maxMemory() / 8));

  void spend(long bytes) {
    left.addAndGet(-bytes);
  }

  boolean isSpent() {
    return left.get() <= 0;
  }
}
