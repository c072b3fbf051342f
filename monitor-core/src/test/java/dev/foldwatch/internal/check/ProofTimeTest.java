package dev.foldwatch.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.RungeKutta;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Step;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProofTimeTest {
  @Test
  void aProofThatRunsOutOfTimeLeavesTheSampledVerdict() {
    Settings settings =
        Settings.of(RungeKutta.named("backward-euler"), Tolerance.DEFAULT, List.of())
            .withProofs(true);
    Finding finding =
        new Engine(settings, Duration.ofSeconds(-1))
            .check(
                Model.of((OdeFunction) (t, y, dydt) -> dydt[0] = -y[0], null),
                new Step(0, new double[] {1}, 1, new double[] {0.5}));
    assertThat(finding.verdict()).isEqualTo(Verdict.CONSISTENT);
    assertThat(finding.obstacle()).contains("deadline");
  }
}
