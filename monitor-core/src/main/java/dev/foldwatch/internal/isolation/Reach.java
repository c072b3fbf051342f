package dev.foldwatch.internal.isolation;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * All the code that a model's entry methods can reach, and what that code touches.
 *
 * <p>A virtual call is followed into every class that is live: one with an object in the model, or
 * one that the code creates. The analysis grows as new classes turn up. It is not thread-safe.
 */
final class Reach {
  private static final int MOST_METHODS = 20_000;
  private static final Call TO_STRING = new Call(Object.class, "toString", "()Ljava/lang/String;");

  private final Bytecode bytecode;
  private final Consumer<Class<?>> opener;

  /** The classes whose initialisers are being analysed, and may use their own static fields. */
  private final Set<Class<?>> initialising;

  private final Statics statics;
  private final Set<Class<?>> live = new HashSet<>();
  private final Set<Call> virtualCalls = new HashSet<>();
  private final Set<MethodNode> reached = new HashSet<>();
  private final Set<Field> fields = new HashSet<>();
  private final Deque<Task> tasks = new ArrayDeque<>();
  private @Nullable String obstacle;
  private boolean opaque;
  private boolean locks;

  private record Call(Class<?> owner, String name, String descriptor) {
    Call(Method method) {
      this(method.getDeclaringClass(), method.getName(), Type.getMethodDescriptor(method));
    }
  }

  private interface Task {
    void run() throws ClassNotFoundException;
  }

  private Reach(Bytecode bytecode, Consumer<Class<?>> opener, Set<Class<?>> initialising) {
    this.bytecode = bytecode;
    this.opener = opener;
    this.initialising = initialising;
    statics = new Statics(this, bytecode, opener);
  }

  Reach(List<Method> entries, Consumer<Class<?>> opener) {
    this(new Bytecode(), opener, Set.of());
    for (Method entry : entries) {
      tasks.add(() -> call(new Call(entry), !Modifier.isStatic(entry.getModifiers())));
    }
  }

  /** Why a snapshot is not enough to call the model on another thread; null if it is. */
  @Nullable String obstacle() {
    return obstacle;
  }

  /** Whether there is code whose use of fields is unknown. */
  boolean isOpaque() {
    return opaque;
  }

  /**
   * Whether the model takes locks, so that even an object that never changes must not be shared.
   */
  boolean locks() {
    return locks;
  }

  Statics statics() {
    return statics;
  }

  /** The instance fields that a copy of an object needs. */
  List<Field> fieldsInUse(Class<?> type) {
    return Lineage.of(type).stream()
        .filter(owner -> owner != Enum.class)
        .flatMap(owner -> Arrays.stream(owner.getDeclaredFields()))
        .filter(field -> !Modifier.isStatic(field.getModifiers()))
        .filter(
            field ->
                opaque
                    || type.isHidden()
                    || Jdk.owns(field.getDeclaringClass())
                    || fields.contains(field))
        .toList();
  }

  /** Brings the analysis up to date. */
  void settle() {
    do {
      while (!tasks.isEmpty()) {
        try {
          tasks.remove().run();
        } catch (ClassNotFoundException | LinkageError missing) {
          hides("uses " + missing.getMessage() + ", whose bytecode cannot be read");
        }
      }
    } while (statics.inspect());
  }

  /** Whether a class's static initialiser touches nothing but the class's own fields. */
  boolean initialisesQuietly(Class<?> type) {
    Reach trial =
        new Reach(
            bytecode,
            opener,
            Stream.concat(initialising.stream(), Stream.of(type)).collect(Collectors.toSet()));
    trial.tasks.add(() -> trial.enter(type, new Call(type, "<clinit>", "()V")));
    trial.settle();
    return trial.obstacle == null;
  }

  void shares(String reason) {
    obstacle = obstacle == null ? reason : obstacle;
  }

  private void hides(String reason) {
    shares(reason);
    opaque = true;
  }

  /** Notes that the model has an object of a class. */
  void addLive(Class<?> type) {
    if (!type.isArray() && !Jdk.owns(type) && live.add(type)) {
      tasks.add(() -> enliven(type));
    }
  }

  private void enliven(Class<?> type) throws ClassNotFoundException {
    int lambda = type.getName().indexOf("$$Lambda");
    if (lambda >= 0) {
      Class<?> maker = Bytecode.load(type.getName().substring(0, lambda), type);
      for (Handle body : bytecode.lambdaBodies(type, maker)) {
        follow(body, maker);
      }
    }
    if (type.isRecord()) {
      // Its copies are made by this constructor.
      Type[] parts =
          Arrays.stream(type.getRecordComponents())
              .map(part -> Type.getType(part.getType()))
              .toArray(Type[]::new);
      enter(type, new Call(type, "<init>", Type.getMethodDescriptor(Type.VOID_TYPE, parts)));
    }
    List<Call> calls = new ArrayList<>(virtualCalls);
    Lineage.of(type).stream()
        .filter(Jdk::owns)
        .flatMap(owner -> Arrays.stream(owner.getDeclaredMethods()))
        .filter(Jdk::callsBack)
        .map(Call::new)
        .forEach(calls::add);
    for (Call call : calls) {
      if (call.owner.isAssignableFrom(type)) {
        enter(type, call);
      }
    }
  }

