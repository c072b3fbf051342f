package dev.foldwatch.internal.isolation;

import dev.foldwatch.internal.isolation.CallGraph.Call;
import dev.foldwatch.internal.text.Numbers;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** What the code in a {@link CallGraph} touches. It is not thread-safe. */
final class Effects implements CallGraph.Visitor {
  /** Past this, the analysis would hold up the simulation for many seconds. */
  private static final int MOST_METHODS = 20_000;

  private static final Call TO_STRING = new Call(Object.class, "toString", "()Ljava/lang/String;");
  private static final Call RUN = new Call(Runnable.class, "run", "()V");

  final CallGraph graph;
  final Obstacles obstacles = new Obstacles();
  final Statics statics;

  /** The instance fields that the code reads. */
  final Set<Field> reads = new HashSet<>();

  final Set<InvokeDynamicInsnNode> lambdas = new LinkedHashSet<>();

  private final Bytecode bytecode;
  private final Opener opener;

  /** The classes whose initialisers are being analysed, and may use their own static fields. */
  private final Set<Class<?>> initialising;

  /** The JDK's classes that are called and are not contained. */
  private final Set<Class<?>> externalOwners = new HashSet<>();

  private boolean locks;
  private boolean exits;
  private boolean changesInheritedState;

  Effects(Bytecode bytecode, Opener opener, Set<Class<?>> initialising) {
    this.bytecode = bytecode;
    this.opener = opener;
    this.initialising = initialising;
    graph = new CallGraph(bytecode, this);
    statics = new Statics(this, bytecode, opener);
  }

  /** Whether the code takes locks, so that even an object that never changes must not be shared. */
  boolean locks() {
    return locks;
  }

  /** Whether it calls {@code System.exit} or the like. */
  boolean exits() {
    return exits;
  }

  /** Whether it may write fields that a class inherits from the JDK, which no bytecode shows. */
  boolean changesInheritedState() {
    return changesInheritedState;
  }

  /** Whether it may call what a class inherits from one of the JDK's that is not contained. */
  boolean mayUseBaseOf(Class<?> type) {
    return obstacles.hasUnknownCode()
        || externalOwners.stream()
            .anyMatch(owner -> owner != Object.class && owner.isAssignableFrom(type));
  }

  /** Brings the analysis up to date. */
  void settle() {
    graph.settle();
    do {
      statics.inspect();
    } while (graph.settle());
  }

  /** Whether a class's static initialiser touches nothing that can change but its own fields. */
  boolean initialisesQuietly(Class<?> type) {
    Set<Class<?>> more = new HashSet<>(initialising);
    return !more.add(type) || isQuiet(new Call(type, "<clinit>", "()V"), more);
  }

  /** Whether a constructor touches nothing that can change but its arguments. */
  boolean isQuiet(Constructor<?> constructor) {
    Call call =
        new Call(
            constructor.getDeclaringClass(), "<init>", Type.getConstructorDescriptor(constructor));
    return isQuiet(call, initialising);
  }

  private boolean isQuiet(Call call, Set<Class<?>> owners) {
    Effects trial = new Effects(bytecode, opener, owners);
    trial.graph.addCall(call, false);
    trial.settle();
    return trial.obstacles.reason() == null;
  }

  @Override
  public void unreadable(String className) {
    obstacles.hides("uses " + className + ", whose bytecode cannot be read");
  }

  @Override
  public void jdkCall(Call call, boolean inherited) {
    Class<?> owner = call.owner();
    if (Jdk.isReflective(owner, call.name())) {
      obstacles.hides("calls " + owner.getName() + "." + call.name());
    } else if (!Jdk.isContained(owner, call.name())) {
      obstacles.acts("calls " + owner.getName() + "." + call.name());
      externalOwners.add(owner);
    }
    exits |= Jdk.endsTheJvm(owner, call.name());
    changesInheritedState |=
        inherited && !Jdk.onlyReads(call.name()) && !Throwable.class.isAssignableFrom(owner);
    if (!inherited && Jdk.makesText(call.name(), call.descriptor()) && !(owner == Object.class)) {
      graph.addCall(TO_STRING, true);
    }
    if (call.descriptor().contains("Ljava/lang/Runnable;")) {
      graph.addCall(RUN, true);
    }
  }

  @Override
  public void lambda(InvokeDynamicInsnNode site, Class<?> maker) throws ClassNotFoundException {
    if (lambdas.add(site)) {
      follow((Handle) site.bsmArgs[1], maker);
      // A lambda has its interface's default methods.
      graph.addLive(Bytecode.load(Type.getReturnType(site.desc).getInternalName(), maker));
    }
  }

