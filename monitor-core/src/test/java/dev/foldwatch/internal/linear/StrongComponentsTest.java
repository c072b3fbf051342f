package dev.foldwatch.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class StrongComponentsTest {
  @Property(tries = 200, seed = "1")
  void nodesShareALabelExactlyIfEachReachesTheOther(@ForAll Random random) {
    int n = random.nextInt(1, 16);
    Sparsity graph = Patterns.random(random, n, 4);
    int[] kept = random.ints(graph.entries(), 0, 4).toArray();
    boolean[][] reaches = new boolean[n][n];
    for (int i = 0; i < n; i++) {
      for (int k = graph.start(i); k < graph.start(i + 1); k++) {
        reaches[i][graph.column(k)] = kept[k] > 0 || graph.column(k) == i;
      }
    }
    for (int via = 0; via < n; via++) {
      for (int k = 0; k < n * n; k++) {
        reaches[k / n][k % n] |= reaches[k / n][via] && reaches[via][k % n];
      }
    }
    int[] label = StrongComponents.of(graph, k -> kept[k] > 0);
    for (int k = 0; k < n * n; k++) {
      assertThat(label[k / n] == label[k % n])
          .isEqualTo(reaches[k / n][k % n] && reaches[k % n][k / n]);
    }
  }

  @Test
  void aLongCycleNeedsNoDeepStack() {
    int[][] rows = new int[200_000][];
    Arrays.setAll(rows, i -> new int[] {(i + 1) % rows.length});
    assertThat(Arrays.stream(StrongComponents.of(Sparsity.of(rows), k -> true)).distinct())
        .hasSize(1);
  }
}
