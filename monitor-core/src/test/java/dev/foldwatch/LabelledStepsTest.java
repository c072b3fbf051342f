package dev.foldwatch;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foldwatch.internal.equation.Scheme;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelledStepsTest {
  private static final List<String> FAULTS = new ArrayList<>();
  private static final Map<String, List<Double>> COSTS = new TreeMap<>();

  @BeforeAll
  static void checkAll() {
    Set<String> paths = new HashSet<>();
    for (LabelledStep step : LabelledStep.ALL) {
      AtomicLong calls = new AtomicLong();
      StepResult result = counting(step, calls).check(step.t(), step.x(), step.h(), step.y());
      step.fault(result, 1).ifPresent(FAULTS::add);
      for (int i = 0; i < step.x().length && step.principal() != null; i++) {
        double size = max(abs(step.x()[i]), abs(step.principal()[i]));
        if (!(abs(result.principal().orElse(step.x())[i] - step.principal()[i])
            <= 1e-5 * size + 1e-30)) {
          FAULTS.add(step + " has an imprecise principal root");
        }
      }
      int stages = step.isResidual() ? 1 : Scheme.of(RungeKutta.named(step.method())).stages();
      double cost = calls.get() / (stages * (step.x().length + 1.0));
      String group =
          !step.verdict().equals("consistent")
              ? "bad"
              : paths.add(step.model() + step.method() + step.t()) ? "small" : "large";
      for (String key : List.of(group, "all")) {
        COSTS.computeIfAbsent(key, unused -> new ArrayList<>()).add(cost);
      }
    }
  }

  private static StepChecker counting(LabelledStep step, AtomicLong calls) {
    if (step.isResidual()) {
      return StepChecker.builder(
              (t, x, h, y, residual) -> {
                calls.incrementAndGet();
                Models.residual(step.model()).evaluate(t, x, h, y, residual);
              })
          .build();
    }
    OdeFunction f = Models.ode(step.model());
    return Models.checker(
        step.method(),
        (t, y, dydt) -> {
          calls.incrementAndGet();
          f.evaluate(t, y, dydt);
        });
  }

  @Test
  void everyVerdictCauseAndValueIsRight() {
    assertThat(COSTS.get("all")).hasSize(2612);
    assertThat(FAULTS).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"small, 50, 8", "large, 50, 50", "bad, 50, 120", "all, 99, 1000"})
  void costInNewtonIterationsIsBounded(String group, int percentile, double bound) {
    List<Double> costs = COSTS.get(group).stream().sorted().toList();
    assertThat(costs.get(costs.size() * percentile / 100)).isLessThanOrEqualTo(bound);
  }

  @Test
  void aCheckerThatIsReusedGivesTheSameVerdicts() {
    Map<String, StepChecker> checkers = new HashMap<>();
    assertThat(
            LabelledStep.ALL.stream()
                .flatMap(
                    step -> {
                      StepChecker checker =
                          checkers.computeIfAbsent(
                              step.model() + step.method(),
                              key -> counting(step, new AtomicLong()));
                      return step
                          .fault(checker.check(step.t(), step.x(), step.h(), step.y()), 1)
                          .stream();
                    }))
        .isEmpty();
  }
}
