package dev.foldwatch.internal.acceptance;

import static dev.foldwatch.internal.acceptance.Strides.along;
import static dev.foldwatch.internal.acceptance.Strides.kink;
import static dev.foldwatch.internal.acceptance.Strides.peak;
import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foldwatch.internal.homotopy.Homotopies;
import org.junit.jupiter.api.Test;

/** Each refused stride here has a root at both ends, and fails one criterion alone. */
class AcceptanceTestsTest {
  private static boolean accepts(Stride stride) {
    return AcceptanceTests.assess(stride).isAccepted();
  }

  /** With y' = y, M = 1 − s = 1/z. */
  @Test
  void anEigenvalueMayShrinkOnlySoFar() {
    Assessment halving = AcceptanceTests.assess(along(y -> y, 1, 1, 2));
    assertThat(halving.isAccepted()).isTrue();
    assertThat(halving.shrinkage()).isCloseTo(0.5, within(1e-6));
    assertThat(accepts(Strides.whole(Homotopies.scalar(y -> 0.8 * (y - 1), 1), 1))).isFalse();
  }

  @Test
  void aPeakOnTheChordIsRefused() {
    assertThat(accepts(along(peak(1, 1.3, 0.01), 1, 1, 2))).isFalse();
  }

  @Test
  void anOvershootIsRefused() {
    assertThat(accepts(Strides.whole(Homotopies.euler((t, y, dydt) -> dydt[0] = 3 - 2 * t, 1), 2)))
        .isFalse();
  }

  @Test
  void aCrossingMidwayIsRefused() {
    assertThat(
            accepts(
                Strides.whole(
                    Homotopies.euler((t, y, dydt) -> dydt[0] = 16 * t * (1 - t) * (y[0] - 1), 1),
                    1)))
        .isFalse();
  }

  @Test
  void aNarrowPoleAtZeroIsRefused() {
    assertThat(accepts(along(y -> -y / (1e-14 + y), 1, 1, -1))).isFalse();
  }

  @Test
  void aStiffKinkIsCrossedOnlyInABriefStride() {
    assertThat(accepts(along(kink(-100), 1, 1.999, 2.00001))).isTrue();
    assertThat(accepts(along(kink(-100), 1, 1.9, 2.00001))).isFalse();
  }

  @Test
  void aKinkAtWhichTheBranchFoldsIsRefused() {
    assertThat(accepts(along(kink(2), 1, 1.999, 2.0001))).isFalse();
  }

  @Test
  void aBriefStrideIsStillTestedOnItsChordAndAtZero() {
    assertThat(accepts(along(peak(0.01, 2, 1e-4), 1, 1.999, 2.001))).isFalse();
    assertThat(accepts(along(y -> -y / (1e-18 + y), 1, 0.001, -0.001))).isFalse();
  }

  @Test
  void aSmoothChangeOfSlopeNeedsShorterStridesEvenIfItIsBrief() {
    assertThat(accepts(along(y -> 1 - 1000 * pow(y - 2, 2), 1, 2, 2.002))).isFalse();
  }
}
