package dev.foldwatch.agent.internal.instrument;

import static java.lang.Math.max;

import dev.foldwatch.agent.internal.capture.Access;
import dev.foldwatch.internal.pool.ExitGuard;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Rewrites {@code Runtime.exit} and {@code Runtime.halt} to ask {@link ExitGuard} first. */
public final class ExitInterceptor implements ClassFileTransformer {
  private final BootClass holder;
  private volatile boolean applied;

  private ExitInterceptor(BootClass holder) {
    this.holder = holder;
  }

  /** Says whether this JVM allowed it. */
  public static boolean install(Instrumentation instrumentation, Access access) {
    ExitInterceptor interceptor =
        new ExitInterceptor(BootClass.define(access, IntConsumer.class, ExitInterceptor::ask));
    // Loads the guard now, since a host may exit because it has no memory left.
    ask(0);
    try {
      instrumentation.addTransformer(interceptor, true);
      instrumentation.retransformClasses(Runtime.class);
    } catch (UnmodifiableClassException | UnsupportedOperationException | LinkageError refused) {
      return false;
    }
    return interceptor.applied;
  }

  private static void ask(int status) {
    try {
      ExitGuard.beforeExit(status);
    } catch (OutOfMemoryError onlyOutsideACheck) {
      // A thread that checks has its flag already, so this one is the host's and may exit.
    }
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (redefined != Runtime.class) {
      return null;
    }
    ClassNode runtime = new ClassNode();
    new ClassReader(bytes).accept(runtime, 0);
    for (MethodNode method : runtime.methods) {
      if (method.desc.equals("(I)V")
          && (method.name.equals("exit") || method.name.equals("halt"))) {
        MethodNode prologue = new MethodNode();
        prologue.visitFieldInsn(
            Opcodes.GETSTATIC, holder.name(), BootClass.FIELD, holder.descriptor());
        prologue.visitVarInsn(Opcodes.ILOAD, 1);
        prologue.visitMethodInsn(
            Opcodes.INVOKEINTERFACE, "java/util/function/IntConsumer", "accept", "(I)V", true);
        method.instructions.insert(prologue.instructions);
        method.maxStack = max(2, method.maxStack);
      }
    }
    ClassWriter writer = new ClassWriter(0);
    runtime.accept(writer);
    applied = true;
    return writer.toByteArray();
  }
}
