package dev.foldwatch.internal.isolation;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The methods that some calls can reach, by rapid type analysis: a virtual call is followed into
 * every class that is live, which is one that has an object in the model or in the static state
 * that it reads, or one that the code creates. It grows as new classes turn up.
 */
final class CallGraph {
  private final Bytecode bytecode;
  private final Set<Class<?>> live = new HashSet<>();
  private final Set<Call> virtualCalls = new LinkedHashSet<>();
  private final Map<MethodNode, Class<?>> methods = new LinkedHashMap<>();
  private final Set<Call> jdkCalls = new HashSet<>();
  private final Deque<Task> tasks = new ArrayDeque<>();
  private final Visitor visitor;

  /** A method as a call names it. */
  record Call(Class<?> owner, String name, String descriptor) {
    Call(Method method) {
      this(method.getDeclaringClass(), method.getName(), Type.getMethodDescriptor(method));
    }
  }

  /** Hears once of each thing that is reached. */
  interface Visitor {
    void method(Class<?> owner, MethodNode method) throws ClassNotFoundException;

    /** The owner is the JDK's class whose code runs. */
    void jdkCall(Call call, boolean inherited);

    void lambda(InvokeDynamicInsnNode site, Class<?> maker) throws ClassNotFoundException;

    void unreadable(String className);
  }

  private interface Task {
    void run() throws ClassNotFoundException;
  }

  CallGraph(Bytecode bytecode, Visitor visitor) {
    this.bytecode = bytecode;
    this.visitor = visitor;
  }

  /** Each reached method, with its class. */
  Map<MethodNode, Class<?>> methods() {
    return methods;
  }

  boolean isLive(Class<?> type) {
    return live.contains(type);
  }

  void addLive(Class<?> type) {
    if (!type.isArray() && !Jdk.owns(type) && live.add(type)) {
      tasks.add(() -> enliven(type));
    }
  }

  void addCall(Call call, boolean virtual) {
    tasks.add(() -> follow(call, virtual));
  }

  /** Follows what was added, and says whether there was any. */
  boolean settle() {
    boolean any = !tasks.isEmpty();
    while (!tasks.isEmpty()) {
      try {
        tasks.remove().run();
      } catch (ClassNotFoundException | LinkageError missing) {
        visitor.unreadable(String.valueOf(missing.getMessage()));
      }
    }
    return any;
  }

  private void enliven(Class<?> type) throws ClassNotFoundException {
    if (Bytecode.isLambda(type)) {
      for (InvokeDynamicInsnNode site : bytecode.sitesOf(type)) {
        visitor.lambda(site, Bytecode.makerOf(type));
      }
    }
    for (Call call : virtualCalls) {
      if (call.owner.isAssignableFrom(type)) {
        tasks.add(() -> dispatch(type, call, true));
      }
    }
    for (Class<?> owner : Lineage.of(type)) {
      if (Jdk.owns(owner) && Jdk.isContained(owner)) {
        for (Method method : owner.getDeclaredMethods()) {
          if (Jdk.callsBack(method)) {
            dispatch(type, new Call(method), false);
          }
        }
      }
    }
  }

  private void follow(Call call, boolean virtual) throws ClassNotFoundException {
    boolean isJdk = call.owner.isArray() || Jdk.owns(call.owner);
    if (isJdk && jdkCalls.add(call)) {
      visitor.jdkCall(call, false);
    }
    MethodNode declared = isJdk ? null : bytecode.method(call.owner, call.name, call.descriptor);
    if (!virtual || (declared != null && (declared.access & Opcodes.ACC_PRIVATE) != 0)) {
      dispatch(call.owner, call, true);
    } else if (virtualCalls.add(call)) {
      for (Class<?> type : live) {
        if (call.owner.isAssignableFrom(type)) {
          tasks.add(() -> dispatch(type, call, true));
        }
      }
    }
  }

  /**
   * Reaches the method that a call runs on a class: its own, an inherited one, or the defaults.
   *
   * @param byModel whether the model makes the call, and not the JDK
   */
  private void dispatch(Class<?> receiver, Call call, boolean byModel)
      throws ClassNotFoundException {
    if (receiver.isArray() || Jdk.owns(receiver)) {
      return;
    }
    for (Class<?> type : Lineage.of(receiver)) {
      boolean found =
          Jdk.owns(type)
              ? inherit(type, call, byModel)
              : !Bytecode.isLambda(type) && enter(type, call);
      if ((found && !type.isInterface()) || call.name.equals("<clinit>")) {
        return;
      }
    }
  }

  private boolean inherit(Class<?> type, Call call, boolean byModel) {
    for (Method method : type.getDeclaredMethods()) {
      if (method.getName().equals(call.name)
          && !Modifier.isAbstract(method.getModifiers())
          && Type.getMethodDescriptor(method).equals(call.descriptor)) {
        if (byModel) {
          visitor.jdkCall(new Call(method), true);
        }
        return true;
      }
    }
    return false;
  }

  private boolean enter(Class<?> type, Call call) throws ClassNotFoundException {
    MethodNode method = bytecode.method(type, call.name, call.descriptor);
    if (method == null || Modifier.isAbstract(method.access)) {
      return false;
    }
    if (methods.putIfAbsent(method, type) == null) {
      tasks.add(() -> visitor.method(type, method));
    }
    return true;
  }
}
