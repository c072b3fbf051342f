package dev.foldwatch.internal.branch;

import static dev.foldwatch.internal.homotopy.Homotopies.linearised;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foldwatch.internal.acceptance.Assessment;
import dev.foldwatch.internal.homotopy.Homotopies;
import dev.foldwatch.internal.homotopy.Homotopy;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepControlTest {
  private final StepControl control = new StepControl(new TreeSet<>());
  private final TestFunction testFunction = new TestFunction();

  /** The stride that follows one of this width and ratio. */
  private double after(double width, double ratio) {
    control.adapt(width, new Assessment(ratio, 1), testFunction);
    return control.end(0);
  }

  @Test
  void theFirstStrideTriesTheWholeStep() {
    assertThat(control.end(0)).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"0.8, 0.1", "0.4, 0.2", "4, 0.02", "0, 0.5"})
  void aStrideAimsBelowTheLimitsAndGrowsAtMostFivefold(double ratio, double next) {
    assertThat(after(0.1, ratio)).isCloseTo(next, within(1e-14));
  }

  @Test
  void itGrowsSlowlyOnceAfterARefusal() {
    assertThat(after(0.1, 8)).isCloseTo(0.01, within(1e-14));
    assertThat(after(0.01, 0)).isCloseTo(0.015, within(1e-14));
    assertThat(after(0.015, 0)).isCloseTo(0.075, within(1e-14));
  }

  @Test
  void itStretchesToLeaveNoSliver() {
    after(0.1, 0.8);
    assertThat(control.end(0.896)).isEqualTo(1);
    assertThat(control.end(0.89)).isCloseTo(0.99, within(1e-14));
  }

  @Test
  void itPassesOverNoStop() {
    StepControl stopping = new StepControl(new TreeSet<>(List.of(0.2, 0.7)));
    assertThat(DoubleStream.of(0, 0.2, 0.5, 0.7).map(stopping::end))
        .containsExactly(0.2, 0.7, 0.7, 1.0);
  }

  /** The eigenvalue halves over 0.1, so a branch point lies 0.1 ahead, or a fold 0.1/3. */
  @ParameterizedTest
  @CsvSource({"1, 0.065", "2, 0.025"})
  void itStaysShortOfAnExpectedSingularity(double root, double next) {
    Homotopy homotopy = Homotopies.scalar(y -> 1, 1);
    testFunction.update(linearised(homotopy, 0, 1), linearised(homotopy, 0.1, root), 0.5);
    assertThat(after(0.1, 0)).isCloseTo(next, within(1e-14));
  }

  @Test
  void itStallsWhenTheStrideIsLostInSAndCanResume() {
    after(1e-14, 0.8);
    assertThat(control.hasStalled(0)).isFalse();
    assertThat(control.hasStalled(0.5)).isTrue();
    control.resume(0.5);
    assertThat(control.hasStalled(0.5)).isFalse();
    assertThat(control.end(0.5)).isCloseTo(0.500005, within(1e-14));
  }
}
