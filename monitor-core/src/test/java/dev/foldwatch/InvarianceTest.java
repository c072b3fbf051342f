package dev.foldwatch;

import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A verdict is about the system, not about how it is written down. */
class InvarianceTest {
  private static final List<LabelledStep> STEPS =
      LabelledStep.ALL.stream().filter(step -> !step.isResidual()).toList();

  private static LabelledStep pick(Random random) {
    return STEPS.get(random.nextInt(STEPS.size()));
  }

  /**
   * Checks a step with component k of the new state equal to units[k] times component source[k] of
   * a copy.
   */
  private static void assertSameVerdict(
      LabelledStep step, int[] source, double[] units, double timeUnit) {
    int n = step.x().length;
    OdeFunction f = Models.ode(step.model());
    OdeFunction rewritten =
        (t, y, dydt) -> {
          double[][] copies = new double[source.length / n][n];
          double[][] rates = new double[copies.length][n];
          for (int k = 0; k < y.length; k++) {
            copies[source[k] / n][source[k] % n] = y[k] / units[k];
          }
          for (int copy = 0; copy < copies.length; copy++) {
            f.evaluate(t * timeUnit, copies[copy], rates[copy]);
          }
          Arrays.setAll(dydt, k -> rates[source[k] / n][source[k] % n] * units[k] * timeUnit);
        };
    UnaryOperator<double[]> convert =
        state ->
            IntStream.range(0, source.length)
                .mapToDouble(k -> state[source[k] % n] * units[k])
                .toArray();
    StepResult result =
        Models.checker(step.method(), rewritten)
            .check(
                step.t() / timeUnit,
                convert.apply(step.x()),
                step.h() / timeUnit,
                convert.apply(step.y()));
    assertThat(step.fault(result, timeUnit)).isEmpty();
  }

  private static int[] inOrder(int size) {
    return IntStream.range(0, size).toArray();
  }

  private static double[] ones(int size) {
    return DoubleStream.generate(() -> 1).limit(size).toArray();
  }

  @Property(tries = 600, seed = "1")
  void unitsDoNotMatter(@ForAll Random random) {
    LabelledStep step = pick(random);
    int n = step.x().length;
    double[] units =
        random
            .doubles(n, -15, 15)
            .map(exponent -> (random.nextBoolean() ? 1 : -1) * pow(10, exponent))
            .toArray();
    assertSameVerdict(step, inOrder(n), units, pow(10, random.nextDouble(-9, 9)));
  }

  @Property(tries = 300, seed = "2")
  void theOrderOfComponentsDoesNotMatter(@ForAll Random random) {
    LabelledStep step = pick(random);
    List<Integer> order = new ArrayList<>(IntStream.range(0, step.x().length).boxed().toList());
    Collections.shuffle(order, random);
    assertSameVerdict(step, order.stream().mapToInt(k -> k).toArray(), ones(order.size()), 1);
  }

  @Property(tries = 400, seed = "3")
  void twoCopiesSideBySideGetTheVerdictOfOne(@ForAll Random random) {
    LabelledStep step = pick(random);
    assertSameVerdict(step, inOrder(2 * step.x().length), ones(2 * step.x().length), 1);
  }

  @Property(tries = 60, seed = "5")
  void aLargeSystemMayStartAtZerosInAnyUnits(@ForAll Random random) {
    List<LabelledStep> chains =
        STEPS.stream().filter(step -> step.model().equals("hires") && step.t() == 0).toList();
    double[] units = random.doubles(40, -15, 15).map(exponent -> pow(10, exponent)).toArray();
    assertSameVerdict(chains.get(random.nextInt(chains.size())), inOrder(40), units, 1);
  }

  @Property(tries = 100, seed = "4")
  void soDoEnoughCopiesToBeALargeSystem(@ForAll Random random) {
    LabelledStep step = pick(random);
    int size = step.x().length * (40 / step.x().length + 1);
    assertSameVerdict(step, inOrder(size), ones(size), 1);
  }
}
