package dev.foldwatch.internal.derivative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.foldwatch.internal.linear.Patterns;
import dev.foldwatch.internal.linear.Sparsity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SizeLimitsTest {
  @Test
  void allStagesTogetherShareTheEntries() {
    assertThat(SizeLimits.mostEntries(1)).isEqualTo(1_500 * 1_500);
    assertThat(SizeLimits.mostEntries(3)).isEqualTo(500 * 500);
  }

  @Test
  void aSparsePatternIsKeptFarPastTheDenseLimit() {
    Sparsity line = Patterns.grid(10_000, 1);
    assertThat(SizeLimits.admit(line, 10_000, 3)).isSameAs(line);
  }

  @Test
  void aPatternThatIsOverAQuarterFullBecomesDense() {
    assertThat(SizeLimits.admit(Patterns.grid(11, 1), 11, 1).isDense()).isTrue();
    assertThat(SizeLimits.admit(Patterns.grid(12, 1), 12, 1).isDense()).isFalse();
  }

  @Test
  void aPatternThatWasTooLongToListIsDense() {
    assertThat(SizeLimits.admit(null, 100, 3).entries()).isEqualTo(100 * 100);
  }

  @ParameterizedTest
  @CsvSource({"1501, 1, '1,500'", "501, 3, 500"})
  void aDenseSystemPastTheLimitIsRefusedWithTheLimit(int size, int stages, String most) {
    assertThatThrownBy(() -> SizeLimits.admit(null, size, stages))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("may have " + most + " components");
  }

  @Test
  void shortRowsMayHaveMoreEntriesThanADenseSystem() {
    Sparsity line = Patterns.grid(100_000, 1);
    assertThat(line.entries()).isGreaterThan(SizeLimits.mostEntries(3));
    assertThat(SizeLimits.admit(line, 100_000, 3, 1L << 30)).isSameAs(line);
  }

  @Test
  void longRowsMayNot() {
    Sparsity blocks = Patterns.grid(60, 1).tiled(40);
    assertThatThrownBy(() -> SizeLimits.admit(blocks, 2_400, 3))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("more than 250,000 entries");
  }

  @Test
  void theHeapMustHoldTheVectorsAsWellAsTheMatrices() {
    Sparsity line = Patterns.grid(10_000, 1);
    assertThat(SizeLimits.admit(line, 10_000, 1, 14_000_000)).isSameAs(line);
    assertThatThrownBy(() -> SizeLimits.admit(line, 10_000, 1, 13_000_000))
        .hasMessageContaining("Raise -Xmx");
  }

  @Test
  void aSystemThatNoPatternWouldFitIsNotCalledDense() {
    assertThatThrownBy(() -> SizeLimits.admit(null, 1_000_000, 1, 256 << 20))
        .hasMessageContaining("Raise -Xmx");
  }
}
