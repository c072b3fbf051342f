package dev.foldwatch.internal.isolation;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Properties;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Copies the JDK's collections and maps through their public methods. Their fields are closed
 * without an agent, and a copy of them would file each key under the hash of its original.
 *
 * <p>Adding the elements anew can give another container: the host may have changed a key since it
 * was added, so that it now equals another or sorts elsewhere. Such a container is kept.
 */
final class ContainerPlans {
  private ContainerPlans() {}

  /** The host may be all that holds a key, and nothing would hold its copy. */
  private static final class HeldKeys extends WeakHashMap<@Nullable Object, @Nullable Object> {
    private final List<@Nullable Object> keys = new ArrayList<>();

    @Override
    public @Nullable Object put(@Nullable Object key, @Nullable Object value) {
      keys.add(key);
      return super.put(key, value);
    }
  }

  /** Files the keys of a map that was copied by its fields under their own hashes. */
  @SuppressWarnings("unchecked") // It takes back what it held.
  static void rehash(Object original, Object copy, Copier copier) {
    Map<@Nullable Object, @Nullable Object> map = (Map<@Nullable Object, @Nullable Object>) copy;
    copier.last(
        () -> {
          @Nullable Object[] parts = pairs(map);
          if (hasPlainKeys(parts)) {
            return;
          }
          if (overridesRefill(map.getClass())) {
            copier.keep(original);
          } else {
            refill(map, parts);
            copier.keepUnless(original, () -> 2 * map.size() == parts.length);
          }
        },
        true);
  }

  /** A subclass's own {@code put} may convert or count what it is given. */
  private static boolean overridesRefill(Class<?> type) {
    return Lineage.of(type).stream()
        .filter(owner -> !Jdk.owns(owner))
        .flatMap(owner -> Arrays.stream(owner.getDeclaredMethods()))
        .anyMatch(method -> method.getName().equals("put") || method.getName().equals("clear"));
  }

  private static boolean hasPlainKeys(@Nullable Object[] pairs) {
    return IntStream.range(0, pairs.length / 2).allMatch(k -> isPlainKey(pairs[2 * k]));
  }

  /** Whether two arrays have the same length and, if their order counts, the same objects. */
  private static boolean agree(@Nullable Object[] one, @Nullable Object[] other, boolean ordered) {
    return one.length == other.length
        && (!ordered || IntStream.range(0, one.length).allMatch(k -> one[k] == other[k]));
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

  /** Whether a key's hash and order cannot depend on what is still to be filled in. */
  private static boolean isPlainKey(@Nullable Object key) {
    return key == null || key instanceof Enum<?> || Jdk.isImmutable(key.getClass());
  }

  @SuppressWarnings("unchecked") // The copy takes whatever the original held.
  static Object copyCollection(Object original, Copier copier) throws ReflectiveOperationException {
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
          boolean ordered = copy instanceof SortedSet<?> || copy instanceof Queue<?>;
          boolean keyed =
              !(copy instanceof List<?>)
                  && (ordered || !Arrays.stream(elements).allMatch(ContainerPlans::isPlainKey));
          copier.last(
              () -> {
                copy.clear();
                copy.addAll(Arrays.asList(elements));
              },
              keyed);
          if (keyed) {
            copier.keepUnless(original, () -> agree(copy.toArray(), elements, ordered));
          }
        });
    return copy;
  }

  @SuppressWarnings("unchecked") // The copy takes whatever the original held.
  static Object copyMap(Object original, Copier copier) throws ReflectiveOperationException {
    Map<@Nullable Object, @Nullable Object> copy =
        (Map<@Nullable Object, @Nullable Object>) emptyLike(original, copier);
    copier.later(
        () -> {
          @Nullable Object[] parts = copies(pairs((Map<?, ?>) original), copier);
          boolean ordered = copy instanceof SortedMap<?, ?>;
          boolean keyed = ordered || !hasPlainKeys(parts);
          copier.last(() -> refill(copy, parts), keyed);
          copier.keepUnless(
              original,
              () ->
                  !keepsHeldEntry((Map<?, ?>) original, copier)
                      && (!keyed || agree(pairs(copy), parts, ordered)));
        });
    return copy;
  }

  private static Object emptyLike(Object map, Copier copier) throws ReflectiveOperationException {
    if (map instanceof EnumMap<?, ?> byEnum) {
      return byEnum.clone();
    }
    if (map instanceof LinkedHashMap<?, ?> linked) {
      return linked.clone();
    }
    if (map instanceof Properties properties) {
      return new Properties(defaultsOf(properties));
    }
    if (map instanceof WeakHashMap<?, ?>) {
      return new HeldKeys();
    }
    if (map instanceof SortedMap<?, ?> sorted) {
      Comparator<Object> order = comparator(sorted.comparator(), copier);
      return map instanceof ConcurrentSkipListMap<?, ?>
          ? new ConcurrentSkipListMap<>(order)
          : new TreeMap<>(order);
    }
    return sameOr(map, HashMap.class, LinkedHashMap::new);
  }

  /** A clone would share the defaults with the host. */
  private static Properties defaultsOf(Properties properties) {
    Properties cleared = (Properties) properties.clone();
    cleared.clear();
    Properties defaults = new Properties();
    cleared.stringPropertyNames().forEach(name -> defaults.put(name, cleared.getProperty(name)));
    return defaults;
  }

  /** An entry that the model holds by itself would be no part of the map's copy. */
  private static boolean keepsHeldEntry(Map<?, ?> original, Copier copier) {
    if (!copier.hasCopiedEntries()) {
      return false;
    }
    List<?> held = original.entrySet().stream().filter(copier::hasCopied).toList();
    held.forEach(copier::keep);
    return !held.isEmpty();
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
