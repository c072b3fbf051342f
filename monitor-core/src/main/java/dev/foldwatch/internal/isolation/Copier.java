package dev.foldwatch.internal.isolation;

import static java.lang.Math.min;
import static java.util.Objects.requireNonNull;

import dev.foldwatch.internal.text.Numbers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes one deep copy at a time. It keeps cycles and shared parts, and does not recurse along
 * chains.
 */
final class Copier {
  /** A larger copy at every step would slow the host a thousandfold, or crowd its heap. */
  static final int MOST_OBJECTS = 100_000;

  private static final long MOST_BYTES = min(32L << 20, Runtime.getRuntime().maxMemory() / 32);

  /** Most models are this small, and a scan of them beats hashing. */
  private static final int FEW = 16;

  /** How deep containers may nest as each other's keys. */
  private static final int KEY_DEPTH = 3;

  private static final Object UNDER_WAY = new Object();

  private final Function<Object, Plan> plans;
  private final List<Object> originals = new ArrayList<>();
  private final List<Object> copies = new ArrayList<>();
  private final List<Fill> fills = new ArrayList<>();
  private final List<Insertion> insertions = new ArrayList<>();
  private final List<Object> kept = new ArrayList<>();
  private final List<Runnable> checks = new ArrayList<>();

  /** The places of the originals that more than one reference leads to. */
  private final BitSet aliased = new BitSet();

  private Set<Object> pinned = Set.of();
  private @Nullable IdentityHashMap<Object, Integer> index;
  private long bytes;
  private boolean copiedEntries;
  private int mostObjects;

  /** Fills in an object's references. */
  interface Fill {
    void run() throws ReflectiveOperationException;
  }

  private record Insertion(Runnable action, boolean keyed) {}

  /** How much work was pending at some moment. */
  record Mark(int fills, int insertions) {}

  /**
   * A finished copy.
   *
   * @param kept the originals in it that can change, and could not be copied
   * @param originals all that were copied, if they were asked for
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Copy(
      @Nullable Object[] roots,
      List<Object> kept,
      List<Object> originals,
      int objects,
      long bytes) {}

  Copier(Function<Object, Plan> plans) {
    this.plans = plans;
  }

  /**
   * Copies the roots, or throws {@link Uncopyable}.
   *
   * @param pinnedObjects those that must keep their identity, in a set by identity
   * @param objectLimit at most {@link #MOST_OBJECTS}
   */
  Copy copy(
      @Nullable Object[] roots,
      Set<Object> pinnedObjects,
      int objectLimit,
      boolean listsOriginals) {
    bytes = 0;
    copiedEntries = false;
    pinned = pinnedObjects;
    mostObjects = objectLimit;
    try {
      @Nullable Object[] result = new Object[roots.length];
      for (int k = 0; k < roots.length; k++) {
        result[k] = copyOf(roots[k]);
      }
      fillSince(new Mark(0, 0));
      checks.forEach(Runnable::run);
      return new Copy(
          result,
          List.copyOf(kept),
          listsOriginals ? List.copyOf(originals) : List.of(),
          originals.size(),
          bytes);
    } catch (ReflectiveOperationException
        | RuntimeException
        | LinkageError
        | StackOverflowError fault) {
      throw Uncopyable.forNow(fault);
    } finally {
      originals.clear();
      copies.clear();
      fills.clear();
      insertions.clear();
      kept.clear();
      checks.clear();
      aliased.clear();
      pinned = Set.of();
      index = null;
    }
  }

  @Nullable Object copyOf(@Nullable Object original) {
    if (original == null) {
      return null;
    }
    Plan plan = plans.apply(original);
    if (plan == Plan.SHARE || (!pinned.isEmpty() && pinned.contains(original))) {
      return original;
    }
    int place = placeOf(original);
    if (place >= 0) {
      aliased.set(place);
      // A cycle through constructors cannot be closed.
      return copies.get(place) == UNDER_WAY ? keep(original) : copies.get(place);
    }
    place = register(original);
    try {
      Object copy = plan.copy(original, this);
      copies.set(place, copy);
      return copy;
    } catch (ReflectiveOperationException noWayToMakeOne) {
      copies.set(place, original);
      return keep(original);
    }
  }

  /** A copy whose references are set already, for code that looks into it at once. */
  Object filledCopyOf(Object original) {
    Mark mark = mark();
    Object copy = requireNonNull(copyOf(original));
    try {
      fillSince(mark);
    } catch (ReflectiveOperationException fault) {
      throw Uncopyable.forNow(fault);
    }
    return copy;
  }

  /** Lets an original stand in the copy. */
  Object keep(Object original) {
    kept.add(original);
    return original;
  }

  /**
   * Keeps an original after all, unless its copy proves true to it once the whole copy is complete.
   */
  void keepUnless(Object original, BooleanSupplier isTrueCopy) {
    checks.add(
        () -> {
          if (!isTrueCopy.getAsBoolean()) {
            keep(original);
          }
        });
  }

  boolean hasCopiedEntries() {
    return copiedEntries;
  }

  boolean hasCopied(Object original) {
    return placeOf(original) >= 0;
  }

  /** Whether an original was copied, and reached by more than one reference. */
  boolean isAliased(Object original) {
    int place = placeOf(original);
    return place >= 0 && aliased.get(place);
  }

  private int placeOf(Object original) {
    if (index != null) {
      return index.getOrDefault(original, -1);
    }
    int place = originals.size() - 1;
    while (place >= 0 && originals.get(place) != original) {
      place--;
    }
    return place;
  }

  private int register(Object original) {
    originals.add(original);
    copiedEntries |= original instanceof Map.Entry<?, ?>;
    copies.add(UNDER_WAY);
    spend(2L * Long.BYTES);
    if (originals.size() > FEW) {
      index = index == null ? new IdentityHashMap<>() : index;
      for (int place = index.size(); place < originals.size(); place++) {
        index.put(originals.get(place), place);
      }
    }
    return originals.size() - 1;
  }

  void spend(long more) {
    bytes += more;
    if (bytes > MOST_BYTES || originals.size() > mostObjects) {
      throw tooBig();
    }
  }

  static Uncopyable tooBig() {
    return Uncopyable.forGood(
        "is too big to copy at every step (over "
            + (MOST_BYTES >> 20)
            + " MB or "
            + Numbers.count(MOST_OBJECTS, "object")
            + ")");
  }

  void later(Fill fill) {
    fills.add(fill);
  }

  /**
   * Puts off the filling of a container until its elements are complete.
   *
   * @param keyed whether their order or hashes may depend on other containers
   */
  void last(Runnable insertion, boolean keyed) {
    insertions.add(new Insertion(insertion, keyed));
  }

  Mark mark() {
    return new Mark(fills.size(), insertions.size());
  }

  /** Does the work that was put off since a mark, inner containers first. */
  void fillSince(Mark mark) throws ReflectiveOperationException {
    while (fills.size() > mark.fills) {
      fills.remove(fills.size() - 1).run();
    }
    List<Insertion> due = insertions.subList(mark.insertions, insertions.size());
    insert(due, false);
    // A key's hash is right only once the containers within it are filled.
    long keyed = due.isEmpty() ? 0 : due.stream().filter(Insertion::keyed).count();
    for (int pass = 0; pass < min(KEY_DEPTH, keyed); pass++) {
      insert(due, true);
    }
    due.clear();
  }

  private static void insert(List<Insertion> due, boolean keyed) {
    for (int k = due.size() - 1; k >= 0; k--) {
      if (due.get(k).keyed == keyed) {
        due.get(k).action.run();
      }
    }
  }
}
