package dev.foldwatch.agent.internal.instrument;

import dev.foldwatch.agent.internal.capture.Access;
import java.lang.invoke.MethodHandles;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.asm.AsmVisitorWrapper;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.implementation.bytecode.StackManipulation;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * The one class that rewritten methods refer to.
 *
 * <p>It is defined in {@code java.lang}, which every class loader and module can see, and its field
 * has a type of the JDK's. Adding to the boot class path instead would switch off class data
 * sharing, with a warning on the host's output.
 */
public final class Bridge {
  private static final String FIELD = "entry";
  private static final String TYPE = "Ljava/util/function/Function;";

  private final String name;

  /** Defines the class, and points it to a function from a {@link StepAdvice} call to its exit. */
  public Bridge(
      Access access, Function<@Nullable Object[], @Nullable Consumer<@Nullable Object>> entry) {
    // Each copy of the agent in one JVM needs its own.
    name = "java/lang/FoldwatchBridge" + Long.toHexString(System.nanoTime());
    ClassWriter writer = new ClassWriter(0);
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC,
        name,
        null,
        "java/lang/Object",
        null);
    writer.visitField(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, FIELD, TYPE, null, null);
    access.open(Object.class);
    try {
      MethodHandles.privateLookupIn(Object.class, MethodHandles.lookup())
          .defineClass(writer.toByteArray())
          .getField(FIELD)
          .set(null, entry);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The agent's bridge cannot be defined", e);
    }
  }

  /** Makes the chosen methods report to the bridge under a number. */
  public AsmVisitorWrapper advice(int number, Predicate<MethodDescription> methods) {
    StackManipulation field =
        new StackManipulation.Simple(
            (visitor, context) -> {
              visitor.visitFieldInsn(Opcodes.GETSTATIC, name, FIELD, TYPE);
              return new StackManipulation.Size(1, 1);
            });
    return Advice.withCustomMapping()
        .bind(StepAdvice.Entry.class, field, Function.class)
        .bind(StepAdvice.Site.class, number)
        .to(StepAdvice.class)
        .on(method -> method.isMethod() && methods.test(method));
  }
}
