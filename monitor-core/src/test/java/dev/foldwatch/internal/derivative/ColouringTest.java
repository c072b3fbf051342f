package dev.foldwatch.internal.derivative;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foldwatch.internal.linear.Patterns;
import dev.foldwatch.internal.linear.Sparsity;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColouringTest {
  @Test
  void aTridiagonalPatternNeedsThreeGroups() {
    assertThat(Colouring.groups(RowLists.of(Patterns.grid(7, 1)), 7))
        .isDeepEqualTo(new int[][] {{0, 3, 6}, {1, 4}, {2, 5}});
  }

  @Test
  void aFullRowPutsEachColumnInAGroupOfItsOwn() {
    assertThat(Colouring.groups(RowLists.of(Sparsity.of(new int[][] {{1, 2}, {}, {}})), 3))
        .isDeepEqualTo(new int[][] {{0}, {1}, {2}});
  }

  @ParameterizedTest
  @ValueSource(ints = {63, 64, 65, 128, 129})
  void coloursGoOnPastAWord(int size) {
    assertThat(Colouring.groups(RowLists.of(Sparsity.dense(size)), size))
        .isDeepEqualTo(IntStream.range(0, size).mapToObj(j -> new int[] {j}).toArray(int[][]::new));
  }

  @Property(tries = 50, seed = "1")
  void eachColumnIsInOneGroupAndSharesNoRowThere(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(200);
    Sparsity sparsity = Patterns.random(random, n, 1 + random.nextInt(n));
    int[][] rowsOfColumn = Patterns.rows(sparsity.transposed());

    int[][] groups = Colouring.groups(RowLists.of(sparsity), n);

    assertThat(Arrays.stream(groups).flatMapToInt(Arrays::stream).sorted().toArray())
        .isEqualTo(IntStream.range(0, n).toArray());
    for (int[] group : groups) {
      assertThat(Arrays.stream(group).flatMap(j -> Arrays.stream(rowsOfColumn[j])).toArray())
          .doesNotHaveDuplicates();
    }
  }
}