  private void call(Call call, boolean virtual) throws ClassNotFoundException {
    Class<?> owner = call.owner;
    if (owner.isArray()
        || owner.getSimpleName().equals("FastMath")
        || (Throwable.class.isAssignableFrom(owner) && call.name.equals("<init>"))) {
      // FastMath is the JDK's maths by other means. A model that throws is past harming the
      // verdict.
      return;
    }
    if (Jdk.owns(owner) && !Jdk.isContained(owner, call.name)) {
      shares("calls " + owner.getName() + "." + call.name);
      opaque |= Jdk.isReflective(owner);
    }
    if (Jdk.owns(owner) && !call.equals(TO_STRING) && Jdk.makesText(call.name, call.descriptor)) {
      call(TO_STRING, true);
    }
    MethodNode declared =
        Jdk.owns(owner) ? null : bytecode.method(owner, call.name, call.descriptor);
    if (!virtual || (declared != null && Modifier.isPrivate(declared.access))) {
      enter(owner, call);
    } else if (virtualCalls.add(call)) {
      for (Class<?> type : List.copyOf(live)) {
        if (owner.isAssignableFrom(type)) {
          enter(type, call);
        }
      }
    }
  }

  /** Queues the method that a call runs on a class: its own, an inherited one, or the defaults. */
  private void enter(Class<?> receiver, Call call) throws ClassNotFoundException {
    for (Class<?> type : Lineage.of(receiver)) {
      MethodNode method =
          Jdk.owns(type) || type.getName().contains("$$Lambda")
              ? null
              : bytecode.method(type, call.name, call.descriptor);
      if (method != null && !Modifier.isAbstract(method.access)) {
        if (reached.size() >= MOST_METHODS) {
          hides("reaches more than " + MOST_METHODS + " methods");
        } else if (reached.add(method)) {
          tasks.add(() -> scan(type, method));
        }
        if (!type.isInterface()) {
          return;
        }
      }
    }
  }

  private void scan(Class<?> type, MethodNode method) throws ClassNotFoundException {
    if (Modifier.isNative(method.access)) {
      hides("calls the native method " + type.getName() + "." + method.name);
    }
    if (Modifier.isSynchronized(method.access) && Modifier.isStatic(method.access)) {
      shares("locks the class " + type.getName());
    }
    locks |= Modifier.isSynchronized(method.access);
    for (AbstractInsnNode instruction : method.instructions) {
      int opcode = instruction.getOpcode();
      locks |= opcode == Opcodes.MONITORENTER;
      if (instruction instanceof FieldInsnNode access) {
        touch(Bytecode.field(access, type), opcode);
      } else if (instruction instanceof MethodInsnNode invoke) {
        call(
            new Call(Bytecode.load(invoke.owner, type), invoke.name, invoke.desc),
            opcode == Opcodes.INVOKEVIRTUAL || opcode == Opcodes.INVOKEINTERFACE);
      } else if (instruction instanceof TypeInsnNode creation && opcode == Opcodes.NEW) {
        create(Bytecode.load(creation.desc, type));
      } else if (instruction instanceof InvokeDynamicInsnNode site) {
        if (!site.bsm.getOwner().startsWith("java/lang/")) {
          hides("makes a dynamic call in " + type.getName());
        }
        if (Jdk.makesText(site.name, site.desc)) {
          call(TO_STRING, true);
        }
        for (Object argument : site.bsmArgs) {
          if (argument instanceof Handle handle) {
            follow(handle, type);
          }
        }
      }
    }
  }

  private void create(Class<?> type) {
    if (!Throwable.class.isAssignableFrom(type)) {
      addLive(type);
    }
  }

  private void touch(Field field, int opcode) throws ClassNotFoundException {
    boolean ownStatic =
        Modifier.isStatic(field.getModifiers()) && initialising.contains(field.getDeclaringClass());
    if (ownStatic || (opcode == Opcodes.PUTFIELD && Modifier.isFinal(field.getModifiers()))) {
      // An initialiser or a constructor fills in what nobody has seen yet.
      return;
    }
    if (opcode == Opcodes.PUTSTATIC) {
      // This names the cause better than a read of the same field does.
      obstacle = opaque ? obstacle : "writes the static field " + Statics.name(field);
    } else if (opcode == Opcodes.GETSTATIC) {
      statics.read(field);
    } else {
      fields.add(field);
    }
  }

  private void follow(Handle handle, Class<?> from) throws ClassNotFoundException {
    int tag = handle.getTag();
    if (tag <= Opcodes.H_PUTSTATIC) {
      fields.add(
          Bytecode.field(
              new FieldInsnNode(
                  Opcodes.GETFIELD, handle.getOwner(), handle.getName(), handle.getDesc()),
              from));
      return;
    }
    Class<?> owner = Bytecode.load(handle.getOwner(), from);
    if (tag == Opcodes.H_NEWINVOKESPECIAL) {
      create(owner);
    }
    call(
        new Call(owner, handle.getName(), handle.getDesc()),
        tag == Opcodes.H_INVOKEVIRTUAL || tag == Opcodes.H_INVOKEINTERFACE);
  }
}
