package dev.foldwatch.internal.isolation;

import java.io.Serializable;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Properties;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Copies the JDK's containers through their public methods. Their fields are closed without an
 * agent, and a copy of them would file each key under the hash of its original.
 */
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

  /** Files the keys of a map that was copied by its fields under their own hashes. */
  @SuppressWarnings("unchecked") // It takes back what it held.
  static void rehash(Object copy) {
    Map<@Nullable Object, @Nullable Object> map = (Map<@Nullable Object, @Nullable Object>) copy;
    refill(map, pairs(map));
  }

  private static @Nullable Object[] pairs(Map<?, ?> map) {
    List<@Nullable Object> pairs = new ArrayList<>();
    map.forEach((key, value) -> Collections.addAll(pairs, key, value));
    return pairs.toArray();
  }

  private static void refill(
      Map<@Nullable Object, @Nullable Object> map, @Nullable Object[] pairs) {
    map.clear();
    for (int k = 0; k < pairs.length; k += 2) {
      map.put(pairs[k], pairs[k + 1]);
    }
  }

  static boolean extendsHashedMap(Class<?> type) {
    return Stream.of(HashMap.class, Hashtable.class, ConcurrentHashMap.class, IdentityHashMap.class)
        .anyMatch(map -> map.isAssignableFrom(type));
  }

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
  static @Nullable Plan of(Class<?> type) {
    if (type.getPackageName().equals("java.util.concurrent.locks") && !SIMPLE.containsKey(type)) {
      // Another thread may hold the original.
      return Serializable.class.isAssignableFrom(type) ? SerialPlan::copy : Plan.KEEP;
    }
    if (!isStandalone(type)) {
      boolean insides =
          Iterator.class.isAssignableFrom(type)
              || (isContainer(type) && !PLAIN_VIEW.matcher(type.getName()).matches());
      return insides ? Plan.KEEP : null;
    }
    if (Map.class.isAssignableFrom(type)) {
      return JdkPlans::copyMap;
    }
    return Collection.class.isAssignableFrom(type) ? JdkPlans::copyCollection : SIMPLE.get(type);
  }

  /** Whether a key's hash and order cannot depend on what is still to be filled in. */
  private static boolean isPlainKey(@Nullable Object key) {
    return key == null || key instanceof Enum<?> || Jdk.isImmutable(key.getClass());
  }

  @SuppressWarnings("unchecked") // The copy takes whatever the original held.
  private static Object copyCollection(Object original, Copier copier)
      throws ReflectiveOperationException {
    Collection<@Nullable Object> copy =
        (Collection<@Nullable Object>)
            (original instanceof EnumSet<?> set
                ? set.clone()
                : original instanceof ConcurrentSkipListSet<?> set
                    ? new ConcurrentSkipListSet<>(comparator(set.comparator(), copier))
                    : original instanceof SortedSet<?> set
                        ? new TreeSet<>(comparator(set.comparator(), copier))
                        : original instanceof PriorityQueue<?> queue
                            ? new PriorityQueue<>(comparator(queue.comparator(), copier))
                            : original instanceof Set
                                ? sameOr(original, HashSet.class, LinkedHashSet::new)
                                : sameOr(original, ArrayList.class, ArrayList::new));
    copier.later(
        () -> {
          @Nullable Object[] elements = copies(((Collection<?>) original).toArray(), copier);
          copier.last(
              () -> {
                copy.clear();
                copy.addAll(Arrays.asList(elements));
              },
              !(copy instanceof List<?>)
                  && !(Arrays.stream(elements).allMatch(JdkPlans::isPlainKey)
                      && !(copy instanceof SortedSet<?> || copy instanceof Queue<?>)));
        });
    return copy;
  }

  @SuppressWarnings("unchecked") // The copy takes whatever the original held.
  private static Object copyMap(Object original, Copier copier)
      throws ReflectiveOperationException {
    Map<@Nullable Object, @Nullable Object> copy =
        (Map<@Nullable Object, @Nullable Object>)
            (original instanceof EnumMap<?, ?> map
                ? map.clone()
                : original instanceof LinkedHashMap<?, ?> map
                    ? map.clone()
                    : original instanceof Properties properties
                        ? properties.clone()
                        : original instanceof ConcurrentSkipListMap<?, ?> map
                            ? new ConcurrentSkipListMap<>(comparator(map.comparator(), copier))
                            : original instanceof SortedMap<?, ?> map
                                ? new TreeMap<>(comparator(map.comparator(), copier))
                                : sameOr(original, HashMap.class, LinkedHashMap::new));
    copier.later(
        () -> {
          @Nullable Object[] parts = copies(pairs((Map<?, ?>) original), copier);
          boolean plain =
              !(copy instanceof SortedMap<?, ?>)
                  && IntStream.range(0, parts.length / 2).allMatch(k -> isPlainKey(parts[2 * k]));
          copier.last(() -> refill(copy, parts), !plain);
        });
    return copy;
  }

  private static @Nullable Object[] copies(@Nullable Object[] originals, Copier copier) {
    copier.spend(4L * Long.BYTES * originals.length);
    Arrays.setAll(originals, k -> copier.copyOf(originals[k]));
    return originals;
  }

  @SuppressWarnings("unchecked") // It compares copies of what the original compared.
  private static @Nullable Comparator<Object> comparator(
      @Nullable Comparator<?> original, Copier copier) {
    return (Comparator<Object>) copier.copyOf(original);
  }

  /**
   * An empty container of the same class; or the substitute, which keeps the order, for a plain one
   * or a view.
   */
  private static Object sameOr(Object original, Class<?> plain, Supplier<Object> substitute)
      throws ReflectiveOperationException {
    Class<?> type = original.getClass();
    boolean keepsClass =
        type != plain && Modifier.isPublic(type.getModifiers()) && type.getEnclosingClass() == null;
    return keepsClass ? type.getConstructor().newInstance() : substitute.get();
  }
}
