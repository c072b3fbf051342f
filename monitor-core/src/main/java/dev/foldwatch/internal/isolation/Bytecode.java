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
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Reads classes' bytecode from their class loaders. It is not thread-safe. */
public final class Bytecode {
  private final Map<Class<?>, ClassNode> nodes = new HashMap<>();

  private final int skipped;

  Bytecode() {
    this(ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
  }

  private Bytecode(int skipped) {
    this.skipped = skipped;
  }

  /** One that keeps the line numbers. */
  public static Bytecode withLines() {
    return new Bytecode(ClassReader.SKIP_FRAMES);
  }

  /** The bytecode of a class, or a {@link ClassNotFoundException} if it has no readable file. */
  ClassNode of(Class<?> type) throws ClassNotFoundException {
    ClassNode node = nodes.get(type);
    if (node == null) {
      node = new ClassNode();
      try (InputStream in = type.getResourceAsStream("/" + Type.getInternalName(type) + ".class")) {
        new ClassReader(requireNonNull(in)).accept(node, skipped);
      } catch (IOException | RuntimeException unreadable) {
        throw new ClassNotFoundException(type.getName(), unreadable);
      }
      nodes.put(type, node);
    }
    return node;
  }

  public @Nullable MethodNode method(Class<?> type, String name, String descriptor)
      throws ClassNotFoundException {
    for (MethodNode method : of(type).methods) {
      if (method.name.equals(name) && method.desc.equals(descriptor)) {
        return method;
      }
    }
    return null;
  }

  /** The class that another names, without initialising it. */
  public static Class<?> load(String internalName, Class<?> from) throws ClassNotFoundException {
    return Class.forName(internalName.replace('/', '.'), false, from.getClassLoader());
  }

  static Field field(Class<?> owner, String name) throws ClassNotFoundException {
    return Lineage.field(owner, name)
        .orElseThrow(() -> new ClassNotFoundException(owner.getName()));
  }

  public static boolean isLambda(Class<?> type) {
    return type.isHidden() && type.getName().contains("$$Lambda");
  }

  public static boolean makesLambda(InvokeDynamicInsnNode site) {
    return site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory");
  }

  public static Class<?> makerOf(Class<?> lambda) throws ClassNotFoundException {
    return load(lambda.getName().substring(0, lambda.getName().indexOf("$$Lambda")), lambda);
  }

  /**
   * The places where a lambda object may have been made. Its class has no file, and names only its
   * maker, so this gives all there with the same interface and captures.
   */
  public List<InvokeDynamicInsnNode> sitesOf(Class<?> lambda) throws ClassNotFoundException {
    List<String> faces = Arrays.stream(lambda.getInterfaces()).map(Type::getInternalName).toList();
    Type[] captures = Type.getType(lambda.getDeclaredConstructors()[0]).getArgumentTypes();
    List<InvokeDynamicInsnNode> sites = new ArrayList<>();
    for (MethodNode method : of(makerOf(lambda)).methods) {
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof InvokeDynamicInsnNode site
            && makesLambda(site)
            && faces.contains(Type.getReturnType(site.desc).getInternalName())
            && Arrays.equals(captures, Type.getArgumentTypes(site.desc))) {
          sites.add(site);
        }
      }
    }
    if (sites.isEmpty()) {
      throw new ClassNotFoundException(lambda.getName());
    }
    return sites;
  }
}
