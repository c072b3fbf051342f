package dev.foldwatch.internal.derivative;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foldwatch.internal.linear.Patterns;
import dev.foldwatch.internal.linear.Sparsity;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RowListsTest {
  @Test
  void columnsMayComeInAnyOrderOrNotAtAll() {
    RowLists lists = new RowLists(3, 0);
    lists.add(2, 0);
    lists.add(2, 1);
    lists.add(0, 1);

    assertThat(lists.end(1)).isEqualTo(lists.start(1));
    assertThat(Patterns.rows(lists.sparsity())).isDeepEqualTo(new int[][] {{0, 2}, {0, 1, 2}, {2}});
  }

  @Test
  void aPatternSurvivesTheRoundTrip() {
    Sparsity sparsity = Patterns.random(new Random(1), 50, 5);
    assertThat(Patterns.rows(RowLists.of(sparsity).sparsity()))
        .isDeepEqualTo(Patterns.rows(sparsity));
  }
}
