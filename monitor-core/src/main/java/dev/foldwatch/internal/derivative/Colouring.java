package dev.foldwatch.internal.derivative;

import static java.lang.Math.max;

import java.util.Arrays;

/** Groups columns that share no row, so that one call of the model can vary a whole group. */
final class Colouring {
  private static final int UNCOLOURED = -1;

  private Colouring() {}

  /** Gives each column in turn the first colour that is free, and returns the columns of each. */
  static int[][] groups(RowLists lists, int rows) {
    int[] colours = new int[lists.columns()];
    Arrays.fill(colours, UNCOLOURED);
    int count = 0;
    // Each pass deals out the next 64 colours, so that those used in a row fit one word.
    for (int first = 0; count == first; first += Long.SIZE) {
      long[] usedInRow = new long[rows];
      for (int column = 0; column < colours.length; column++) {
        long free = colours[column] == UNCOLOURED ? claim(lists, column, usedInRow) : 0;
        if (free != 0) {
          colours[column] = first + Long.numberOfTrailingZeros(free);
          count = max(count, colours[column] + 1);
        }
      }
    }
    return byColour(colours, count);
  }

  /** Sets and returns the lowest bit that is clear in all of a column's rows, or 0 if none is. */
  private static long claim(RowLists lists, int column, long[] usedInRow) {
    long free = ~0L;
    for (int k = lists.start(column); k < lists.end(column) && free != 0; k++) {
      free &= ~usedInRow[lists.row(k)];
    }
    long bit = Long.lowestOneBit(free);
    for (int k = lists.start(column); k < lists.end(column) && bit != 0; k++) {
      usedInRow[lists.row(k)] |= bit;
    }
    return bit;
  }

  private static int[][] byColour(int[] colours, int count) {
    int[] sizes = new int[count];
    for (int colour : colours) {
      sizes[colour]++;
    }
    int[][] groups = new int[count][];
    Arrays.setAll(groups, colour -> new int[sizes[colour]]);
    for (int column = colours.length - 1; column >= 0; column--) {
      groups[colours[column]][--sizes[colours[column]]] = column;
    }
    return groups;
  }
}
