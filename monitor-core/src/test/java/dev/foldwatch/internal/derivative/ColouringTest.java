package dev.foldwatch.internal.derivative;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foldwatch.internal.linear.Patterns;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ColouringTest {
  @Test
  void aTridiagonalPatternNeedsThreeGroups() {
    assertThat(Colouring.groups(Patterns.rows(Patterns.grid(7, 1)), 7))
        .isDeepEqualTo(new int[][] {{0, 3, 6}, {1, 4}, {2, 5}});
  }

  @Test
  void aFullRowPutsEachColumnInAGroupOfItsOwn() {
    assertThat(Colouring.groups(new int[][] {{0}, {0, 1}, {0, 2}}, 3))
        .isDeepEqualTo(new int[][] {{0}, {1}, {2}});
  }

  @Property(tries = 50, seed = "1")
  void eachColumnIsInOneGroupAndSharesNoRowThere(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(60);
    int[][] rowsOfColumn = Patterns.rows(Patterns.random(random, n, 5));

    int[][] groups = Colouring.groups(rowsOfColumn, n);

    assertThat(Arrays.stream(groups).flatMapToInt(Arrays::stream).sorted().toArray())
        .isEqualTo(IntStream.range(0, n).toArray());
    for (int[] group : groups) {
      assertThat(Arrays.stream(group).flatMap(j -> Arrays.stream(rowsOfColumn[j])).toArray())
          .doesNotHaveDuplicates();
    }
  }
}
