package dev.foldwatch.internal.linear;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Sparsity patterns for tests, and their plain form. */
public final class Patterns {
  private Patterns() {}

  /** Each row has its diagonal, and up to so many other columns. */
  public static Sparsity random(Random random, int size, int perRow) {
    int[][] rows = new int[size][];
    Arrays.setAll(rows, i -> random.ints(random.nextInt(perRow + 1), 0, size).toArray());
    return Sparsity.of(rows);
  }

  /** The five-point stencil on a grid. One of height 1 is tridiagonal. */
  public static Sparsity grid(int width, int height) {
    int[][] rows = new int[width * height][];
    Arrays.setAll(
        rows,
        i ->
            IntStream.of(
                    i - width,
                    i % width > 0 ? i - 1 : i,
                    (i + 1) % width > 0 ? i + 1 : i,
                    i + width)
                .filter(j -> j >= 0 && j < rows.length)
                .toArray());
    return Sparsity.of(rows);
  }

  /** The columns of each row. */
  public static int[][] rows(Sparsity sparsity) {
    int[][] rows = new int[sparsity.size()][];
    Arrays.setAll(
        rows,
        i ->
            IntStream.range(sparsity.start(i), sparsity.start(i + 1))
                .map(sparsity::column)
                .toArray());
    return rows;
  }

  static Sparsity symmetric(Random random, int size) {
    Sparsity half = random(random, size, 3);
    return half.union(half.transposed());
  }
}
