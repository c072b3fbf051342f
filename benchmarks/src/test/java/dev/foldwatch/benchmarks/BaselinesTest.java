package dev.foldwatch.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.within;

import dev.foldwatch.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A baseline that computed something else would make every ratio meaningless. */
class BaselinesTest {
  @Test
  void thePapersContinuationFindsThePublishedFold() {
    Workload past = new Workload("4 past");
    assertThat(new PaperContinuation(past.f, past.nextStart()).follow(past.h))
        .isCloseTo(0.0823917, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1})
  void theGridsFiveStepsGetTheirVerdicts(double amplitude) {
    assertThatNoException().isThrownBy(new Grid(20, amplitude)::checkFiveSteps);
  }

  @ParameterizedTest
  @CsvSource({
    "4 small, CONSISTENT",
    "4 near, CONSISTENT",
    "100 small, CONSISTENT",
    "100 near, CONSISTENT",
    "100 past, INVALID_STEP"
  })
  void eachWorkloadIsWhatItsNameSays(String name, Verdict verdict) {
    Workload steps = new Workload(name);
    assertThat(steps.checker().check(0, steps.nextStart(), steps.h, steps.result()).verdict())
        .isEqualTo(verdict);
  }
}
