package dev.foldwatch.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SupernodesTest {
  private static Elimination plan(Sparsity graph) {
    return new Elimination(graph, Long.MAX_VALUE);
  }

  @Property(tries = 50, seed = "1")
  void eachFrontHoldsAllEntriesOfItsPivots(@ForAll long seed) {
    Random random = new Random(seed);
    Elimination plan = plan(Patterns.symmetric(random, 1 + random.nextInt(100)));

    Supernodes nodes = new Supernodes(plan);

    for (int k = 0; k < plan.order.length; k++) {
      int node = nodes.of(k);
      int[] front = Arrays.copyOfRange(nodes.indices, nodes.starts[node], nodes.starts[node + 1]);
      assertThat(front).isSorted();
      assertThat(front[nodes.find(node, k)]).isEqualTo(k);
      for (int p = plan.starts[k]; p < plan.starts[k + 1]; p++) {
        assertThat(front).contains(plan.positions[p]);
      }
    }
  }

  @Test
  void aDenseMatrixIsOneSupernodeWithNoPadding() {
    Supernodes nodes = new Supernodes(plan(Sparsity.dense(10)));
    assertThat(nodes.count()).isOne();
    assertThat(nodes.entries).isEqualTo(45);
  }

  @Test
  void paddingAddsLittleToAGrid() {
    Elimination plan = plan(Patterns.grid(100, 100));
    assertThat(new Supernodes(plan).entries).isLessThan(plan.positions.length * 3 / 2);
  }
}
