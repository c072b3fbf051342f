package dev.foldwatch.internal.derivative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Groups columns that share no row, so that one call of the model can vary a whole group. */
final class Colouring {
  private Colouring() {}

  /** Colours greedily, given the rows of each column, and returns the columns of each colour. */
  static int[][] groups(int[][] rowsOfColumn, int rows) {
    BitSet[] usedInRow = new BitSet[rows];
    Arrays.setAll(usedInRow, row -> new BitSet());
    List<IntStream.Builder> groups = new ArrayList<>();
    BitSet used = new BitSet();
    for (int column = 0; column < rowsOfColumn.length; column++) {
      used.clear();
      for (int row : rowsOfColumn[column]) {
        used.or(usedInRow[row]);
      }
      int colour = used.nextClearBit(0);
      for (int row : rowsOfColumn[column]) {
        usedInRow[row].set(colour);
      }
      if (colour == groups.size()) {
        groups.add(IntStream.builder());
      }
      groups.get(colour).add(column);
    }
    return groups.stream().map(group -> group.build().toArray()).toArray(int[][]::new);
  }
}
