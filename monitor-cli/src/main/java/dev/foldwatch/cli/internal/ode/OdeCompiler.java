package dev.foldwatch.cli.internal.ode;

import static java.lang.Math.min;

import dev.foldwatch.cli.internal.ode.Definition.Kind;
import java.net.URL;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Compiles some of an .ode file's formulas to a class.
 *
 * <p>None of the file's text reaches the class: names become indexes, and calls go to {@link
 * Builtins}, {@link Work} or the file's own functions. So a model file can compute and do nothing
 * else.
 */
final class OdeCompiler {
  private static final String CLASS = "OdeFile";
  private static final String EVALUATE = "(" + FormulaWriter.CONTEXT + "[D)V";

  /** HotSpot only interprets a method of more than 8,000 bytes, so large models are split. */
  private static final int TERMS_PER_PART = 600;

  final OdeFile file;
  final Resolver resolver;

  private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final Set<Integer> called = new HashSet<>();
  private final Deque<Definition> unwritten = new ArrayDeque<>();

  private OdeCompiler(OdeFile file, Resolver resolver) {
    this.file = file;
    this.resolver = resolver;
  }

  /**
   * A kernel that computes these definitions in turn: expressions into its work, and the rest into
   * its values.
   */
  static Kernel compile(OdeFile file, Resolver resolver, List<Definition> definitions) {
    try {
      byte[] bytes = new OdeCompiler(file, resolver).write(definitions);
      return (Kernel)
          new MemoryClassLoader(new URL[0], Map.of(CLASS, bytes))
              .loadClass(CLASS)
              .getConstructor()
              .newInstance();
    } catch (ClassTooLargeException | MethodTooLargeException e) {
      throw new IllegalArgumentException(
          file.name()
              + " has more numbers or functions than fit in a class of the JVM. Write it as a Java class, with loops.",
          e);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(CLASS, e);
    }
  }

  private byte[] write(List<Definition> definitions) {
    type.visit(
        Opcodes.V17,
        Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL,
        CLASS,
        null,
        "java/lang/Object",
        new String[] {Type.getInternalName(Kernel.class)});
    MethodVisitor constructor = type.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    end(constructor, Opcodes.RETURN);
    MethodVisitor evaluate = type.visitMethod(Opcodes.ACC_PUBLIC, "evaluate", EVALUATE, null, null);
    for (int from = 0; from < definitions.size(); from = part(definitions, from)) {
      FormulaWriter.loadContext(evaluate, 1);
      evaluate.visitVarInsn(Opcodes.ALOAD, 1 + FormulaWriter.OUTPUT);
      evaluate.visitMethodInsn(Opcodes.INVOKESTATIC, CLASS, "part" + from, EVALUATE, false);
    }
    end(evaluate, Opcodes.RETURN);
    while (!unwritten.isEmpty()) {
      Definition function = unwritten.remove();
      MethodVisitor code =
          type.visitMethod(
              Opcodes.ACC_STATIC, "f" + function.index(), descriptor(function), null, null);
      formula(code, function).write();
      end(code, Opcodes.DRETURN);
    }
    return type.toByteArray();
  }

  /** Writes a method for some of the definitions, and returns the first that it left out. */
  private int part(List<Definition> definitions, int from) {
    MethodVisitor code = type.visitMethod(Opcodes.ACC_STATIC, "part" + from, EVALUATE, null, null);
    int next = from;
    int terms = 0;
    do {
      Definition definition = definitions.get(next++);
      FormulaWriter formula = formula(code, definition);
      formula.load(
          definition.kind() == Kind.EXPRESSION ? FormulaWriter.WORK : FormulaWriter.OUTPUT,
          file.slot(definition));
      formula.write();
      code.visitInsn(Opcodes.DASTORE);
      terms += length(definition.formula()) + 1;
    } while (next < definitions.size()
        && terms + length(definitions.get(next).formula()) < TERMS_PER_PART);
    end(code, Opcodes.RETURN);
    return next;
  }

  /** A sum's loop takes about as much room as ten terms. */
  private static int length(List<Term> terms) {
    return terms.stream()
        .mapToInt(term -> term instanceof Term.Sum sum ? 10 + length(sum.body()) : 1)
        .sum();
  }

  /** The line numbers are the file's, for messages about the code. */
  private FormulaWriter formula(MethodVisitor code, Definition definition) {
    Label start = new Label();
    code.visitLabel(start);
    code.visitLineNumber(min(Character.MAX_VALUE, definition.place().line()), start);
    return new FormulaWriter(code, this, definition);
  }

  /** Calls one of the file's functions, which is then written too. */
  void call(MethodVisitor code, Definition function) {
    if (called.add(function.index())) {
      unwritten.add(function);
    }
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, CLASS, "f" + function.index(), descriptor(function), false);
  }

  private static String descriptor(Definition function) {
    return "(" + "D".repeat(function.arguments().size()) + FormulaWriter.CONTEXT + ")D";
  }

  private static void end(MethodVisitor code, int opcode) {
    code.visitInsn(opcode);
    code.visitMaxs(0, 0);
    code.visitEnd();
  }
}
