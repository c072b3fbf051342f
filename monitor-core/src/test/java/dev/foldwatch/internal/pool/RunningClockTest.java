package dev.foldwatch.internal.pool;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RunningClockTest {
  @Test
  void aSuspensionCountsAsOneShortGap() {
    long[] wall = {5};
    RunningClock clock = new RunningClock(() -> wall[0]);
    wall[0] += 20_000_000;
    assertThat(clock.read()).isEqualTo(20_000_000);
    wall[0] += 3_600_000_000_000L;
    assertThat(clock.read()).isEqualTo(120_000_000);
  }
}
