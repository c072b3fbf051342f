package dev.foldwatch.agent.internal.instrument;

import static java.lang.Math.max;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Rewrites the JDK's ways to the console and to files, so that threads of one name change nothing
 * there. Their writes are dropped, or where a method owes a result, refused with an exception.
 */
public final class OutputGuard implements ClassFileTransformer {
  private static final String WRITES = "write\\w*|newLine|flush|close";

  /** The buffering classes are among them, since the host may flush those later. */
  private static final Map<String, String> METHODS =
      Map.of(
          "java.io.PrintStream",
          WRITES,
          "java.io.BufferedWriter",
          WRITES,
          "java.io.OutputStreamWriter",
          WRITES + "|append",
          "java.io.BufferedOutputStream",
          WRITES,
          "java.io.FileOutputStream",
          WRITES + "|open",
          "java.io.RandomAccessFile",
          "write\\w*|setLength",
          "java.io.File",
          "delete|renameTo|createNewFile|mkdir",
          "java.nio.file.Files",
          "newOutputStream|delete\\w*|move|copy|create\\w+",
          "sun.nio.ch.FileChannelImpl",
          "write|truncate");

  private final String thread;
  private final AtomicInteger rewritten = new AtomicInteger();

  private OutputGuard(String thread) {
    this.thread = thread;
  }

  /** Says whether this JVM allowed it. */
  public static boolean install(Instrumentation instrumentation, String thread) {
    OutputGuard guard = new OutputGuard(thread);
    try {
      List<Class<?>> types = new ArrayList<>();
      for (String name : METHODS.keySet()) {
        types.add(Class.forName(name));
      }
      instrumentation.addTransformer(guard, true);
      instrumentation.retransformClasses(types.toArray(Class<?>[]::new));
    } catch (ClassNotFoundException
        | UnmodifiableClassException
        | UnsupportedOperationException
        | LinkageError refused) {
      return false;
    }
    return guard.rewritten.get() == METHODS.size();
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    String methods = redefined == null ? null : METHODS.get(redefined.getName());
    if (methods == null) {
      return null;
    }
    ClassNode type = new ClassNode();
    new ClassReader(bytes).accept(type, 0);
    type.methods.stream()
        .filter(method -> method.name.matches(methods) && method.instructions.size() > 0)
        .forEach(this::guard);
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    rewritten.incrementAndGet();
    return writer.toByteArray();
  }

  private void guard(MethodNode method) {
    MethodNode prologue = new MethodNode();
    Label others = new Label();
    prologue.visitLdcInsn(thread);
    prologue.visitMethodInsn(
        Opcodes.INVOKESTATIC, "java/lang/Thread", "currentThread", "()Ljava/lang/Thread;", false);
    prologue.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL, "java/lang/Thread", "getName", "()Ljava/lang/String;", false);
    prologue.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL, "java/lang/String", "equals", "(Ljava/lang/Object;)Z", false);
    prologue.visitJumpInsn(Opcodes.IFEQ, others);
    if (Type.getReturnType(method.desc).equals(Type.VOID_TYPE)) {
      prologue.visitInsn(Opcodes.RETURN);
    } else if (method.name.equals("newOutputStream")) {
      prologue.visitMethodInsn(
          Opcodes.INVOKESTATIC,
          "java/io/OutputStream",
          "nullOutputStream",
          "()Ljava/io/OutputStream;",
          false);
      prologue.visitInsn(Opcodes.ARETURN);
    } else {
      prologue.visitTypeInsn(Opcodes.NEW, "java/io/IOException");
      prologue.visitInsn(Opcodes.DUP);
      prologue.visitMethodInsn(
          Opcodes.INVOKESPECIAL, "java/io/IOException", "<init>", "()V", false);
      prologue.visitInsn(Opcodes.ATHROW);
    }
    prologue.visitLabel(others);
    prologue.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    // The method may begin with a frame of its own, and no two may share an offset.
    prologue.visitInsn(Opcodes.NOP);
    method.instructions.insert(prologue.instructions);
    method.maxStack = max(2, method.maxStack);
  }
}
