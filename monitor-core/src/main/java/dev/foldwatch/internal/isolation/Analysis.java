package dev.foldwatch.internal.isolation;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one kind of model. All its integrators share it, and it grows as they meet
 * objects of new classes.
 */
final class Analysis {
  private final List<Entry> entries;
  private final Opener opener;
  private final Effects effects;
  private final Set<Class<?>> met = new HashSet<>();
  private final Set<Method> held = new HashSet<>();
  private boolean fullWanted;
  private volatile boolean holdsCursor;
  private volatile Facts facts;

  /** The state of the analysis at one time. What was copied under an earlier one may lack parts. */
  static final class Facts {
    /** Why a copy is not enough to call the model on another thread; null if it is. */
    final @Nullable String obstacle;

    /** Whether copies have every reference, and not only those that the model's code reads. */
    final boolean full;

    final boolean exits;
    private final List<Field> statics;
    private final List<Class<?>> awaited;
    private final Map<Class<?>, Plan> plans = new ConcurrentHashMap<>();
    private final Map<Class<?>, Layout> layouts = new ConcurrentHashMap<>();
    private volatile @Nullable Set<Object> constants;
    private volatile @Nullable Boolean writesNothing;

    private Facts(Effects effects, boolean fullWanted) {
      obstacle = effects.obstacles.reason();
      full = fullWanted || obstacle != null;
      exits = effects.exits();
      statics = effects.statics.readable();
      awaited = effects.statics.awaited();
    }
  }

  Analysis(List<Entry> entries, Bytecode bytecode, Opener opener) {
    this.entries = entries;
    this.opener = opener;
    effects = new Effects(bytecode, opener, Set.of());
    facts = new Facts(effects, false);
  }

  Facts facts() {
    return facts;
  }

  /** Makes all later copies full, because one that was not has failed. */
  synchronized void copyInFull() {
    if (!facts.full) {
      fullWanted = true;
      settle();
    }
  }

  /**
   * Notes that the model holds an object which can change and cannot be copied.
   *
   * @throws Uncopyable if the model may reach originals through it that cannot be found
   */
  synchronized void keeps(Object original) {
    if (Jdk.hidesReferences(original) && effects.mayUseBaseOf(original.getClass())) {
      throw Uncopyable.forGood(
          "holds a " + original.getClass().getName() + ", which may lead to any of its parts");
    }
    if (facts.obstacle == null) {
      effects.obstacles.depends(cannotCopy(original));
      settle();
    }
  }

  static String cannotCopy(Object original) {
    return "holds a " + original.getClass().getName() + ", which cannot be copied";
  }

  /** Analyses the entry methods, given the first objects that they are called on. */
  synchronized void begin(@Nullable Object[] roots) {
    for (Object root : roots) {
      if (root != null) {
        meet(root.getClass());
      }
    }
    for (Entry entry : entries) {
      addCall(entry.method());
    }
    settle();
  }

  Plan planOf(Object object) {
    Plan plan = facts.plans.get(object.getClass());
    return plan != null ? plan : newPlan(object.getClass());
  }

  /** Notes what an object's class does not tell. It takes time in proportion to its size. */
  void examine(Object object) {
    if (object instanceof Method method) {
      learn(method);
    } else if (object instanceof LinkedHashMap<?, ?> map && !holdsCursor && mayReorder(map)) {
      learnOfCursor();
    }
  }

  Layout layoutOf(Object object) {
    Layout layout = facts.layouts.get(object.getClass());
    return layout != null ? layout : newLayout(object.getClass());
  }

  private synchronized Plan newPlan(Class<?> type) {
    learn(type);
    Plan plan = Plans.of(type, effects, facts.full, opener);
    facts.plans.put(type, plan);
    return plan;
  }

  private synchronized Layout newLayout(Class<?> type) {
    learn(type);
    Layout layout = Layout.of(type, effects.reads, opener);
    facts.layouts.put(type, layout);
    return layout;
  }

  private void learn(Class<?> type) {
    if (meet(type)) {
      settle();
    }
  }

  /** A method that the model holds is one that it may invoke. */
  private synchronized void learn(Method method) {
    if (held.add(method)) {
      addCall(method);
      settle();
    }
  }

  /** Whether a map moves an entry to its end when that is read. Only a trial can tell. */
  @SuppressWarnings("NonApiType") // Map has neither an access order nor clone().
  private static boolean mayReorder(LinkedHashMap<?, ?> map) {
    if (!Jdk.owns(map.getClass())) {
      return true;
    }
    @SuppressWarnings("unchecked") // It is emptied first.
    Map<Integer, Integer> trial = (Map<Integer, Integer>) map.clone();
    trial.clear();
    List.of(0, 1, 0).forEach(key -> trial.put(key, key));
    return trial.keySet().iterator().next() == 1;
  }

  private synchronized void learnOfCursor() {
    holdsCursor = true;
    settle();
  }

  private void addCall(Method method) {
    effects.graph.addCall(new CallGraph.Call(method), !Modifier.isStatic(method.getModifiers()));
  }

  /** Says whether the class may change what is known. */
  private boolean meet(Class<?> type) {
    if (type.isArray() || !met.add(type)) {
      return false;
    }
    if (Jdk.owns(type)) {
      boolean cursor =
          Iterator.class.isAssignableFrom(type)
              || BaseStream.class.isAssignableFrom(type)
              || Layout.isExternal(type);
      holdsCursor |= cursor;
      return cursor;
    }
    if (Proxy.isProxyClass(type)) {
      // It calls its handler, which as a rule passes the call on to another object.
      for (Class<?> face : type.getInterfaces()) {
        Arrays.stream(face.getMethods()).forEach(this::addCall);
      }
      Arrays.stream(InvocationHandler.class.getMethods())
          .filter(method -> method.getName().equals("invoke"))
          .forEach(this::addCall);
    }
    effects.statics.addObjectOf(type);
    return true;
  }

  private void settle() {
    effects.settle();
    facts = new Facts(effects, fullWanted);
  }

  /** Whether the model is proved to leave the host's objects as they are. */
  boolean writesNothing() {
    Boolean known = facts.writesNothing;
    return known != null ? known : proveWritesAbsent();
  }

  private synchronized boolean proveWritesAbsent() {
    // Merely reading from an iterator, a stream, a thread-local or an LRU map can change it.
    boolean absent = !holdsCursor && Writes.areAbsent(entries, effects);
    facts.writesNothing = absent;
    return absent;
  }

  /** The values of the static fields that the model reads. */
  List<@Nullable Object> staticRoots() {
    for (Class<?> type : facts.awaited) {
      switch (Initialisation.of(type, opener)) {
        case DONE -> markInitialised(type);
        case UNKNOWN ->
            throw Uncopyable.forGood(
                "may share objects with the static fields of " + type.getName());
        case PENDING -> {}
      }
    }
    List<@Nullable Object> values = new ArrayList<>();
    try {
      for (Field field : facts.statics) {
        values.add(field.get(null));
      }
    } catch (IllegalAccessException | LinkageError fault) {
      throw Uncopyable.forNow(fault);
    }
    return values;
  }

  private synchronized void markInitialised(Class<?> type) {
    effects.statics.markInitialised(type);
    settle();
  }

  /**
   * The objects that the model reaches through static fields. Copies of them would be neither the
   * same as those, nor in step with them.
   */
  Set<Object> staticObjects() {
    Facts now = facts;
    Set<Object> objects = now.constants;
    if (objects == null) {
      objects = Survey.of(staticRoots(), this, Integer.MAX_VALUE);
      now.constants = now.obstacle == null ? objects : null;
    }
    return objects;
  }
}
