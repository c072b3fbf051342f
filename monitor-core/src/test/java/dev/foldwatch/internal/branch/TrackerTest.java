package dev.foldwatch.internal.branch;

import static dev.foldwatch.internal.homotopy.Homotopies.linearised;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foldwatch.Cause;
import dev.foldwatch.internal.homotopy.Homotopies;
import dev.foldwatch.internal.homotopy.Homotopy;
import org.junit.jupiter.api.Test;

class TrackerTest {
  /** G = z − 1 − z² has no root, so Newton's homotopy from z = 0 folds at z = 1/2. */
  @Test
  void onlyThePrincipalBranchHasItsSingularitiesNamed() {
    Homotopy homotopy = Homotopies.scalar(y -> y * y, 1);
    assertThat(Tracker.follow(homotopy, linearised(homotopy, 0, 1), 100).cause())
        .isEqualTo(Cause.FOLD);
    Homotopy newton = homotopy.toRootFrom(homotopy.evaluate(new double[] {0.1}, 1));
    Ending ending = Tracker.follow(newton, linearised(newton, 0, 0.1), 100);
    assertThat(ending.cause()).isEqualTo(Cause.BRANCH_LOST);
    assertThat(ending.last().z()[0]).isCloseTo(0.5, within(1e-3));
  }
}
