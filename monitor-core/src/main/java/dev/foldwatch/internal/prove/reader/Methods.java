package dev.foldwatch.internal.prove.reader;

import dev.foldwatch.internal.isolation.Bytecode;
import dev.foldwatch.internal.isolation.Initialisation;
import dev.foldwatch.internal.isolation.Jdk;
import dev.foldwatch.internal.isolation.Lineage;
import dev.foldwatch.internal.isolation.Opener;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the classes, fields and method bodies that instructions mean, as the JVM would. */
final class Methods {
  private final Bytecode bytecode = Bytecode.withLines();
  private final Map<List<Object>, Body> bodies = new HashMap<>();
  private final Map<FieldInsnNode, Field> fields = new HashMap<>();

  private final Set<Class<?>> initialised = new HashSet<>();

  /** A method, with the class that declares it. */
  record Body(Class<?> owner, MethodNode code) {
    boolean has(int modifier) {
      return (code.access & modifier) != 0;
    }

    boolean isLookup() {
      return code.invisibleAnnotations != null
          && code.invisibleAnnotations.stream()
              .anyMatch(mark -> mark.desc.equals(Type.getDescriptor(Lookup.class)));
    }

    /** Where an instruction is, for a message; null within the JDK. */
    @Nullable String place(int index) {
      AbstractInsnNode before = code.instructions.get(index);
      while (before != null && !(before instanceof LineNumberNode)) {
        before = before.getPrevious();
      }
      return Jdk.owns(owner)
          ? null
          : owner.getName()
              + "."
              + code.name
              + (before instanceof LineNumberNode line ? " at line " + line.line : "");
    }

    /** Whether the code from an instruction on runs straight into a throw. */
    boolean onlyThrows(int index) {
      AbstractInsnNode next = code.instructions.get(index);
      while (next.getOpcode() != Opcodes.ATHROW
          && !(next instanceof JumpInsnNode)
          && (next.getOpcode() < Opcodes.RET || next.getOpcode() > Opcodes.RETURN)) {
        next = next.getNext();
      }
      return next.getOpcode() == Opcodes.ATHROW;
    }

    /** Whether it has a handler that does more than throw again. */
    boolean mayRecover() {
      return !code.tryCatchBlocks.isEmpty()
          && code.tryCatchBlocks.stream()
              .anyMatch(block -> !onlyThrows(code.instructions.indexOf(block.handler)));
    }

    boolean hasHandlerAt(int index) {
      return code.tryCatchBlocks.stream()
          .anyMatch(
              block ->
                  code.instructions.indexOf(block.start) <= index
                      && index < code.instructions.indexOf(block.end));
    }
  }

  static Class<?> load(String internalName, Class<?> from) {
    try {
      return Bytecode.load(internalName, from);
    } catch (ClassNotFoundException missing) {
      throw unreadable(missing);
    }
  }

  private static Obstacle unreadable(ClassNotFoundException missing) {
    return new Obstacle("uses " + missing.getMessage() + ", whose bytecode cannot be read");
  }

  /** Takes the class as a descriptor may name it, primitive or not. */
  static Class<?> load(Type type, Class<?> from) {
    return load("[" + type.getDescriptor(), from).getComponentType();
  }

  Field field(FieldInsnNode access, Class<?> from) {
    return fields.computeIfAbsent(
        access,
        key ->
            lookUp(load(access.owner, from), access)
                .findFirst()
                .orElseThrow(() -> new Obstacle("uses the hidden field " + access.name)));
  }

  /** In the JVM's order: the class, its interfaces, and then its superclass. */
  private static Stream<Field> lookUp(Class<?> type, FieldInsnNode access) {
    return Stream.concat(
        Arrays.stream(type.getDeclaredFields())
            .filter(
                field ->
                    field.getName().equals(access.name)
                        && Type.getDescriptor(field.getType()).equals(access.desc)),
        Stream.concat(Arrays.stream(type.getInterfaces()), Stream.ofNullable(type.getSuperclass()))
            .flatMap(parent -> lookUp(parent, access)));
  }

  /** The class of a static field. To read that too early would run the class's initialiser. */
  Class<?> holderOf(Field field) {
    Class<?> type = field.getDeclaringClass();
    if (!initialised.contains(type)
        && !Jdk.owns(type)
        && Initialisation.of(type, Opener.NONE) == Initialisation.PENDING) {
      throw new Obstacle("uses " + type.getName() + ", which is not yet initialised");
    }
    initialised.add(type);
    return type;
  }

  static Class<?> makerOf(Class<?> lambda) {
    try {
      return Bytecode.makerOf(lambda);
    } catch (ClassNotFoundException missing) {
      throw unreadable(missing);
    }
  }

  List<InvokeDynamicInsnNode> sitesOf(Class<?> lambda) {
    try {
      return bytecode.sitesOf(lambda);
    } catch (ClassNotFoundException missing) {
      throw unreadable(missing);
    }
  }

  /** The method that a class declares or inherits. */
  Body resolve(Class<?> type, String name, String descriptor) {
    return select(type, null, name, descriptor);
  }

  /** The one that overrides a resolved method in an object's class. */
  Body dispatch(Class<?> type, Body resolved) {
    return resolved.has(Modifier.PRIVATE)
        ? resolved
        : select(type, resolved, resolved.code.name, resolved.code.desc);
  }

  private Body select(Class<?> type, @Nullable Body overridden, String name, String descriptor) {
    return bodies.computeIfAbsent(
        List.of(type, overridden == null ? "" : overridden.owner, name, descriptor),
        key -> {
          Body found = null;
          for (Class<?> owner : Lineage.of(type)) {
            Body own =
                owner.isHidden() || owner.isArray() ? null : declared(owner, name, descriptor);
            if (own != null && (overridden == null || overrides(own, overridden))) {
              if (!owner.isInterface()) {
                return own;
              }
              // Of the interfaces' methods, the most specific counts.
              found = found == null || found.owner.isAssignableFrom(owner) ? own : found;
            }
          }
          return Optional.ofNullable(found)
              .orElseThrow(() -> new Obstacle("calls " + type.getName() + "." + name));
        });
  }

  private static boolean overrides(Body own, Body other) {
    boolean isInReach =
        other.has(Modifier.PUBLIC | Modifier.PROTECTED)
            || own.owner.getPackageName().equals(other.owner.getPackageName());
    if (!isInReach) {
      throw new Obstacle("calls " + other.code.name + ", which classes of two packages declare");
    }
    return !own.has(Modifier.PRIVATE | Modifier.STATIC);
  }

  private @Nullable Body declared(Class<?> owner, String name, String descriptor) {
    try {
      MethodNode code = bytecode.method(owner, name, descriptor);
      for (AnnotationNode mark :
          code == null || code.invisibleAnnotations == null
              ? List.<AnnotationNode>of()
              : code.invisibleAnnotations) {
        if (mark.desc.equals(Type.getDescriptor(ReadAs.class))) {
          return declared(owner, (String) mark.values.get(1), descriptor);
        }
      }
      return code == null ? null : new Body(owner, code);
    } catch (ClassNotFoundException missing) {
      throw unreadable(missing);
    }
  }
}
