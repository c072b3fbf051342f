package dev.foldwatch.internal.derivative;

import static java.lang.Math.min;

import dev.foldwatch.internal.linear.Sparsity;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The largest systems that the checker takes. They keep a check within some hundred megabytes. */
public final class SizeLimits {
  /** Up to this many components, a Jacobian is dense without asking. */
  public static final int ALWAYS_DENSE = 24;

  private static final int DENSE_UNKNOWNS = 1_500;
  private static final int ENTRIES = DENSE_UNKNOWNS * DENSE_UNKNOWNS;

  /** What all the matrices of one check take for each entry of dG/dz, or of a factor. */
  private static final int BYTES_PER_ENTRY = 200;

  private SizeLimits() {}

  /**
   * The most entries for which a check stays well within the heap, which it may share with a host.
   */
  public static long mostFactorEntries() {
    return min(Integer.MAX_VALUE / 2, Runtime.getRuntime().maxMemory() / BYTES_PER_ENTRY);
  }

  /** The most entries that the model's Jacobian may have. */
  public static int mostEntries(int stages) {
    return ENTRIES / (stages * stages);
  }

  /**
   * The pattern to work with: dense where sparsity would not pay.
   *
   * @param found null for a pattern with too many entries to list
   * @throws IllegalArgumentException if the system is too large
   */
  public static Sparsity admit(@Nullable Sparsity found, int size, int stages) {
    boolean crowded = found == null || found.entries() > (long) size * size / 4;
    Sparsity admitted =
        crowded && (long) size * stages <= DENSE_UNKNOWNS ? Sparsity.dense(size) : found;
    if (admitted == null || admitted.entries() > mostEntries(stages)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "The Jacobian of these %,d components has more than %,d entries. With %d implicit stage(s), a dense"
                  + " system may have %,d components. Check a coarser model, or make each global sum a variable"
                  + " of its own, so that the Jacobian is sparse.",
              size,
              mostEntries(stages),
              stages,
              DENSE_UNKNOWNS / stages));
    }
    if ((long) admitted.entries() * stages * stages > mostFactorEntries()) {
      throw new IllegalArgumentException(
          "The Jacobian of these "
              + size
              + " components does not fit in the heap. Raise -Xmx, or check a coarser model.");
    }
    return admitted;
  }
}
