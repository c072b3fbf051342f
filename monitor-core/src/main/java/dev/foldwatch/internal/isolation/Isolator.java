package dev.foldwatch.internal.isolation;

import dev.foldwatch.Isolation;
import dev.foldwatch.internal.check.Numbers;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What is known of the models behind one set of entry methods. All their integrators share it. */
public final class Isolator {
  final Isolation mode;

  private final Reach reach;
  private final Consumer<Class<?>> opener;
  private final Consumer<String> warn;
  private final Map<Class<?>, Plan> plans = new ConcurrentHashMap<>();
  private volatile Knowledge knowledge = new Knowledge(0, null, false);
  private final Set<Class<?>> met = new HashSet<>();

  /** The state of the analysis. A new version means that earlier copies may have lacked fields. */
  record Knowledge(int version, @Nullable String obstacle, boolean opaque) {}

  /**
   * Starts with no class analysed.
   *
   * @param opener opens a class's package to reflection, if it can
   */
  public Isolator(
      Isolation mode, List<Method> entries, Consumer<Class<?>> opener, Consumer<String> warn) {
    this.mode = mode;
    this.opener = opener;
    this.warn = warn;
    reach = new Reach(entries, opener);
  }

  /** Makes the snapshots of one integrator. */
  public Snapshots newSnapshots() {
    synchronized (this) {
      if (knowledge.version() == 0 && mode != Isolation.SHARED && mode != Isolation.INLINE) {
        settle();
      }
    }
    return new Snapshots(this, new Copier(this::planFor));
  }

  Knowledge knowledge() {
    return knowledge;
  }

  private Plan planFor(Object object) {
    Plan plan = plans.get(object.getClass());
    return plan != null ? plan : learn(object.getClass());
  }

  private synchronized Plan learn(Class<?> type) {
    if (!type.isArray() && !Jdk.owns(type) && met.add(type)) {
      reach.addLive(type);
      if (Enum.class.isAssignableFrom(type)) {
        Class<?> declaring = type.isEnum() ? type : type.getSuperclass();
        Arrays.stream(declaring.getEnumConstants())
            .forEach(constant -> reach.statics().pin(constant, declaring.getName()));
      }
      settle();
    }
    Plan plan = Plan.of(type, reach, opener);
    plans.put(type, plan);
    return plan;
  }

  private void settle() {
    reach.settle();

    plans.clear();
    knowledge = new Knowledge(knowledge.version() + 1, reach.obstacle(), reach.isOpaque());
  }

  /** Says why steps are checked on the simulation thread. The monitor says each thing once. */
  void fallBack(@Nullable Object[] roots, String reason) {
    String name =
        Arrays.stream(roots)
            .filter(Objects::nonNull)
            .findFirst()
            .map(
                root -> " " + root.getClass().getName().replaceFirst("\\$\\$Lambda.*", "'s lambda"))
            .orElse("");
    warn.accept(
        "The model"
            + name
            + " cannot be isolated: it "
            + Numbers.oneLine(reason)
            + ". Its steps are checked on the simulation thread, where any side effects of the extra calls reach the run."
            + " If it is safe on another thread, set the isolation to snapshot or shared.");
  }
}
