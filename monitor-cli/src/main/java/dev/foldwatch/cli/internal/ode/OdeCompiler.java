package dev.foldwatch.cli.internal.ode;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.cli.internal.ode.Definition.Kind;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Compiles an .ode file to straight-line bytecode.
 *
 * <p>None of the file's text reaches the class: names become indexes, and calls go to {@link
 * Builtins} or to the file's own functions. So a model file can compute and do nothing else.
 */
final class OdeCompiler {
  private static final String CLASS = Type.getInternalName(Kernel.class) + "$Compiled";

  /** Every method takes t, y, parameters and work. A function takes its own arguments first. */
  private static final String CONTEXT = "D[D[D[D";

  private static final String EVALUATE = "(" + CONTEXT + "[D)V";
  private static final int Y = 2;
  private static final int PARAMETERS = 3;
  private static final int WORK = 4;
  private static final int AFTER_CONTEXT = 5;

  /** HotSpot only interprets a method of more than 8,000 bytes, so large models are split. */
  private static final int TERMS_PER_PART = 600;

  private static final Map<Term.Call, Integer> ARITHMETIC =
      Map.of(
          new Term.Call("+", 2), Opcodes.DADD,
          new Term.Call("-", 2), Opcodes.DSUB,
          new Term.Call("*", 2), Opcodes.DMUL,
          new Term.Call("/", 2), Opcodes.DDIV,
          new Term.Call("-", 1), Opcodes.DNEG);

  private final OdeFile file;
  private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);

  private OdeCompiler(OdeFile file) {
    this.file = file;
  }

  static boolean isArithmetic(Term.Call call) {
    return ARITHMETIC.containsKey(call);
  }

  static Kernel compile(OdeFile file) {
    try {
      byte[] bytes = new OdeCompiler(file).write(Resolver.order(file));
      return (Kernel)
          MethodHandles.lookup()
              .defineHiddenClass(bytes, true)
              .lookupClass()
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

  private byte[] write(List<Definition> order) {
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

    for (Definition function : file.all(Kind.FUNCTION)) {
      MethodVisitor code =
          type.visitMethod(
              Opcodes.ACC_STATIC, "f" + function.index(), descriptor(function), null, null);
      formula(code, function);
      end(code, Opcodes.DRETURN);
    }

    MethodVisitor evaluate = type.visitMethod(Opcodes.ACC_PUBLIC, "evaluate", EVALUATE, null, null);
    for (int from = 0; from < order.size(); ) {
      context(evaluate, 1);
      evaluate.visitVarInsn(Opcodes.ALOAD, 1 + AFTER_CONTEXT);
      evaluate.visitMethodInsn(Opcodes.INVOKESTATIC, CLASS, "part" + from, EVALUATE, false);
      from = part(order, from);
    }
    end(evaluate, Opcodes.RETURN);
    return type.toByteArray();
  }

  /** Writes a method for some of the definitions, and returns the first that it left out. */
  private int part(List<Definition> order, int from) {
    MethodVisitor code = type.visitMethod(Opcodes.ACC_STATIC, "part" + from, EVALUATE, null, null);
    int next = from;
    int terms = 0;
    do {
      Definition definition = order.get(next++);
      element(code, definition.kind() == Kind.VARIABLE ? AFTER_CONTEXT : WORK, definition);
      formula(code, definition);
      code.visitInsn(Opcodes.DASTORE);
      terms += definition.formula().size() + 1;
    } while (next < order.size() && terms + order.get(next).formula().size() < TERMS_PER_PART);
    end(code, Opcodes.RETURN);
    return next;
  }

  private void formula(MethodVisitor code, Definition definition) {
    for (Term term : definition.formula()) {
      if (term instanceof Term.Constant constant) {
        code.visitLdcInsn(constant.value());
      } else if (term instanceof Term.Name name) {
        value(code, OdeFile.key(name.name()), definition.arguments());
      } else if (term instanceof Term.Call call) {
        call(code, call, 2 * definition.arguments().size());
      }
    }
  }

  private void value(MethodVisitor code, String key, List<String> arguments) {
    if (arguments.contains(key)) {
      code.visitVarInsn(Opcodes.DLOAD, 2 * arguments.indexOf(key));
    } else if (key.equals("t")) {
      code.visitVarInsn(Opcodes.DLOAD, 2 * arguments.size());
    } else if (key.equals("pi")) {
      code.visitLdcInsn(Math.PI);
    } else {
      Definition used = requireNonNull(file.find(key));
      int array =
          used.kind() == Kind.VARIABLE ? Y : used.kind() == Kind.PARAMETER ? PARAMETERS : WORK;
      element(code, 2 * arguments.size() + array, used);
      code.visitInsn(Opcodes.DALOAD);
    }
  }

  private void call(MethodVisitor code, Term.Call call, int contextSlot) {
    Integer opcode = ARITHMETIC.get(call);
    Method builtin = Builtins.find(OdeFile.key(call.name()));
    if (opcode != null) {
      code.visitInsn(opcode);
    } else if (builtin != null) {
      code.visitMethodInsn(
          Opcodes.INVOKESTATIC,
          Type.getInternalName(builtin.getDeclaringClass()),
          builtin.getName(),
          Type.getMethodDescriptor(builtin),
          false);
    } else {
      Definition function = requireNonNull(file.find(call.name()));
      context(code, contextSlot);
      code.visitMethodInsn(
          Opcodes.INVOKESTATIC, CLASS, "f" + function.index(), descriptor(function), false);
    }
  }

  private static String descriptor(Definition function) {
    return "(" + "D".repeat(function.arguments().size()) + CONTEXT + ")D";
  }

  private static void context(MethodVisitor code, int slot) {
    code.visitVarInsn(Opcodes.DLOAD, slot);
    for (int array = Y; array <= WORK; array++) {
      code.visitVarInsn(Opcodes.ALOAD, slot + array);
    }
  }

  private static void element(MethodVisitor code, int array, Definition definition) {
    code.visitVarInsn(Opcodes.ALOAD, array);
    if (definition.index() <= Short.MAX_VALUE) {
      code.visitIntInsn(Opcodes.SIPUSH, definition.index());
    } else {
      code.visitLdcInsn(definition.index());
    }
  }

  private static void end(MethodVisitor code, int opcode) {
    code.visitInsn(opcode);
    code.visitMaxs(0, 0);
    code.visitEnd();
  }
}
