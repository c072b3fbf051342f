package dev.foldwatch.internal.isolation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Walks the objects that a model can reach from some roots, and makes their classes known. */
final class Survey {
  private Survey() {}

  /**
   * The objects that are reached, breadth first.
   *
   * @param most the walk stops at so many, and enters no array or container that is larger
   */
  static Set<Object> of(List<@Nullable Object> roots, Analysis analysis, int most) {
    Set<Object> reached = Collections.newSetFromMap(new IdentityHashMap<>());
    List<@Nullable Object> queue = new ArrayList<>(roots);
    try {
      for (int k = 0; k < queue.size() && reached.size() < most; k++) {
        Object next = queue.get(k);
        if (next != null
            && !(next instanceof String || next instanceof Double)
            && reached.add(next)) {
          Layout layout = analysis.layoutOf(next);
          if (layout.width(next) <= most) {
            analysis.examine(next);
            layout.addReferences(next, queue);
          }
        }
      }
    } catch (IllegalAccessException | RuntimeException | LinkageError fault) {
      throw Uncopyable.forNow(fault);
    }
    return reached;
  }
}
