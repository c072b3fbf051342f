package dev.foldwatch.internal.prove.reader;

import dev.foldwatch.internal.isolation.Jdk;
import dev.foldwatch.internal.prove.reader.Values.Instance;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What one path has written. It lies over the model's own objects, which are only ever read. */
final class Heap {
  private static final int LONGEST_ARRAY = 1 << 20;

  private final Memory memory;
  private final Map<Location, Object> written;

  /** A field or an element. Holders count by identity. */
  private record Location(Object holder, Object member) {
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
      return other instanceof Location that && holder == that.holder && member.equals(that.member);
    }

    @Override
    public int hashCode() {
      return 31 * System.identityHashCode(holder) + member.hashCode();
    }
  }

  /** What all paths have done to the model's own objects. */
  static final class Memory {
    private final Set<Location> read = new HashSet<>();
    private final Set<Location> overwritten = new HashSet<>();

    /** What a call reads before it writes it, such as a counter. That depends on earlier calls. */
    private final Set<Location> carried = new HashSet<>();

    private boolean counts;
    private boolean readsView;

    boolean changesMoreThan(List<Object> arrays) {
      return counts
          || overwritten.stream()
              .anyMatch(
                  location ->
                      arrays.stream()
                          .noneMatch(
                              array ->
                                  array instanceof double[]
                                      && Values.areSame(array, location.holder)));
    }

    /**
     * A list from Arrays.asList is read as it is, and would not show the paths' writes to its
     * array.
     */
    boolean mayHaveReadStaleView() {
      return readsView
          && overwritten.stream().anyMatch(location -> location.holder instanceof Object[]);
    }

    /**
     * Takes all that has proved to be carried as unknown from now on, and says whether there was
     * more.
     */
    boolean findsMoreCarried() {
      return carried.addAll(read.stream().filter(overwritten::contains).toList());
    }
  }

  Heap(Memory memory) {
    this(memory, new LinkedHashMap<>());
  }

  private Heap(Memory memory, Map<Location, Object> written) {
    this.memory = memory;
    this.written = written;
  }

  Heap copy() {
    return new Heap(memory, new LinkedHashMap<>(written));
  }

  int size() {
    return written.size();
  }

  void noteCounter() {
    memory.counts = true;
  }

  void noteView() {
    memory.readsView = true;
  }

  /** Joins another path's writes to these, value by value. */
  void merge(Heap other, BinaryOperator<Object> select) {
    Set<Location> all = new LinkedHashSet<>(written.keySet());
    all.addAll(other.written.keySet());
    all.forEach(
        location -> written.put(location, select.apply(get(location), other.get(location))));
  }

  /** Takes the declaring class as the holder of a static field. */
  Object field(Object holder, Field field) {
    return get(new Location(Values.present(holder), field));
  }

  void setField(Object holder, Field field, Object value) {
    if (!(holder instanceof Instance)) {
      open(field);
    }
    set(new Location(Values.present(holder), field), value);
  }

  Object element(Object array, int index) {
    return get(place(array, index));
  }

  void setElement(Object array, int index, Object value) {
    set(place(array, index), value);
  }

  static Instance newArray(Class<?> type, int length) {
    if (length < 0 || length > LONGEST_ARRAY) {
      throw new Obstacle("makes an array of a negative or very great length");
    }
    return new Instance(type, length);
  }

  Instance arrayOf(Class<?> type, List<?> elements) {
    Instance array = newArray(type, elements.size());
    IntStream.range(0, array.length).forEach(k -> setElement(array, k, elements.get(k)));
    return array;
  }

  List<Object> elements(Object array) {
    return IntStream.range(0, length(array)).mapToObj(k -> element(array, k)).toList();
  }

  static int length(Object array) {
    return Values.present(array) instanceof Instance own ? own.length : Array.getLength(array);
  }

  private static Location place(Object array, int index) {
    if (index < 0 || index >= length(array)) {
      throw Obstacle.thrown("an ArrayIndexOutOfBoundsException");
    }
    return new Location(array, index);
  }

  private void set(Location location, Object value) {
    if (!(location.holder instanceof Instance)) {
      memory.overwritten.add(location);
    }
    written.put(location, value);
  }

  private Object get(Location location) {
    Object value = written.get(location);
    if (value != null) {
      return value;
    } else if (location.holder instanceof Instance own) {
      return Values.zero(
          location.member instanceof Field field ? field.getType() : own.type.getComponentType());
    } else if (memory.carried.contains(location)) {
      return new Values.Unknown(
          "what an earlier call left in "
              + (location.member instanceof Field field ? "the field " + name(field) : "an array"),
          true);
    }
    memory.read.add(location);
    return location.member instanceof Field field
        ? read(location.holder, field)
        : Values.fromJava(
            Array.get(location.holder, (Integer) location.member),
            location.holder.getClass().getComponentType());
  }

  static Object read(Object holder, Field field) {
    try {
      return Values.fromJava(open(field).get(holder), field.getType());
    } catch (IllegalAccessException closed) {
      throw new Obstacle("uses the field " + name(field) + ", which is closed");
    }
  }

  /** The JDK's objects are read only through their methods, which would not see a write. */
  private static Field open(Field field) {
    boolean isJdks = Jdk.owns(field.getDeclaringClass()) && !field.getDeclaringClass().isHidden();
    if ((isJdks && !Modifier.isStatic(field.getModifiers())) || !field.trySetAccessible()) {
      throw new Obstacle("uses the inside of a " + field.getDeclaringClass().getName());
    }
    return field;
  }

  private static String name(Field field) {
    return field.getDeclaringClass().getName() + "." + field.getName();
  }
}
