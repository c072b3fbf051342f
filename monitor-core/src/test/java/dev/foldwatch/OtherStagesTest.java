package dev.foldwatch;

import static dev.foldwatch.Models.at;
import static dev.foldwatch.Models.scalar;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A many-stage method reports only y, so its stages must be guessed. The verdicts are
 * model-labelled.
 */
class OtherStagesTest {
  private static StepChecker.Builder builder(String method, DoubleUnaryOperator f) {
    return StepChecker.builder(RungeKutta.named(method), scalar(f));
  }

  /** y = R(h) x is the root that stays near the unstable equilibrium, past the pole of R. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 0.1})
  void otherStagesThatGiveYClaimItAtAnyTolerance(double tolerance) {
    double gamma = 1 - sqrt(0.5);
    double y = 1e-3 * (1 + 11 * (1 - 2 * gamma)) / pow(1 - 11 * gamma, 2);
    StepChecker bistable =
        builder("sdirk-2", u -> u - u * u * u).tolerances(max(tolerance, 1e-3), tolerance).build();
    assertThat(bistable.check(0, at(1e-3), 11, at(y)).cause()).contains(Cause.OTHER_ROOT);
  }

  @Test
  void aRootThatOnlyAnotherGuessFindsIsNamed() {
    assertThat(
            builder("gauss-legendre-4", Math::sin)
                .build()
                .check(0, at(0.87), 99, at(0.982))
                .cause())
        .contains(Cause.OTHER_ROOT);
  }

  @Test
  void otherStagesThatGiveYOnlySomewhatBetterCastDoubt() {
    assertThat(
            builder("radau-iia-3", Math::sin)
                .tolerances(0.01, 0.01)
                .build()
                .check(0, at(2.1), 68, at(3))
                .cause())
        .contains(Cause.AMBIGUOUS);
  }

  /**
   * y shares three digits with the principal root, but Newton's method leads it across the pole.
   */
  @Test
  void aYThatLeadsToAnotherRootNearbyIsUndecided() {
    assertThat(
            builder("sdirk-2", y -> -(y - 100) / (0.001 + y - 100))
                .build()
                .check(0, at(101), 1.3, at(99.946542))
                .cause())
        .contains(Cause.AMBIGUOUS);
  }

  @Test
  void stagesFarUpAnExponentialAreNoOtherRoot() {
    OdeFunction clipper = (t, y, dydt) -> dydt[0] = 5 * sin(t) - y[0] - 1e-5 * Math.sinh(20 * y[0]);
    Steps.assertConsistent(
        StepChecker.builder(RungeKutta.named("radau-iia-5"), clipper)
            .tolerances(0.1, 1e-6)
            .build()
            .check(0, at(-0.88), 10, at(-0.6)));
  }

  @Test
  void aLooseYBesideAPoleThatLeadsToNoRootIsUndecided() {
    assertThat(
            builder("radau-iia-5", y -> -y / (1e-4 + y))
                .tolerances(0.01, 1e-5)
                .build()
                .check(0, at(0.33), 0.53, at(5.716e-5))
                .cause())
        .contains(Cause.AMBIGUOUS);
  }
}
