package dev.foldwatch.cli.internal.ode;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.cli.internal.ode.Definition.Kind;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes the bytecode of one formula. Its method takes any arguments, and then t, y, parameters and
 * work.
 */
final class FormulaWriter {
  static final String CONTEXT = "D[D[D[D";
  static final int WORK = 4;
  static final int OUTPUT = 5;

  private static final int Y = 2;
  private static final int PARAMETERS = 3;

  private static final Map<Term.Call, Integer> ARITHMETIC =
      Map.of(
          new Term.Call("+", 2), Opcodes.DADD,
          new Term.Call("-", 2), Opcodes.DSUB,
          new Term.Call("*", 2), Opcodes.DMUL,
          new Term.Call("/", 2), Opcodes.DDIV,
          new Term.Call("-", 1), Opcodes.DNEG);

  private final MethodVisitor code;
  private final OdeCompiler compiler;
  private final OdeFile file;
  private final Definition definition;

  /** The slot of t. */
  private final int context;

  FormulaWriter(MethodVisitor code, OdeCompiler compiler, Definition definition) {
    this.code = code;
    this.compiler = compiler;
    this.definition = definition;
    file = compiler.file;
    context = 2 * definition.arguments().size();
  }

  static boolean isArithmetic(Term.Call call) {
    return ARITHMETIC.containsKey(call);
  }

  void write() {
    write(definition.formula(), context + OUTPUT + 1);
  }

  private void write(List<Term> terms, int freeSlot) {
    for (Term term : terms) {
      if (term instanceof Term.Constant constant) {
        code.visitLdcInsn(constant.value());
      } else if (term instanceof Term.Name name) {
        value(OdeFile.key(name.name()));
      } else if (term instanceof Term.Call call) {
        call(call);
      } else if (term instanceof Term.Shift shift) {
        shift(requireNonNull(file.find(shift.name())));
      } else if (term instanceof Term.Sum sum) {
        sum(sum.body(), freeSlot);
      }
    }
  }

  private void value(String key) {
    if (definition.arguments().contains(key)) {
      code.visitVarInsn(Opcodes.DLOAD, 2 * definition.arguments().indexOf(key));
    } else if (key.equals("t")) {
      code.visitVarInsn(Opcodes.DLOAD, context);
    } else if (key.equals("pi")) {
      code.visitLdcInsn(Math.PI);
    } else {
      Definition used = key.equals(FormulaParser.INDEX) ? null : requireNonNull(file.find(key));
      load(used == null ? WORK : arrayOf(used), used == null ? Work.INDEX : file.slot(used));
      code.visitInsn(Opcodes.DALOAD);
    }
  }

  private static int arrayOf(Definition used) {
    return used.kind() == Kind.EXPRESSION ? WORK : used.kind() == Kind.PARAMETER ? PARAMETERS : Y;
  }

  private void shift(Definition base) {
    int array = arrayOf(base);
    int first = array == WORK ? Work.RESERVED : 0;
    int count =
        array == Y
            ? file.all(Kind.VARIABLE).size() + file.all(Kind.ALGEBRAIC).size()
            : file.all(base.kind()).size();
    load(array, file.slot(base), first, first + count);
    invoke("shift");
  }

  /** The total stays on the stack, and two slots hold the index and the count of terms left. */
  private void sum(List<Term> body, int index) {
    int left = index + 1;
    code.visitInsn(Opcodes.D2I);
    code.visitVarInsn(Opcodes.ISTORE, left);
    code.visitInsn(Opcodes.D2I);
    code.visitInsn(Opcodes.DUP);
    code.visitVarInsn(Opcodes.ISTORE, index);
    code.visitVarInsn(Opcodes.ILOAD, left);
    load(WORK);
    code.visitLdcInsn((double) compiler.resolver.operations(body, definition));
    push(definition.place().line());
    invoke("terms");
    code.visitVarInsn(Opcodes.ISTORE, left);
    code.visitInsn(Opcodes.DCONST_0);
    Label test = new Label();
    Label end = new Label();
    code.visitLabel(test);
    code.visitVarInsn(Opcodes.ILOAD, left);
    code.visitJumpInsn(Opcodes.IFLE, end);
    load(WORK, Work.INDEX);
    code.visitVarInsn(Opcodes.ILOAD, index);
    code.visitInsn(Opcodes.I2D);
    code.visitInsn(Opcodes.DASTORE);
    write(body, left + 1);
    code.visitInsn(Opcodes.DADD);
    code.visitIincInsn(index, 1);
    code.visitIincInsn(left, -1);
    code.visitJumpInsn(Opcodes.GOTO, test);
    code.visitLabel(end);
  }

  private void call(Term.Call call) {
    Integer opcode = ARITHMETIC.get(call);
    Definition own = file.findCalled(call.name());
    if (opcode != null) {
      code.visitInsn(opcode);
    } else if (own == null) {
      if (call.name().equalsIgnoreCase("mod")) {
        load(WORK, definition.place().line());
        invoke("divisor");
      }
      invoke(requireNonNull(Builtins.find(OdeFile.key(call.name()))));
    } else if (own.kind() == Kind.TABLE) {
      Table table = file.tables.get(own.index());
      code.visitLdcInsn(table.low());
      code.visitInsn(Opcodes.DSUB);
      code.visitLdcInsn(table.spacing());
      code.visitInsn(Opcodes.DDIV);
      load(PARAMETERS, file.offset(table), table.points(), table.degree());
      invoke("lookUp");
    } else {
      loadContext(code, context);
      compiler.call(code, own);
    }
  }

  static void loadContext(MethodVisitor code, int slot) {
    code.visitVarInsn(Opcodes.DLOAD, slot);
    for (int array = Y; array <= WORK; array++) {
      code.visitVarInsn(Opcodes.ALOAD, slot + array);
    }
  }

  /** Pushes one of the context's arrays, and then some numbers. */
  void load(int array, int... numbers) {
    code.visitVarInsn(Opcodes.ALOAD, context + array);
    Arrays.stream(numbers).forEach(this::push);
  }

  /**
   * A large number is put together from its halves, since the class has room for only so many
   * constants.
   */
  private void push(int number) {
    if (number <= Short.MAX_VALUE) {
      code.visitIntInsn(Opcodes.SIPUSH, number);
    } else {
      code.visitLdcInsn(number - number % Short.MAX_VALUE);
      code.visitIntInsn(Opcodes.SIPUSH, number % Short.MAX_VALUE);
      code.visitInsn(Opcodes.IADD);
    }
  }

  private void invoke(String workMethod) {
    invoke(
        Arrays.stream(Work.class.getMethods())
            .filter(each -> each.getName().equals(workMethod))
            .findFirst()
            .orElseThrow());
  }

  private void invoke(Method method) {
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        Type.getInternalName(method.getDeclaringClass()),
        method.getName(),
        Type.getMethodDescriptor(method),
        false);
  }
}
