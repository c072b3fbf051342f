package dev.foldwatch.internal.derivative;

import static java.lang.Math.max;
import static java.lang.Math.min;

import dev.foldwatch.internal.linear.Sparsity;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The largest systems that the checker takes. They bound a check's work and its memory. */
public final class SizeLimits {
  /** Up to this many components, a Jacobian is dense without asking. */
  public static final int ALWAYS_DENSE = 24;

  private static final int DENSE_UNKNOWNS = 1_500;
  private static final int ENTRIES = DENSE_UNKNOWNS * DENSE_UNKNOWNS;

  /** Rows of this mean length are short at any size. 27 neighbours with 3 species each fit. */
  private static final int SHORT_ROW = 100;

  /** What all the matrices of one check take for each entry of dG/dz, or of a factor. */
  private static final int BYTES_PER_ENTRY = 200;

  /** What its vectors take for each unknown. On a line, that is more than the matrices do. */
  private static final int BYTES_PER_UNKNOWN = 800;

  private SizeLimits() {}

  /**
   * The most entries for which a check stays well within the heap, which it may share with a host.
   */
  public static long mostFactorEntries() {
    return min(Integer.MAX_VALUE / 2, Runtime.getRuntime().maxMemory() / BYTES_PER_ENTRY);
  }

  /** The most entries that the model's Jacobian may have if its rows are long. */
  public static int mostEntries(int stages) {
    return ENTRIES / (stages * stages);
  }

  /** Raises a limit on entries to what short rows may have, as far as the heap could hold them. */
  static int orShortRows(int mostEntries, int size) {
    return (int) max(mostEntries, min((long) SHORT_ROW * size, mostFactorEntries()));
  }

  /**
   * The pattern to work with: dense where sparsity would not pay.
   *
   * @param found null for a pattern with too many entries to list
   * @throws IllegalArgumentException if the system is too large
   */
  public static Sparsity admit(@Nullable Sparsity found, int size, int stages) {
    return admit(found, size, stages, Runtime.getRuntime().maxMemory());
  }

  static Sparsity admit(@Nullable Sparsity found, int size, int stages, long heap) {
    boolean crowded = found == null || found.entries() > (long) size * size / 4;
    Sparsity admitted =
        crowded && (long) size * stages <= DENSE_UNKNOWNS ? Sparsity.dense(size) : found;
    int most = orShortRows(mostEntries(stages), size);
    long ofVectors = (long) BYTES_PER_UNKNOWN * size * stages;
    // In a small heap even a sparse pattern is too long to list. The remedy is then more memory.
    if (ofVectors > heap) {
      throw exceedsHeap(size);
    }
    if (admitted == null || admitted.entries() > most) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "The Jacobian of these %,d components has more than %,d entries. With %d implicit stage(s), a dense"
                  + " system may have %,d components, and a sparse one %d entries a row if -Xmx allows. Check a"
                  + " coarser model, or make each global sum a variable of its own, so that the Jacobian is sparse.",
              size,
              most,
              stages,
              DENSE_UNKNOWNS / stages,
              SHORT_ROW));
    }
    long entries = (long) admitted.entries() * stages * stages;
    if (entries > Integer.MAX_VALUE / 2 || ofVectors + BYTES_PER_ENTRY * entries > heap) {
      throw exceedsHeap(size);
    }
    return admitted;
  }

  private static IllegalArgumentException exceedsHeap(int size) {
    return new IllegalArgumentException(
        "The Jacobian of these "
            + size
            + " components does not fit in the heap. Raise -Xmx, or check a coarser model.");
  }
}
