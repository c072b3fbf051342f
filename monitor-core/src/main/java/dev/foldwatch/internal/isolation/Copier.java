package dev.foldwatch.internal.isolation;

import static java.lang.Math.min;

import dev.foldwatch.internal.check.Numbers;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes one deep copy at a time. It keeps cycles and shared parts, and does not recurse along
 * chains.
 */
final class Copier {
  private static final int MOST_OBJECTS = 100_000;
  private static final long MOST_BYTES = min(32L << 20, Runtime.getRuntime().maxMemory() / 32);

  /** Most models are this small, and a scan of them beats hashing. */
  private static final int FEW = 16;

  private static final int PASSES = 3;

  private static final Object UNDER_WAY = new Object();

  private final Function<Object, Plan> plans;
  private final List<Object> originals = new ArrayList<>();
  private final List<Object> copies = new ArrayList<>();
  private final List<Fill> fills = new ArrayList<>();
  private final List<Runnable> insertions = new ArrayList<>();
  private @Nullable IdentityHashMap<Object, Integer> index;
  private long bytes;

  /** Fills in an object's references. */
  interface Fill {
    void run() throws ReflectiveOperationException;
  }

  /** How much work was pending at some moment. */
  record Mark(int fills, int insertions) {}

  Copier(Function<Object, Plan> plans) {
    this.plans = plans;
  }

  /** Copies the roots, or throws {@link Uncopyable}. */
  @Nullable Object[] copy(@Nullable Object[] roots) {
    bytes = 0;
    try {
      @Nullable Object[] result = new Object[roots.length];
      for (int k = 0; k < roots.length; k++) {
        result[k] = copyOf(roots[k]);
      }
      fillSince(new Mark(0, 0));
      return result;
    } catch (Uncopyable refusal) {
      throw refusal;
    } catch (ReflectiveOperationException
        | RuntimeException
        | LinkageError
        | StackOverflowError fault) {
      throw new Uncopyable("cannot be copied (" + fault + ")");
    } finally {
      originals.clear();
      copies.clear();
      fills.clear();
      insertions.clear();
      index = null;
    }
  }

  long bytes() {
    return bytes;
  }

  @Nullable Object copyOf(@Nullable Object original) {
    if (original == null) {
      return null;
    }
    Plan plan = plans.apply(original);
    if (plan == Plan.SHARE) {
      return original;
    }
    int place = placeOf(original);
    if (place >= 0) {
      if (copies.get(place) == UNDER_WAY) {
        throw new Uncopyable(
            "has a cycle through the constructor of " + original.getClass().getName());
      }
      return copies.get(place);
    }
    place = register(original);
    try {
      Object copy = plan.copy(original, this);
      copies.set(place, copy);
      return copy;
    } catch (ReflectiveOperationException fault) {
      throw new Uncopyable(
          "holds a " + original.getClass().getName() + " that cannot be copied (" + fault + ")");
    }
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
    if (bytes > MOST_BYTES || originals.size() > MOST_OBJECTS) {
      throw new Uncopyable(
          "is too big to copy at every step (over "
              + (MOST_BYTES >> 20)
              + " MB or "
              + Numbers.count(MOST_OBJECTS, "object")
              + ")");
    }
  }

  void later(Fill fill) {
    fills.add(fill);
  }

  /**
   * Puts off the filling of a container until its keys are complete. It may be run several times.
   */
  void last(Runnable insertion) {
    insertions.add(insertion);
  }

  Mark mark() {
    return new Mark(fills.size(), insertions.size());
  }

  /** Does the work that was put off since a mark, inner containers first. */
  void fillSince(Mark mark) throws ReflectiveOperationException {
    while (fills.size() > mark.fills) {
      fills.remove(fills.size() - 1).run();
    }
    // A key may itself be a container, and then its hash is right only once that is filled.
    for (int pass = 0; pass < min(PASSES, insertions.size() - mark.insertions); pass++) {
      for (int k = insertions.size() - 1; k >= mark.insertions; k--) {
        insertions.get(k).run();
      }
    }
    while (insertions.size() > mark.insertions) {
      insertions.remove(insertions.size() - 1);
    }
  }
}
