package dev.foldwatch.internal.derivative;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foldwatch.internal.linear.Sparsity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Audits a diagonal pattern, whose eight columns are one group, and so have three bits. */
class SparsityAuditTest {
  private static final int SIZE = 8;

  private final SparsityAudit audit = new SparsityAudit(RowLists.of(Sparsity.of(new int[SIZE][0])));

  /** A stiff diagonal map, in which one row also feels one column, very weakly. */
  private static CountingMap coupled(int row, int column) {
    return new CountingMap(
        (y, value) -> Arrays.setAll(value, i -> 1e6 * y[i] + (i == row ? 1e-6 * y[column] : 0)));
  }

  private boolean passes(CountingMap map, int... group) {
    double[] y = CountingMap.constant(SIZE, 1);
    double[] varied = y.clone();
    Arrays.stream(group).forEach(j -> varied[j] += 0.01);
    return audit.passes(map, y, map.at(y), varied, map.at(varied), group);
  }

  private boolean passesAsOneGroup(CountingMap map) {
    return passes(map, IntStream.range(0, SIZE).toArray());
  }

  @Test
  void aCompletePatternPassesAtOneCallForEachBit() {
    CountingMap map = coupled(3, 3);
    audit.beThorough(true);

    assertThat(passesAsOneGroup(map)).isTrue();
    assertThat(map.calls).isEqualTo(3);
  }

  @Test
  void aThoroughAuditFindsAnyMissingEntry() {
    audit.beThorough(true);
    for (int row = 0; row < SIZE; row++) {
      for (int column = 0; column < SIZE; column++) {
        assertThat(passesAsOneGroup(coupled(row, column)))
            .as("row %d, column %d", row, column)
            .isEqualTo(row == column);
      }
    }
  }

  @Test
  void aQuickAuditTriesOneBitAtEachTurn() {
    // 1 and 5 differ only in their third bit.
    CountingMap map = coupled(1, 5);
    List<Boolean> passed = new ArrayList<>();
    for (int turn = 0; turn < 3; turn++) {
      passed.add(passesAsOneGroup(map));
      audit.advance();
    }

    assertThat(passed).containsExactly(true, true, false);
    assertThat(map.calls).isEqualTo(3);
  }

  @Test
  void aRowOutsideTheGroupThatMovesIsFoundWithNoCall() {
    CountingMap map = coupled(7, 0);

    assertThat(passes(map, 0, 1)).isFalse();
    assertThat(map.calls).isZero();
  }
}
