package dev.foldwatch.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SparsityTest {
  @Test
  void rowsAreSortedWithoutRepeatsAndHaveTheirDiagonal() {
    Sparsity sparsity = Sparsity.of(new int[][] {{2, 1, 2}, {}, {2, 0}});

    assertThat(Patterns.rows(sparsity)).isDeepEqualTo(new int[][] {{0, 1, 2}, {1}, {0, 2}});
    assertThat(sparsity.entries()).isEqualTo(6);
    assertThat(sparsity.find(2, 0)).isEqualTo(4);
    assertThat(sparsity.find(2, 1)).isNegative();
    assertThat(sparsity.isDense()).isFalse();
  }

  @Test
  void aFullPatternIsDenseHoweverItWasMade() {
    Sparsity listed = Sparsity.of(new int[][] {{1}, {0}});

    assertThat(listed.isDense()).isTrue();
    assertThat(Patterns.rows(Sparsity.dense(2))).isDeepEqualTo(Patterns.rows(listed));
  }

  @Property(tries = 50, seed = "1")
  void transposeUnionAndTilingHaveTheEntriesOfTheirDefinitions(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(8);
    Sparsity a = Patterns.random(random, n, 3);
    Sparsity b = Patterns.random(random, n, 3);
    Sparsity transposed = a.transposed();
    Sparsity union = a.union(b);
    Sparsity tiled = a.tiled(3);

    assertThat(tiled.entries()).isEqualTo(9 * a.entries());
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        boolean inA = a.find(i, j) >= 0;
        assertThat(transposed.find(j, i) >= 0).isEqualTo(inA);
        assertThat(union.find(i, j) >= 0).isEqualTo(inA || b.find(i, j) >= 0);
        assertThat(tiled.find(i + n * random.nextInt(3), j + n * random.nextInt(3)) >= 0)
            .isEqualTo(inA);
      }
    }
  }
}
