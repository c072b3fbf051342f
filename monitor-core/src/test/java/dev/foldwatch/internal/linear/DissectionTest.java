package dev.foldwatch.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DissectionTest {
  /** The entries of L below its diagonal, in the order that the dissection gives. */
  private static int fill(Sparsity graph) {
    return new Elimination(graph, Long.MAX_VALUE).positions.length;
  }

  @Property(tries = 50, seed = "1")
  void everyNodeIsOrderedOnceThoughTheGraphIsInPieces(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(300);

    int[] order = Dissection.order(Patterns.symmetric(random, n));

    assertThat(Arrays.stream(order).sorted().toArray()).isEqualTo(IntStream.range(0, n).toArray());
  }

  @Test
  void aChainDoesNotFillIn() {
    assertThat(fill(Patterns.grid(500, 1))).isEqualTo(499);
  }

  @Test
  void aHubGoesLastAndAddsOneRow() {
    int[][] rows = new int[500][];
    Arrays.setAll(rows, i -> new int[] {0});
    Sparsity spokes = Sparsity.of(rows);
    Sparsity wheel = Patterns.grid(500, 1).union(spokes).union(spokes.transposed());

    assertThat(Dissection.order(wheel)).endsWith(0);
    assertThat(fill(wheel)).isEqualTo(498 + 499);
  }

  @Test
  void aGridFillsAQuarterOfItsBand() {
    assertThat(fill(Patterns.grid(60, 60))).isLessThan(60 * 60 * 60 / 4);
  }
}
