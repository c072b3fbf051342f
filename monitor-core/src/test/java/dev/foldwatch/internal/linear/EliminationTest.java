package dev.foldwatch.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class EliminationTest {
  /** Gaussian elimination on a full table of flags. */
  private static boolean[][] filled(Sparsity graph, int[] order) {
    int n = order.length;
    boolean[][] filled = new boolean[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        filled[i][j] = graph.find(order[i], order[j]) >= 0;
        for (int k = 0; k < Math.min(i, j); k++) {
          filled[i][j] |= filled[i][k] && filled[k][j];
        }
      }
    }
    return filled;
  }

  @Property(tries = 50, seed = "1")
  void theFactorsHaveExactlyTheEntriesThatEliminationFills(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(40);
    Sparsity graph = Patterns.symmetric(random, n);

    Elimination plan = new Elimination(graph, Long.MAX_VALUE);

    boolean[][] filled = filled(graph, plan.order);
    for (int k = 0; k < n; k++) {
      boolean[] row = filled[k];
      assertThat(plan.place[plan.order[k]]).isEqualTo(k);
      assertThat(Arrays.copyOfRange(plan.positions, plan.starts[k], plan.starts[k + 1]))
          .isEqualTo(IntStream.range(k + 1, n).filter(j -> row[j]).toArray());
    }
  }

  @Test
  void onlyAnUnbrokenLineIsAChain() {
    assertThat(new Elimination(Patterns.grid(9, 1), Long.MAX_VALUE).isChain).isTrue();
    assertThat(new Elimination(Patterns.grid(9, 2), Long.MAX_VALUE).isChain).isFalse();
    Sparsity broken = Sparsity.of(new int[][] {{1}, {0}, {3}, {2}});
    assertThat(new Elimination(broken, Long.MAX_VALUE).isChain).isFalse();
  }

  @Test
  void theLimitIsOnTheEntriesBelowTheDiagonal() {
    assertThat(new Elimination(Sparsity.dense(5), 10).positions).hasSize(10);
    assertThatThrownBy(() -> new Elimination(Sparsity.dense(5), 9))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
