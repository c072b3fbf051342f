package dev.foldwatch;

import static dev.foldwatch.Steps.assertConsistent;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The first bad steps of production solvers at rtol 1e-3 and atol 1e-6, with no order stated. Each
 * row is t and the state. The verdicts are model-labelled, by continuation.
 */
class SolverRunsTest {
  /** Steps 259 to 266 of CVODE 6.4 on Robertson's kinetics. The last three have order 1. */
  private static final double[][] ROBERTSON_CVODE = {
    {1672382888.232461, 1.2446203681634931e-06, 4.978469430634779e-12, 0.9999987277415591},
    {1793344832.2014372, 1.0312360313398676e-06, 4.124967032222844e-12, 0.9999989411262734},
    {1914306776.1704135, 1.0624121338401972e-06, 4.249638227863082e-12, 0.9999989099504702},
    {2100257716.7991867, 9.846501568731045e-07, 3.938604181491173e-12, 0.9999989877071634},
    {2286208657.42796, 9.104228014563937e-07, 3.641694593032255e-12, 0.9999990619348793},
    {4145718063.7156935, 3.842901662944889e-07, 1.5371630356187405e-12, 0.9999995881081802},
    {7186227504.659281, -3.654130800723484e-07, -1.4616503309381167e-12, 1.0000003378466757},
    {14134922718.313526, -8.392328785353189e-07, -3.356931040669764e-12, 1.00000081178035}
  };

  /** Steps 19 to 24 of SciPy's LSODA on Droop's model. */
  private static final double[][] DROOP_LSODA = {
    {2.7608742834149718, 0.10629587958368661, 3.3988601592508867e-06, 2.1411167538045113e-06},
    {3.1777044977062987, 0.15579958102145777, 3.4706181647527392e-06, 1.9617001734794756e-06},
    {3.5945347119976256, 0.2285026558571293, 3.5166586900286356e-06, 1.698804528093254e-06},
    {4.011364926288953, 0.3352272315433628, 3.5453885474051672e-06, 1.3138581914779806e-06},
    {4.4281951405802795, 0.49187932421464153, 3.559399052486041e-06, 7.517279280196396e-07},
    {4.8662539934030695, 0.7362372908044547, 3.6011314887797696e-06, -1.5862158658972073e-07}
  };

  /** Steps 10 and 11 of SciPy's Radau on Droop's model. */
  private static final double[][] DROOP_RADAU = {
    {4.449694756782442, 0.5005211144948967, 3.5599366720279458e-06, 7.20564801627404e-07},
    {5.154351686877115, 0.9574177086125484, 3.6396361889760363e-06, -9.81917133998898e-07}
  };

  /** Algae n with the quota q of a nutrient r, whose uptake has a pole at r = −1.29e-8. */
  private static void droop(double t, double[] y, double[] dydt) {
    double uptake = 3.38e-6 * y[2] / (1.29e-8 + y[2]);
    dydt[0] = y[0] * (1 - 2.5e-7 / y[1]) - 0.01 * y[0];
    dydt[1] = uptake - (y[1] - 2.5e-7);
    dydt[2] = 0.01 * (2.5e-6 - y[2]) - y[0] * uptake;
  }

  /** Judges the step that ends in the last of so many rows. */
  private static StepResult check(StepChecker.Builder builder, double[][] rows, int count) {
    double[][] states = new double[count][];
    Arrays.setAll(states, k -> Arrays.copyOfRange(rows[k], 1, rows[k].length));
    return builder.tolerances(1e-3, 1e-6).build().check(tabulate(count, k -> rows[k][0]), states);
  }

  private static StepResult robertson(int order, int step) {
    return check(
        StepChecker.builder(Multistep.bdf(order), Models.ode("robertson")),
        ROBERTSON_CVODE,
        step - 258);
  }

  /** The whole step lies below atol, so only its true order tells which root y belongs to. */
  @Test
  void aWrongRootOfABdfStepIsNamed() {
    assertConsistent(robertson(1, 264));
    StepResult result = robertson(1, 265);
    assertThat(result.cause()).contains(Cause.OTHER_ROOT);
    assertThat(result.principal().orElseThrow()[0]).isCloseTo(2.744e-7, within(1e-10));
  }

  @Test
  void aBdfStepIsJudgedAtTheOrderThatFitsItBest() {
    assertConsistent(robertson(5, 264));
    double h = ROBERTSON_CVODE[7][0] - ROBERTSON_CVODE[6][0];
    Steps.assertCritical(robertson(5, 266), Cause.FOLD, 0.20512 * h);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bdf-5", "radau-iia-5"})
  void aNutrientBeyondItsPoleIsBlamedWithTheRemedy(String method) {
    double[][] rows = method.equals("bdf-5") ? DROOP_LSODA : DROOP_RADAU;
    StepResult result =
        check(
            StepChecker.builder(ImplicitMethod.named(method), SolverRunsTest::droop)
                .names("n", "q", "r"),
            rows,
            rows.length);
    assertThat(result.cause()).contains(Cause.OTHER_ROOT);
    assertThat(result.components()).startsWith(2);
    assertThat(result.message())
        .contains("wrong root: r is -", "r is below its atol", "Lower that atol");
  }
}
