package dev.foldwatch.internal.derivative;

import static java.lang.Math.abs;
import static java.lang.Math.min;

import dev.foldwatch.internal.linear.Sparsity;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds which outputs of a map depend on which inputs.
 *
 * <p>Varying one input at a time takes n calls. Instead this learns which rows feel each of a few
 * blocks of columns, then splits the blocks, and varies together those that share no row. A pattern
 * with short rows takes about log n rounds of a few calls each.
 */
public final class SparsityDetector {
  /** Each round splits a block into 2 to this power. */
  private static final int SPLIT_BITS = 2;

  private final VectorMap map;
  private final double[] base;
  private final double[] increments;
  private final double[] baseValue;
  private final double[] varied;
  private final double[] value;

  private SparsityDetector(VectorMap map, double[] base, double[] increments) {
    this.map = map;
    this.base = base;
    this.increments = increments;
    baseValue = new double[base.length];
    value = new double[base.length];
    varied = base.clone();
    map.evaluate(base, baseValue);
  }

  /**
   * The pattern near y, away from the zeros and symmetries that y itself may have.
   *
   * @return null if it has more than the given number of entries, and more than short rows may have
   */
  public static @Nullable Sparsity near(VectorMap map, double[] y, int mostEntries) {
    EntryList given = new EntryList(y.length, SizeLimits.orShortRows(mostEntries, y.length));
    if (map.derivative(y, given)) {
      return given.sparsity();
    }
    double typical = Arrays.stream(y).map(Math::abs).filter(size -> size > 0).average().orElse(1);
    double[] increments = new double[y.length];
    Arrays.setAll(increments, j -> 1e-3 * abs(Vectors.scatter(j)) * (y[j] == 0 ? typical : y[j]));
    double[] base = new double[y.length];
    Arrays.setAll(base, j -> y[j] + increments[j]);
    return at(map, base, increments, mostEntries);
  }

  static @Nullable Sparsity at(VectorMap map, double[] y, double[] increments, int mostEntries) {
    SparsityDetector detector = new SparsityDetector(map, y, increments);
    RowLists rowsOfBlock = new RowLists(1, y.length);
    for (int row = 0; row < y.length; row++) {
      rowsOfBlock.add(0, row);
    }
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(y.length - 1);
    int most = SizeLimits.orShortRows(mostEntries, y.length);
    while (bits > 0 && rowsOfBlock != null) {
      int split = min(bits, SPLIT_BITS);
      bits -= split;
      rowsOfBlock = detector.refine(rowsOfBlock, split, bits, most);
    }
    return rowsOfBlock == null ? null : rowsOfBlock.sparsity();
  }

  private @Nullable RowLists refine(RowLists rowsOfBlock, int split, int bits, int mostEntries) {
    RowLists finer = new RowLists(((base.length - 1) >> bits) + 1, rowsOfBlock.entries());
    for (int[] group : Colouring.groups(rowsOfBlock, base.length)) {
      for (int part = 0; part < 1 << split; part++) {
        Vectors.copy(base, varied);
        for (int block : group) {
          int child = (block << split) + part;
          for (int j = child << bits; j < min(base.length, (child + 1) << bits); j++) {
            varied[j] += increments[j];
          }
        }
        map.evaluate(varied, value);
        for (int block : group) {
          int child = (block << split) + part;
          if (child < finer.columns()) {
            for (int k = rowsOfBlock.start(block); k < rowsOfBlock.end(block); k++) {
              int row = rowsOfBlock.row(k);
              if (differ(value[row], baseValue[row])) {
                finer.add(child, row);
              }
            }
          }
        }
        if (finer.entries() > mostEntries) {
          return null;
        }
      }
    }
    return finer;
  }

  static boolean differ(double one, double other) {
    return one != other && !(Double.isNaN(one) && Double.isNaN(other));
  }
}
