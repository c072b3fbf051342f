package dev.foldwatch.agent.internal.capture;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a hook keeps for each integrator, found by identity.
 *
 * <p>The host's own {@code equals} must not run, and its objects must stay collectable, so no value
 * may refer to its key.
 */
final class Integrators<V> {
  /** Past so many labels, the integrators so far are taken to have ended. */
  private static final int MOST_LABELS = 100_000;

  private final Map<Key, V> known = new ConcurrentHashMap<>();
  private final ReferenceQueue<Object> collected = new ReferenceQueue<>();
  private final AtomicLong named = new AtomicLong();

  /** One object for each name or number that stands for an integrator. */
  private final Map<Object, Object> labels = new ConcurrentHashMap<>();

  private @Nullable Entry<V> last;

  private record Entry<V>(Key key, V value) {}

  private static final class Key extends WeakReference<Object> {
    private final int hash;

    Key(Object integrator, @Nullable ReferenceQueue<Object> queue) {
      super(integrator, queue);
      hash = System.identityHashCode(integrator);
    }

    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      Object integrator = get();
      return this == other
          || (other instanceof Key key && integrator != null && key.refersTo(integrator));
    }
  }

  /** The value for the object whose method steps, or for a static method, for the thread. */
  V of(@Nullable Object self, Supplier<V> create) {
    Object integrator = self == null ? Thread.currentThread() : self;
    Entry<V> recent = last;
    if (recent != null && recent.key.refersTo(integrator)) {
      return recent.value;
    }
    for (Reference<?> gone = collected.poll(); gone != null; gone = collected.poll()) {
      known.remove(gone);
    }
    Key key = new Key(integrator, collected);
    V value = known.computeIfAbsent(key, unused -> create.get());
    last = new Entry<>(key, value);
    return value;
  }

  /** The same for an owner that a hook names. A text or a boxed number counts by its value. */
  V ofOwner(@Nullable Object owner, Supplier<V> create) {
    if (owner instanceof String
        || (owner instanceof Number && owner.getClass().getClassLoader() == null)) {
      if (labels.size() > MOST_LABELS) {
        labels.clear();
      }
      return of(labels.computeIfAbsent(owner, label -> new Object()), create);
    }
    return of(owner, create);
  }

  /** A name for the next integrator of a class: Solver, Solver#2, and so on. */
  String nextName(String className) {
    long number = named.incrementAndGet();
    return className.substring(className.lastIndexOf('.') + 1) + (number == 1 ? "" : "#" + number);
  }

  boolean isEmpty() {
    return last == null;
  }
}
