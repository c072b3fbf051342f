package dev.foldwatch.internal.isolation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Reads classes' bytecode from their class loaders. */
final class Bytecode {
  private final Map<Class<?>, ClassNode> nodes = new HashMap<>();

  /** The bytecode of a class, or a {@link ClassNotFoundException} if it has no readable file. */
  ClassNode of(Class<?> type) throws ClassNotFoundException {
    ClassNode node = nodes.get(type);
    if (node == null) {
      node = new ClassNode();
      try (InputStream in = type.getResourceAsStream("/" + Type.getInternalName(type) + ".class")) {
        new ClassReader(requireNonNull(in))
            .accept(node, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
      } catch (IOException | RuntimeException unreadable) {
        throw new ClassNotFoundException(type.getName(), unreadable);
      }
      nodes.put(type, node);
    }
    return node;
  }

  @Nullable MethodNode method(Class<?> type, String name, String descriptor)
      throws ClassNotFoundException {
    return of(type).methods.stream()
        .filter(method -> method.name.equals(name) && method.desc.equals(descriptor))
        .findFirst()
        .orElse(null);
  }

  /** The class that another names, without initialising it. */
  static Class<?> load(String internalName, Class<?> from) throws ClassNotFoundException {
    return Class.forName(internalName.replace('/', '.'), false, from.getClassLoader());
  }

  static Field field(FieldInsnNode access, Class<?> from) throws ClassNotFoundException {
    return Lineage.of(load(access.owner, from)).stream()
        .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
        .filter(field -> field.getName().equals(access.name))
        .findFirst()
        .orElseThrow(() -> new ClassNotFoundException(access.owner));
  }

  /**
   * The methods that a lambda object may stand for. Its class has no file, and names only the class
   * that made it, so this gives all there with the same interface and captures.
   */
  List<Handle> lambdaBodies(Class<?> lambda, Class<?> maker) throws ClassNotFoundException {
    List<String> faces = Arrays.stream(lambda.getInterfaces()).map(Type::getInternalName).toList();
    Type[] captures =
        Arrays.stream(lambda.getDeclaredConstructors()[0].getParameterTypes())
            .map(Type::getType)
            .toArray(Type[]::new);
    List<Handle> bodies = new ArrayList<>();
    for (MethodNode method : of(maker).methods) {
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof InvokeDynamicInsnNode site
            && site.bsm.getOwner().endsWith("LambdaMetafactory")
            && faces.contains(Type.getReturnType(site.desc).getInternalName())
            && Arrays.equals(captures, Type.getArgumentTypes(site.desc))) {
          bodies.add((Handle) site.bsmArgs[1]);
        }
      }
    }
    if (bodies.isEmpty()) {
      throw new ClassNotFoundException(lambda.getName());
    }
    return bodies;
  }
}
