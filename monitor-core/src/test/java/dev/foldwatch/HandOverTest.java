package dev.foldwatch;

import static dev.foldwatch.Models.at;
import static dev.foldwatch.Steps.euler;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Steps go to the workers in batches. */
class HandOverTest {
  private static final int STEPS = 3_000;

  private static final class Relaxation implements OdeFunction {
    double rate = 1;

    @Override
    public void evaluate(double t, double[] y, double[] dydt) {
      dydt[0] = rate * (y[0] - 1);
    }
  }

  /** With the rate 20 the step is past its pole, and nothing else differs. */
  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void eachStepOfManyIntegratorsMeetsItsOwnModel(int workers) {
    Map<String, List<Long>> flagged = new TreeMap<>();
    List<Relaxation> models = Stream.generate(Relaxation::new).limit(3).toList();
    try (StepMonitor monitor =
        StepMonitor.builder()
            .workers(workers)
            .listener(
                step ->
                    flagged
                        .computeIfAbsent(step.integrator(), name -> new ArrayList<>())
                        .add(step.step()))
            .build()) {
      List<Watch> watches =
          IntStream.range(0, 3)
              .mapToObj(k -> monitor.watch("run " + k, euler(models.get(k)).build()))
              .toList();
      for (int step = 1; step <= STEPS; step++) {
        for (int k = 0; k < 3; k++) {
          models.get(k).rate = step % 1_000 == 700 + k ? 20 : 1;
          watches.get(k).step(0.1 * step, at(1), 0.1, at(1));
        }
      }
    }
    assertThat(flagged.values())
        .containsExactly(
            List.of(700L, 1_700L, 2_700L),
            List.of(701L, 1_701L, 2_701L),
            List.of(702L, 1_702L, 2_702L));
  }

  @Test
  void aMultistepMethodKeepsItsPastFromBatchToBatch() {
    StepMonitor monitor = StepMonitor.builder().workers(3).queue(64).build();
    try (monitor) {
      Watch watch =
          monitor.watch(
              "spring",
              StepChecker.builder(Multistep.bdf(2), (t, y, dydt) -> dydt[0] = 2 + sin(t) - y[0])
                  .tolerances(1e-9, 1e-9)
                  .build());
      double before = 1;
      double x = (before + 0.5 * (2 + sin(0.5))) / 1.5;
      watch.step(0, at(before), 0.5, at(x));
      for (int step = 1; step < STEPS; step++) {
        double y = (4 * x - before + 2 + sin(0.5 * (step + 1))) / 4;
        watch.step(0.5 * step, at(x), 0.5, at(y));
        before = x;
        x = y;
      }
    }
    assertThat(monitor.summary().count(Verdict.CONSISTENT)).isEqualTo(STEPS);
  }
}
