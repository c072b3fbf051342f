package dev.foldwatch.agent.internal.instrument;

import dev.foldwatch.agent.internal.capture.Access;
import java.lang.invoke.MethodHandles;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/**
 * A class with one public static field, for rewritten methods to refer to.
 *
 * <p>It is defined in {@code java.lang}, which every class loader and module can see, and its field
 * has a type of the JDK's. Adding to the boot class path instead would switch off class data
 * sharing, with a warning on the host's output.
 *
 * @param name the class's internal name
 * @param descriptor the field's type
 */
record BootClass(String name, String descriptor) {
  static final String FIELD = "entry";

  static <T> BootClass define(Access access, Class<T> type, T value) {
    // Each copy of the agent in one JVM needs its own.
    String name =
        "java/lang/Foldwatch" + type.getSimpleName() + Long.toHexString(System.nanoTime());
    ClassWriter writer = new ClassWriter(0);
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC,
        name,
        null,
        "java/lang/Object",
        null);
    writer.visitField(
        Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, FIELD, type.descriptorString(), null, null);
    access.open(Object.class);
    try {
      MethodHandles.privateLookupIn(Object.class, MethodHandles.lookup())
          .defineClass(writer.toByteArray())
          .getField(FIELD)
          .set(null, value);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The agent's bridge cannot be defined", e);
    }
    return new BootClass(name, type.descriptorString());
  }
}
