package dev.foldwatch.internal.isolation;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * The static state that a model reads, and whether it is known not to change. An enum's constants
 * are such state too, since they cannot be copied.
 */
final class Statics {
  private final Effects effects;
  private final Bytecode bytecode;
  private final Opener opener;
  private final Set<Field> seen = new HashSet<>();

  /**
   * The fields that lead to objects, each with how many dimensions of array are proved constant.
   */
  private final Map<Field, Integer> roots = new LinkedHashMap<>();

  /** For each class that is used, whether it is initialised or may be without harm. */
  private final Map<Class<?>, Boolean> usable = new HashMap<>();

  private final Set<Class<?>> instantiated = new HashSet<>();

  Statics(Effects effects, Bytecode bytecode, Opener opener) {
    this.effects = effects;
    this.bytecode = bytecode;
    this.opener = opener;
  }

  static String name(Field field) {
    return field.getDeclaringClass().getName() + "." + field.getName();
  }

  /** Notes that an object of a class exists. */
  void addObjectOf(Class<?> type) {
    try {
      for (Class<?> owner = Bytecode.isLambda(type) ? Bytecode.makerOf(type) : type;
          owner != null;
          owner = owner.getSuperclass()) {
        if (instantiated.add(owner)) {
          addConstantsOf(owner);
        }
      }
    } catch (ClassNotFoundException | LinkageError missing) {
      effects.unreadable(type.getName());
    }
    effects.graph.addLive(type);
  }

  void addConstantsOf(Class<?> type) throws ClassNotFoundException {
    if (type.isEnum()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.isEnumConstant()) {
          read(field);
        }
      }
    }
  }

  /** Notes that the model's code would initialise a class, which the host might never have done. */
  void initialise(Class<?> type) throws ClassNotFoundException {
    if (Jdk.owns(type) || usable.containsKey(type)) {
      return;
    }
    boolean harmless =
        bytecode.method(type, "<clinit>", "()V") == null
            || isInitialised(type)
            || effects.initialisesQuietly(type);
    usable.put(type, harmless);
    if (!harmless) {
      effects.obstacles.acts("may initialise " + type.getName() + ", with side effects");
    }
    if (type.getSuperclass() != null) {
      initialise(type.getSuperclass());
      usable.put(type, harmless && usable.getOrDefault(type.getSuperclass(), true));
    }
  }

  private boolean isInitialised(Class<?> type) {
    Initialisation state = Initialisation.of(type, opener);
    return state == Initialisation.DONE
        || (state == Initialisation.UNKNOWN && instantiated.contains(type));
  }

  void read(Field field) throws ClassNotFoundException {
    Class<?> owner = field.getDeclaringClass();
    if (!seen.add(field) || (Jdk.owns(owner) && Jdk.isContained(owner))) {
      return;
    }
    initialise(owner);
    int dimensions = 0;
    if (Jdk.owns(owner) || !Modifier.isFinal(field.getModifiers())) {
      effects.obstacles.depends("uses the static field " + name(field) + ", which can change");
    } else if (field.getType().isArray()
        && (field.isSynthetic() || ConstantTable.isConstant(field, bytecode))) {
      // Synthetic ones are the compiler's own tables, for switches and enums.
      dimensions = Type.getType(field.getType()).getDimensions();
    }
    if (!field.getType().isPrimitive() && !Jdk.owns(owner)) {
      if (opener.opens(field)) {
        roots.put(field, dimensions);
      } else {
        effects.obstacles.hides("uses " + name(field) + ", which cannot be read");
      }
    }
  }

  /** The fields that lead to objects. Each may be read without running a harmful initialiser. */
  List<Field> readable() {
    return roots.keySet().stream()
        .filter(field -> usable.getOrDefault(field.getDeclaringClass(), false))
        .toList();
  }

  /** The classes whose fields are not {@link #readable} until the host initialises them. */
  List<Class<?>> awaited() {
    return roots.keySet().stream()
        .<Class<?>>map(Field::getDeclaringClass)
        .distinct()
        .filter(type -> !usable.getOrDefault(type, false))
        .toList();
  }

  void markInitialised(Class<?> type) {
    usable.put(type, true);
  }

  /** Makes the static objects' classes live, until one proves able to change. */
  void inspect() {
    Set<Object> visited = Collections.newSetFromMap(new IdentityHashMap<>());
    Map<Class<?>, Layout> layouts = new HashMap<>();
    for (Field root : readable()) {
      if (effects.obstacles.reason() == null && !isConstant(root, visited, layouts)) {
        Class<?> owner = root.getDeclaringClass();
        effects.obstacles.depends(
            owner.isEnum() && (root.isSynthetic() || root.isEnumConstant())
                ? "uses the enum " + owner.getName() + ", whose constants can change"
                : "uses the static object " + name(root) + ", which can change");
      }
    }
  }

  private boolean isConstant(Field root, Set<Object> visited, Map<Class<?>, Layout> layouts) {
    List<@Nullable Object> pending = new ArrayList<>();
    try {
      addElements(root.get(null), roots.getOrDefault(root, 0), pending);
      while (!pending.isEmpty()) {
        Object next = pending.remove(pending.size() - 1);
        if (next != null && !Jdk.isImmutable(next.getClass()) && visited.add(next)) {
          Layout layout = layouts.get(next.getClass());
          if (layout == null) {
            addObjectOf(next.getClass());
            layout = Layout.of(next.getClass(), effects.reads, opener);
            layouts.put(next.getClass(), layout);
          }
          if (!layout.isConstant() || (effects.locks() && !(next instanceof Enum<?>))) {
            return false;
          }
          layout.addReferences(next, pending);
        }
      }
      return true;
    } catch (IllegalAccessException | LinkageError unreadable) {
      return false;
    }
  }

  private static void addElements(
      @Nullable Object value, int dimensions, List<@Nullable Object> elements) {
    if (dimensions == 0) {
      elements.add(value);
    } else if (value instanceof Object[] array) {
      for (Object element : array) {
        addElements(element, dimensions - 1, elements);
      }
    }
  }
}