  @Override
  public void method(Class<?> type, MethodNode method) throws ClassNotFoundException {
    if (graph.methods().size() > MOST_METHODS) {
      obstacles.hides("reaches more than " + Numbers.count(MOST_METHODS, "method"));
      return;
    }
    if (Modifier.isNative(method.access)) {
      obstacles.hides("calls the native method " + type.getName() + "." + method.name);
    }
    if (Modifier.isStatic(method.access) || method.name.equals("<init>")) {
      statics.initialise(type);
    }
    boolean locking = Modifier.isSynchronized(method.access);
    boolean namesClass = locking && Modifier.isStatic(method.access);
    for (AbstractInsnNode instruction : method.instructions) {
      locking |= instruction.getOpcode() == Opcodes.MONITORENTER;
      namesClass |= instruction instanceof LdcInsnNode constant && constant.cst instanceof Type;
      scan(instruction, type);
    }
    locks |= locking;
    if (locking && namesClass) {
      obstacles.depends("locks a class in " + type.getName() + "." + method.name);
    }
  }

  private void scan(AbstractInsnNode instruction, Class<?> from) throws ClassNotFoundException {
    int opcode = instruction.getOpcode();
    if (instruction instanceof FieldInsnNode access) {
      touch(Bytecode.field(Bytecode.load(access.owner, from), access.name), opcode);
    } else if (instruction instanceof MethodInsnNode invoke) {
      call(
          new Call(Bytecode.load(invoke.owner, from), invoke.name, invoke.desc),
          opcode == Opcodes.INVOKEVIRTUAL || opcode == Opcodes.INVOKEINTERFACE);
    } else if (instruction instanceof TypeInsnNode creation && opcode == Opcodes.NEW) {
      graph.addLive(Bytecode.load(creation.desc, from));
    } else if (instruction instanceof InvokeDynamicInsnNode site) {
      link(site, from);
    } else if (instruction instanceof LdcInsnNode constant) {
      if (constant.cst instanceof Type named && named.getSort() == Type.OBJECT) {
        // As in EnumSet.allOf, a class literal leads to its constants with no field read.
        statics.addConstantsOf(Bytecode.load(named.getInternalName(), from));
      } else if (!(constant.cst instanceof Type
          || constant.cst instanceof Number
          || constant.cst instanceof String)) {
        obstacles.hides("has a dynamic constant in " + from.getName());
      }
    }
  }

  private void call(Call call, boolean virtual) throws ClassNotFoundException {
    if (Jdk.isPlainFastMath(call.owner(), call.name(), call.descriptor())) {
      Type result = Type.getReturnType(call.descriptor());
      if (result.getSort() == Type.OBJECT) {
        graph.addLive(Bytecode.load(result.getInternalName(), call.owner()));
      }
    } else {
      graph.addCall(call, virtual);
    }
  }

  private void link(InvokeDynamicInsnNode site, Class<?> from) throws ClassNotFoundException {
    if (Bytecode.makesLambda(site)) {
      lambda(site, from);
      return;
    }
    if (!site.bsm.getOwner().startsWith("java/lang/")) {
      obstacles.hides("makes a dynamic call in " + from.getName());
    }
    if (Jdk.makesText(site.name, site.desc)) {
      graph.addCall(TO_STRING, true);
    }
    for (Object argument : site.bsmArgs) {
      if (argument instanceof Handle handle) {
        follow(handle, from);
      }
    }
  }

  private void touch(Field field, int opcode) throws ClassNotFoundException {
    if (opcode == Opcodes.GETFIELD) {
      reads.add(field);
    } else if (opcode != Opcodes.PUTFIELD && !initialising.contains(field.getDeclaringClass())) {
      if (opcode == Opcodes.PUTSTATIC) {
        obstacles.acts("writes the static field " + Statics.name(field));
      } else {
        statics.read(field);
      }
    }
  }

  private void follow(Handle handle, Class<?> from) throws ClassNotFoundException {
    int tag = handle.getTag();
    Class<?> owner = Bytecode.load(handle.getOwner(), from);
    if (tag == Opcodes.H_GETFIELD) {
      reads.add(Bytecode.field(owner, handle.getName()));
    } else if (tag <= Opcodes.H_PUTSTATIC) {
      obstacles.hides("has a handle on the field " + owner.getName() + "." + handle.getName());
    } else {
      if (tag == Opcodes.H_NEWINVOKESPECIAL) {
        graph.addLive(owner);
      }
      call(
          new Call(owner, handle.getName(), handle.getDesc()),
          tag == Opcodes.H_INVOKEVIRTUAL || tag == Opcodes.H_INVOKEINTERFACE);
    }
  }
}
