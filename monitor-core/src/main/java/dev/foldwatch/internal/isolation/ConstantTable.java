package dev.foldwatch.internal.isolation;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;

/**
 * Proves that a static field holds a constant although Java would let it change: it is private,
 * only its initialiser sets it, and if it is an array of numbers, all other code only reads
 * elements.
 */
final class ConstantTable extends BasicInterpreter {
  private static final BasicValue TABLE = new BasicValue(Type.getObjectType("table"));

  private final Field field;
  private boolean escapes;

  private ConstantTable(Field field) {
    super(Opcodes.ASM9);
    this.field = field;
  }

  static boolean isConstant(Field field, Bytecode bytecode) throws ClassNotFoundException {
    Class<?> element = field.getType();
    while (element.isArray()) {
      element = element.getComponentType();
    }
    if (!Modifier.isPrivate(field.getModifiers())
        || !(element.isPrimitive() || Jdk.isImmutable(element))) {
      return false;
    }
    ConstantTable table = new ConstantTable(field);
    for (Class<?> member : field.getDeclaringClass().getNestMembers()) {
      for (MethodNode method : bytecode.of(member).methods) {
        boolean initialiser = member == field.getDeclaringClass() && method.name.equals("<clinit>");
        if (!initialiser
            && Arrays.stream(method.instructions.toArray()).anyMatch(table::namesField)) {
          try {
            new Analyzer<>(table).analyze(Type.getInternalName(member), method);
          } catch (AnalyzerException unclear) {
            return false;
          }
        }
      }
    }
    return !table.escapes;
  }

  private boolean namesField(AbstractInsnNode instruction) {
    return instruction instanceof FieldInsnNode access
        && access.name.equals(field.getName())
        && access.desc.equals(Type.getDescriptor(field.getType()));
  }

  @Override
  public BasicValue newOperation(AbstractInsnNode instruction) throws AnalyzerException {
    return namesField(instruction) && field.getType().isArray()
        ? TABLE
        : super.newOperation(instruction);
  }

  @Override
  public BasicValue unaryOperation(AbstractInsnNode instruction, BasicValue value)
      throws AnalyzerException {
    escapes |=
        namesField(instruction) || (TABLE.equals(value) && instruction.getOpcode() != ARRAYLENGTH);
    return super.unaryOperation(instruction, value);
  }

  @Override
  public BasicValue binaryOperation(
      AbstractInsnNode instruction, BasicValue first, BasicValue second) throws AnalyzerException {
    escapes |= TABLE.equals(second);
    return TABLE.equals(first) && instruction.getOpcode() == AALOAD
        ? TABLE
        : super.binaryOperation(instruction, first, second);
  }

  @Override
  public BasicValue ternaryOperation(
      AbstractInsnNode instruction, BasicValue array, BasicValue index, BasicValue value)
      throws AnalyzerException {
    escapes |= TABLE.equals(array) || TABLE.equals(value);
    return super.ternaryOperation(instruction, array, index, value);
  }

  @Override
  public BasicValue naryOperation(AbstractInsnNode instruction, List<? extends BasicValue> values)
      throws AnalyzerException {
    boolean onlyReads =
        instruction instanceof MethodInsnNode call
            && field.getType().isArray()
            && !field.getType().getComponentType().isArray()
            && (call.owner + "." + call.name)
                .matches(
                    "java/util/Arrays\\.(binarySearch|copyOf|copyOfRange|stream)|\\[.*\\.clone");
    escapes |= values.contains(TABLE) && !onlyReads;
    return super.naryOperation(instruction, values);
  }

  @Override
  public BasicValue merge(BasicValue one, BasicValue other) {
    return TABLE.equals(one) || TABLE.equals(other) ? TABLE : super.merge(one, other);
  }
}
