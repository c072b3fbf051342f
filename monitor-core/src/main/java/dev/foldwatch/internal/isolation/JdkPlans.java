package dev.foldwatch.internal.isolation;

import java.io.Serializable;
import java.util.BitSet;
import java.util.Collection;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Chooses the plans for those of the JDK's classes that are not copied by their fields. */
final class JdkPlans {
  private static final Map<Class<?>, Plan> SIMPLE =
      Map.of(
          AtomicLong.class, (original, copier) -> new AtomicLong(((AtomicLong) original).get()),
          AtomicInteger.class,
              (original, copier) -> new AtomicInteger(((AtomicInteger) original).get()),
          AtomicBoolean.class,
              (original, copier) -> new AtomicBoolean(((AtomicBoolean) original).get()),
          BitSet.class, (original, copier) -> ((BitSet) original).clone(),
          ReentrantLock.class, (original, copier) -> new ReentrantLock(),
          Optional.class, (original, copier) -> ((Optional<?>) original).map(copier::copyOf),
          LongAdder.class,
              (original, copier) -> {
                LongAdder copy = new LongAdder();
                copy.add(((LongAdder) original).sum());
                return copy;
              },
          DoubleAdder.class,
              (original, copier) -> {
                DoubleAdder copy = new DoubleAdder();
                copy.add(((DoubleAdder) original).sum());
                return copy;
              },
          AtomicReference.class,
              (original, copier) -> {
                AtomicReference<@Nullable Object> copy = new AtomicReference<>();
                copier.later(() -> copy.set(copier.copyOf(((AtomicReference<?>) original).get())));
                return copy;
              });

  /** Nested container classes that hold their own elements. */
  private static final Pattern STANDALONE =
      Pattern.compile(
          "java\\.util\\.(ImmutableCollections|Collections\\$(Empty|Singleton|Copies)).*");

  /** Views that keep nothing of their backing container's insides. */
  private static final Pattern PLAIN_VIEW =
      Pattern.compile(
          "java\\.util\\.(Collections\\$.*|Arrays\\$ArrayList|\\w+Map\\$(Linked)?(Values|KeySet|EntrySet))");

  private JdkPlans() {}

  /** Whether a class is a container that holds its own contents, and is no view of another's. */
  static boolean isStandalone(Class<?> type) {
    return SIMPLE.containsKey(type)
        || (isContainer(type)
            && (type.getEnclosingClass() == null || STANDALONE.matcher(type.getName()).matches()));
  }

  private static boolean isContainer(Class<?> type) {
    return Map.class.isAssignableFrom(type) || Collection.class.isAssignableFrom(type);
  }

  /**
   * Null for a class that is copied by its fields. A view is, so that it stays a view of the copy.
   */
  @SuppressWarnings("JavaUtilDate") // It copies the dates that a model holds.
  static @Nullable Plan of(Class<?> type) {
    if (type.getPackageName().equals("java.util.concurrent.locks") && !SIMPLE.containsKey(type)) {
      // Another thread may hold the original.
      return Serializable.class.isAssignableFrom(type) ? SerialPlan::copy : Plan.KEEP;
    }
    // Their fields lead to classes that are not contained, which a copy would share with the host.
    if (type == GregorianCalendar.class) {
      return (original, copier) -> ((GregorianCalendar) original).clone();
    }
    if (type == Date.class) {
      return (original, copier) -> ((Date) original).clone();
    }
    if (!isStandalone(type)) {
      boolean insides =
          Iterator.class.isAssignableFrom(type)
              || (isContainer(type) && !PLAIN_VIEW.matcher(type.getName()).matches());
      return insides ? Plan.KEEP : null;
    }
    if (!Jdk.isContained(type)) {
      // A blocking queue has a capacity, and other threads at its ends.
      return Plan.KEEP;
    }
    if (Map.class.isAssignableFrom(type)) {
      return ContainerPlans::copyMap;
    }
    return Collection.class.isAssignableFrom(type)
        ? ContainerPlans::copyCollection
        : SIMPLE.get(type);
  }
}
